import type { AnyGrid } from '@terrain/grid';
import { cellValue, checkGrid } from '@terrain/grid/internal';
import { orderStatistic } from './order-statistic.js';

/** Each valid cell counts once, whatever its area. With no valid cells the sum is 0 and the other measures are NaN. */
export interface Summary {
  readonly validCount: number;
  readonly voidCount: number;
  /** From 0 to 1. */
  readonly voidShare: number;
  readonly min: number;
  readonly max: number;
  readonly sum: number;
  readonly mean: number;
  /** With an even count, midway between the two middle values. */
  readonly median: number;
  /** Of the population: divided by the count. */
  readonly variance: number;
  /** The square root of `variance`. */
  readonly deviation: number;
  /** The cell value nearest the mean; of two equally near, the lower. */
  readonly closestToMean: number;
  /** The cell value nearest the median; of two equally near, the lower. */
  readonly closestToMedian: number;
}

/**
 * The usual measures of a grid's valid cells, with an exact median, in memory that does not grow with the grid.
 *
 * @example
 * const { min, max, voidShare } = summarize(dem);
 */
export function summarize(grid: AnyGrid): Summary {
  checkGrid(grid);
  const { validCount, sum, min, max } = totals(grid);
  const voidCount = grid.data.length - validCount;
  const mean = sum / validCount;
  const lowerMiddle = orderStatistic(grid, Math.floor((validCount - 1) / 2), min, max);

  // Squares are taken about the mean, which stays accurate on high, nearly level ground.
  let squares = 0;
  let closestToMean = min;
  let countToMiddle = 0;
  let nextAbove = Infinity;
  for (let index = 0; index < grid.data.length; index++) {
    const value = cellValue(grid, index);
    if (Number.isNaN(value)) continue;
    squares += (value - mean) ** 2;
    const gain = Math.abs(closestToMean - mean) - Math.abs(value - mean);
    if (gain > 0 || (gain === 0 && value < closestToMean)) closestToMean = value;
    if (value <= lowerMiddle) countToMiddle++;
    else if (value < nextAbove) nextAbove = value;
  }
  const variance = squares / validCount;
  return {
    validCount,
    voidCount,
    voidShare: voidCount / grid.data.length,
    min,
    max,
    sum,
    mean,
    median: countToMiddle > validCount / 2 ? lowerMiddle : lowerMiddle / 2 + nextAbove / 2,
    variance,
    deviation: Math.sqrt(variance),
    closestToMean,
    closestToMedian: lowerMiddle,
  };
}

function totals(grid: AnyGrid): Pick<Summary, 'validCount' | 'sum' | 'min' | 'max'> {
  let validCount = 0;
  let sum = 0;
  let min = Infinity;
  let max = -Infinity;
  for (let index = 0; index < grid.data.length; index++) {
    const value = cellValue(grid, index);
    if (Number.isNaN(value)) continue;
    validCount++;
    sum += value;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return validCount > 0 ? { validCount, sum, min, max } : { validCount, sum, min: NaN, max: NaN };
}
