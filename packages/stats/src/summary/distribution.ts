import { type AnyGrid, heightRange } from '@terrain/grid';
import { cellValue, checkGrid, checkLimits, checkNumber } from '@terrain/grid/internal';
import { orderStatistic } from './order-statistic.js';

/** Both ends are included, and either may be left out. */
export interface HeightLimits {
  readonly min?: number;
  readonly max?: number;
}

/**
 * How many valid cells lie within the limits.
 *
 * @example
 * const alpine = countCells(dem, { min: 2500 });
 */
export function countCells(grid: AnyGrid, limits: HeightLimits = {}): number {
  checkGrid(grid);
  const [min, max] = checkLimits(limits);
  let count = 0;
  for (let index = 0; index < grid.data.length; index++) {
    const value = cellValue(grid, index);
    if (value >= min && value <= max) count++;
  }
  return count;
}

/**
 * The value below which a share of the valid cells lie, from 0 to 1; NaN if there are none. It is exact, and linear
 * between the two nearest ranks, as in NumPy and R.
 *
 * @example
 * const steep = quantile(slope(dem), 0.95);
 */
export function quantile(grid: AnyGrid, share: number): number {
  checkNumber('share', share, { min: 0, max: 1 });
  const range = heightRange(grid);
  if (!range) return NaN;
  const rank = share * (countCells(grid) - 1);
  const lower = orderStatistic(grid, Math.floor(rank), range.min, range.max);
  if (rank % 1 === 0) return lower;
  return lower + (rank % 1) * (orderStatistic(grid, Math.ceil(rank), range.min, range.max) - lower);
}

/** `empty`: there is no valid cell. `flat`: all are the same, so there is no range to be in or out of. */
export type Percentile =
  | { readonly found: true; readonly percentile: number }
  | { readonly found: false; readonly reason: 'empty' | 'flat' | 'out-of-range' };

/** The percentage that are lower, of the valid cells that differ from a height: 0 for the lowest, 100 for the highest. */
export function percentileOf(grid: AnyGrid, height: number): Percentile {
  checkNumber('height', height);
  const range = heightRange(grid);
  if (!range) return { found: false, reason: 'empty' };
  if (range.min === range.max) return { found: false, reason: 'flat' };
  if (height < range.min || height > range.max) return { found: false, reason: 'out-of-range' };
  let lower = 0;
  let higher = 0;
  for (let index = 0; index < grid.data.length; index++) {
    const value = cellValue(grid, index);
    if (value < height) lower++;
    else if (value > height) higher++;
  }
  return { found: true, percentile: (100 * lower) / (lower + higher) };
}

/** The cell value nearest a height; of two equally near, the lower. NaN if there is no valid cell. */
export function closestElevation(grid: AnyGrid, height: number): number {
  checkGrid(grid);
  checkNumber('height', height);
  let below = -Infinity;
  let above = Infinity;
  for (let index = 0; index < grid.data.length; index++) {
    const value = cellValue(grid, index);
    if (value <= height && value > below) below = value;
    if (value >= height && value < above) above = value;
  }
  const closest = height - below <= above - height ? below : above;
  return Number.isFinite(closest) ? closest : NaN;
}
