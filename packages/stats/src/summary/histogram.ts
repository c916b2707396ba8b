import { type AnyGrid, heightRange } from '@terrain/grid';
import { cellValue, checkLimits, checkNumber } from '@terrain/grid/internal';
import type { HeightLimits } from './distribution.js';

/** The limits are by default the lowest and highest cells. Cells beyond them are not counted. */
export interface HistogramOptions extends HeightLimits {
  /** Default 20. */
  readonly bins?: number;
}

/** How many valid cells fall in each of a row of bins. */
export interface Histogram {
  /** One more than the bins. A bin includes its lower edge, and the last its upper edge too. */
  readonly edges: readonly number[];
  readonly counts: readonly number[];
}

/**
 * Counts the valid cells in bins of equal width. A range of one value has one bin, and a grid of voids has none unless
 * both limits are given.
 *
 * @example
 * const { edges, counts } = histogram(slope(dem), { bins: 9, min: 0, max: 90 });
 */
export function histogram(grid: AnyGrid, options: HistogramOptions = {}): Histogram {
  const asked = checkNumber('bins', options.bins ?? 20, { integer: true, min: 1, max: 2 ** 24 });
  const [floor, ceiling] = checkLimits(options);
  const range = heightRange(grid);
  const min = Number.isFinite(floor) ? floor : Math.min(range?.min ?? NaN, ceiling);
  const max = Number.isFinite(ceiling) ? ceiling : Math.max(range?.max ?? NaN, floor);
  if (!(min <= max)) return { edges: [], counts: [] };
  const bins = min === max ? 1 : asked;
  const edges = Array.from({ length: bins + 1 }, (_, bin) => (bin === bins ? max : min + ((max - min) * bin) / bins));
  const counts = new Array<number>(bins).fill(0);
  const binsPerUnit = min === max ? 0 : bins / (max - min);
  for (let index = 0; index < grid.data.length; index++) {
    const value = cellValue(grid, index);
    if (!(value >= min && value <= max)) continue;
    let bin = Math.min(bins - 1, Math.floor((value - min) * binsPerUnit));
    // Where rounding leaves a doubt, the edges decide.
    if (value < edges[bin]) bin--;
    else if (bin < bins - 1 && value >= edges[bin + 1]) bin++;
    counts[bin]++;
  }
  return { edges, counts };
}
