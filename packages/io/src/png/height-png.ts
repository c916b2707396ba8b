import { type AnyGrid, heightRange, type WarningOptions } from '@terrain/grid';
import { cellValue } from '@terrain/grid/internal';
import { encode } from 'fast-png';

const WHITE = 65535;

/** Heights as 16-bit grey. Voids are transparent, and a text chunk records the heights of black and white. */
export function encodeHeightPng(grid: AnyGrid, { onWarning }: WarningOptions): Uint8Array {
  const { width, height } = grid;
  const { min, max } = heightRange(grid) ?? { min: 0, max: 0 };
  const step = (max - min) / WHITE;
  const channels = grid.data.some((_, index) => Number.isNaN(cellValue(grid, index))) ? 2 : 1;
  const data = new Uint16Array(width * height * channels);
  for (let index = 0; index < width * height; index++) {
    const value = cellValue(grid, index);
    if (Number.isNaN(value)) continue;
    data[index * channels] = step > 0 ? Math.round((value - min) / step) : 0;
    if (channels === 2) data[index * 2 + 1] = WHITE;
  }
  const message = `The PNG holds heights from ${min} (black) to ${max} (white) in steps of ${step.toPrecision(3)}, and no position.`;
  onWarning?.({ code: 'LOSSY_FORMAT', message });
  return encode({ width, height, data, depth: 16, channels, text: { HeightRange: `${min} ${max}` } });
}
