import { cellTypeOf } from '../core/cell-types.js';
import { checkGrid, resultGrid } from '../core/check-grid.js';
import type { AnyGrid, Grid, OutOptions } from '../core/grid.js';
import { kernel } from '../generated/distance.js';
import { globeFrame } from '../geometry/globe-frame.js';
import { groundSteps, rotatedGridError } from '../geometry/ground.js';
import { carve } from '../kernel/carve.js';
import { checkNumber } from '../support/checks.js';
import { createProgress, type ProgressOptions } from '../support/progress.js';
import { globeDistances } from './globe-distances.js';
import type { MarkRow } from './mark-row.js';

export interface DistanceFieldOptions extends OutOptions, ProgressOptions {
  /** The targets are the cells at or above this. By default they are all those above 0, as in a mask. */
  readonly threshold?: number;
  /** Take the cells at or below the threshold instead, or by default those at or below 0: the sea. */
  readonly below?: boolean;
}

/**
 * Ground metres from each cell's centre to that of the nearest target, exactly and in time proportional to the number
 * of cells. On a longitude/latitude or Mercator grid the distance is over the globe, across the antimeridian or a pole
 * if that is shorter. A void is never a target and stays a void, but distances pass over it. With no target at all,
 * every cell is void.
 *
 * @example
 * const fromTheSea = distanceField(dem, { below: true });
 */
export function distanceField(grid: AnyGrid, options: DistanceFieldOptions = {}): Grid {
  checkGrid(grid);
  const { threshold, below = false } = options;
  let limit = threshold === undefined ? (below ? 0 : Number.MIN_VALUE) : checkNumber('threshold', threshold);
  // A Float32 cell written as 0.7 is a little less than the number 0.7.
  if (threshold !== undefined && cellTypeOf(grid.data) === 'float32') limit = Math.fround(limit);
  const [low, high] = below ? [-Infinity, limit] : [limit, Infinity];
  const [eastPerColumn, eastPerRow, northPerColumn, northPerRow] = groundSteps(grid)(0);
  const [x, y] = [Math.hypot(eastPerColumn, northPerColumn), Math.hypot(eastPerRow, northPerRow)];
  if (Math.abs(eastPerColumn * eastPerRow + northPerColumn * northPerRow) > 1e-6 * x * y)
    throw rotatedGridError('Distances need cells with right angles, such as those of', grid);

  const { width, height, data, nodata = NaN } = grid;
  // The passes count cells in Float32.
  checkNumber('The longer side of the grid', Math.max(width, height), { max: 2 ** 24 });
  const result = resultGrid(grid, options);
  const stride = width + 4;

  kernel.use(12 * stride, (functions, memory) => {
    const take = carve(memory);
    const [values, hull] = [take(stride), take(3 * stride)];
    const [cells, away] = [0, 1].map(() => new Float32Array(memory.buffer, take(stride).byteOffset, width));
    const markRow: MarkRow = (row) => {
      values.set(data.subarray(row * width, (row + 1) * width));
      functions.markRow(cells.byteOffset, values.byteOffset, width, nodata, low, high);
      return cells;
    };
    const frame = globeFrame(grid.crs);
    if (frame) {
      globeDistances(result, markRow, frame, options);
      return;
    }

    // The nearest target in each column, then the best of those along each row (Felzenszwalb and Huttenlocher 2012).
    const progress = createProgress(options, 4 * height);
    away.fill(Infinity);
    for (let row = 0; row < height; row++) {
      functions.stepDown(markRow(row).byteOffset, away.byteOffset, 4 * width);
      result.data.set(cells, row * width);
      progress(row + 1);
    }
    away.fill(Infinity);
    for (let row = height - 1; row >= 0; row--) {
      cells.set(result.data.subarray(row * width, (row + 1) * width));
      functions.stepUp(cells.byteOffset, away.byteOffset, 4 * width);
      functions.spreadAlong(cells.byteOffset, away.byteOffset, hull.byteOffset, width, x, y);
      result.data.set(cells, row * width);
      progress(height + 3 * (height - row));
    }
  });
  return result;
}
