import { type AnyGrid, heightRange, type HeightRange, TerrainError, type WarningOptions } from '@terrain/grid';
import { cellValue, invalidArgument } from '@terrain/grid/internal';

/** The heights of the lowest and the highest level: of black and of white. */
export type Span = readonly [low: number, high: number];

export interface HeightLevelOptions {
  /** For `png` and `raw`. By default, the lowest and the highest cell. Give one range to all tiles of a landscape. */
  readonly heightRange?: HeightRange;
  /** For `png` and `raw`. Default `uint16`. Only `raw` can hold `float32`, which keeps the heights as they are. */
  readonly sampleType?: 'uint8' | 'uint16' | 'float32';
}

export interface Levels {
  /** 0 at voids. */
  readonly data: Uint8Array | Uint16Array;
  readonly range: Span;
  /** Height = level x step + the low end of the range. */
  readonly step: number;
  readonly hasVoids: boolean;
}

export function checkHeightRange(range: unknown): Span {
  const { min = NaN, max = NaN } = { ...(range as Partial<HeightRange>) };
  if (Number.isFinite(min) && Number.isFinite(max) && min < max) return [min, max];
  throw invalidArgument('heightRange', '{ min, max }, with min the lower', range);
}

/** Refuses heights that would not round to a level of the range. */
export function checkWithinRange({ min, max }: HeightRange, range: Span, step: number): void {
  const [low, high] = range;
  if (min >= low - step / 2 && max <= high + step / 2) return;
  const problem = `The heights run from ${min} to ${max}, beyond the range of ${low} to ${high}.`;
  throw new TerrainError('INVALID_ARGUMENT', problem, { received: range, remedy: 'Widen the range, or leave it out.' });
}

export function hasVoids(grid: AnyGrid): boolean {
  for (let index = 0; index < grid.data.length; index++) if (Number.isNaN(cellValue(grid, index))) return true;
  return false;
}

/** Heights as whole levels, with a warning that gives the step. `keepsZeroForVoids` suits a format that has no mask. */
export function toLevels(
  grid: AnyGrid,
  sampleType: 'uint8' | 'uint16',
  keepsZeroForVoids: boolean,
  options: HeightLevelOptions & WarningOptions,
): Levels {
  const data = new (sampleType === 'uint8' ? Uint8Array : Uint16Array)(grid.data.length);
  const white = 256 ** data.BYTES_PER_ELEMENT - 1;
  const voids = hasVoids(grid);
  const lowest = Number(voids && keepsZeroForVoids);
  const found = heightRange(grid);
  const { min, max } = found ?? { min: 0, max: 0 };
  // Level ground gets a range too, so that the step is never zero.
  const top = max > min ? max : min + Math.max(1, Math.abs(min));
  const range: Span = options.heightRange
    ? checkHeightRange(options.heightRange)
    : [min - (lowest * (top - min)) / (white - 1), top];
  const [low, high] = range;
  const step = (high - low) / white;
  if (found) checkWithinRange(found, range, step);
  for (let index = 0; index < data.length; index++) {
    const value = cellValue(grid, index);
    if (!Number.isNaN(value)) data[index] = Math.max(lowest, Math.min(white, Math.round((value - low) / step)));
  }
  const message = `The file holds heights from ${low} (black) to ${high} (white) in steps of ${step.toPrecision(3)}.${lowest ? ' Voids are 0.' : ''}`;
  options.onWarning?.({ code: 'LOSSY_FORMAT', message });
  return { data, range, step, hasVoids: voids };
}
