import { copyAsFloat32 } from '../core/cells.js';
import { checkGrid, resultGrid } from '../core/check-grid.js';
import type { AnyGrid, Grid, OutOptions } from '../core/grid.js';
import type { ProgressOptions } from '../support/progress.js';
import { slideWindow } from './slide-window.js';
import type { WindowOptions } from './window-reach.js';

export interface FocalOptions extends WindowOptions, OutOptions, ProgressOptions {}

/**
 * The mean of the square window round each cell. Voids and cells beyond the edge are left out of it, and a void stays a
 * void. The cost does not depend on the radius.
 *
 * @example
 * const trend = focalMean(dem, { radius: 500 });
 */
export function focalMean(grid: AnyGrid, options: FocalOptions = {}): Grid {
  return focalStatistic(grid, 'mean', options);
}

/** The lowest cell of the square window round each cell. Voids, edges and cost are as for `focalMean`. */
export function focalMin(grid: AnyGrid, options: FocalOptions = {}): Grid {
  return focalStatistic(grid, 'min', options);
}

/** The highest cell of the square window round each cell. Voids, edges and cost are as for `focalMean`. */
export function focalMax(grid: AnyGrid, options: FocalOptions = {}): Grid {
  return focalStatistic(grid, 'max', options);
}

/** In the kernel's order. */
const STATISTICS = ['mean', 'aboveMean', 'min', 'max', 'range'] as const;

/** A statistic of each window, rounded to Float32 only once. `out` may be the input. */
export function focalStatistic(grid: AnyGrid, statistic: (typeof STATISTICS)[number], options: FocalOptions): Grid {
  checkGrid(grid);
  const { width } = grid;
  const result = resultGrid(grid, options);
  const least = statistic !== 'mean' && statistic !== 'aboveMean';
  slideWindow(grid, options, least ? 'least' : 'sum', {
    channels: 2,
    load(row, values, { functions, heights }) {
      copyAsFloat32(grid, row * width, width, heights, 0);
      functions.pairHeights(least, values.byteOffset, heights.byteOffset, width);
    },
    store(row, totals, { functions, heights }) {
      copyAsFloat32(grid, row * width, width, heights, 0);
      functions.finishHeights(STATISTICS.indexOf(statistic), heights.byteOffset, totals.byteOffset, width);
      result.data.set(heights, row * width);
    },
  });
  return result;
}
