import type { CellArray, CellType } from '@terrain/grid';
import { CELL_ARRAYS } from '@terrain/grid/internal';
import { SAMPLE_FORMAT } from './tags.js';

/** The smallest cell type that holds samples of a format and size; undefined if none does. */
export function cellTypeFor(format: number, bits: number): CellType | undefined {
  if (format === SAMPLE_FORMAT.float)
    return bits === 64 ? 'float64' : bits === 32 || bits === 16 ? 'float32' : undefined;
  const size = ([8, 16, 32] as const).find((each) => bits <= each);
  if (size === undefined || bits < 1) return undefined;
  if (format === SAMPLE_FORMAT.int) return bits === size ? `int${size}` : undefined;
  return format === SAMPLE_FORMAT.uint ? `uint${size}` : undefined;
}

export function swapByteOrder(bytes: Uint8Array, sampleBytes: number): void {
  for (let start = 0; start < bytes.length; start += sampleBytes) {
    for (let low = start, high = start + sampleBytes - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
}

/** Little-endian samples as cells. Sizes that no array has are unpacked; their rows start on whole bytes. */
export function cellsFromBytes(bytes: Uint8Array, cellType: CellType, bits: number, samplesPerRow: number): CellArray {
  const Cells = CELL_ARRAYS[cellType];
  const buffer = bytes.buffer as ArrayBuffer;
  if (bits === 8 * Cells.BYTES_PER_ELEMENT)
    return new Cells(buffer, bytes.byteOffset, bytes.length / Cells.BYTES_PER_ELEMENT);
  if (cellType === 'float32')
    return Float32Array.from(new Uint16Array(buffer, bytes.byteOffset, bytes.length / 2), halfToFloat);

  const rowBytes = Math.ceil((samplesPerRow * bits) / 8);
  const cells = new Cells((bytes.length / rowBytes) * samplesPerRow);
  for (let start = 0, index = 0; start < bytes.length; start += rowBytes) {
    for (let bit = 0; bit < samplesPerRow * bits; index++) {
      let value = 0;
      for (const end = bit + bits; bit < end; bit++)
        value = 2 * value + ((bytes[start + (bit >>> 3)] >> (7 - (bit & 7))) & 1);
      cells[index] = value;
    }
  }
  return cells;
}

function halfToFloat(half: number): number {
  const exponent = (half >> 10) & 31;
  const fraction = (half & 1023) / 1024;
  if (exponent === 31) return NaN;
  return (half >> 15 ? -1 : 1) * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}

/** One band of interleaved cells. */
export function pickBand(cells: CellArray, band: number, bands: number): CellArray {
  return bands === 1 ? cells : cells.subarray(0, cells.length / bands).map((_, index) => cells[index * bands + band]);
}
