import type { WarningOptions } from '@terrain/grid';
import type { ByteSource } from '../bytes/byte-source.js';
import { subjectOf } from '../bytes/data-errors.js';
import type { ByteOrder } from '../raster/heightmap-options.js';
import { cellBytes, type PlainLayout, plainLevel } from './plain-cells.js';

/**
 * For a file that does not state its byte order: little-endian, unless its middle rows are noise that way and ground
 * the other way.
 */
export async function likelyByteOrder(
  file: ByteSource,
  layout: Omit<PlainLayout, 'byteOrder'>,
  { onWarning }: WarningOptions,
): Promise<ByteOrder> {
  if (cellBytes(layout.cellType) === 1) return 'little';
  const little = await oddness(file, { ...layout, byteOrder: 'little' });
  if (little <= 4 * (await oddness(file, { ...layout, byteOrder: 'big' }))) return 'little';
  const message = `${subjectOf(file)} does not state its byte order, and was read as big-endian, which gives far smoother ground. To be sure, set byteOrder.`;
  onWarning?.({ code: 'ASSUMED_ENCODING', message });
  return 'big';
}

/** Of floats, how many have an absurd exponent. Of integers, the sum of the steps between neighbours. */
async function oddness(file: ByteSource, layout: PlainLayout): Promise<number> {
  const { width, height, cellType } = layout;
  const window = {
    column: 0,
    row: height >> 1,
    width: Math.min(width, 2 ** 14),
    height: Math.min(16, (height + 1) >> 1),
  };
  let [sum, lowBits, count] = [0, 0, 0];
  for await (const { data } of plainLevel(file, layout).blocks(window)) {
    count += data.length;
    for (let at = 1; at < data.length; at++) {
      const size = Math.abs(data[at]);
      if (cellType.startsWith('float')) sum += Number((size > 1e9 && size < 1e38) || (size > 0 && size < 1e-15));
      else sum += Math.abs(data[at] - data[at - 1]);
      lowBits |= data[at] & 255;
    }
  }
  // A few cells prove nothing, and bytes that were stretched to 16 bits always look smoother when swapped.
  const isStretched = !cellType.startsWith('float') && lowBits === 0 && layout.byteOrder === 'little';
  return count < 64 || isStretched ? 0 : sum;
}
