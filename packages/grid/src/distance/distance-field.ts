import { cellTypeOf } from '../core/cell-types.js';
import { checkGrid, resultGrid } from '../core/check-grid.js';
import type { AnyGrid, Grid, OutOptions } from '../core/grid.js';
import { globeFrame } from '../geometry/globe-frame.js';
import { groundSteps, rotatedGridError } from '../geometry/ground.js';
import { checkNumber } from '../support/checks.js';
import type { ProgressOptions } from '../support/progress.js';
import { globeDistances } from './globe-distances.js';
import type { MarkRow } from './mark-row.js';
import { planeDistances } from './plane-distances.js';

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

  const result = resultGrid(grid, options);
  const { width, data, nodata } = grid;
  const line = new Float64Array(width);
  const markRow: MarkRow = (row, marks) => {
    line.set(data.subarray(row * width, (row + 1) * width));
    const missing = nodata ?? NaN;
    for (let column = 0; column < width; column++) {
      const value = line[column];
      marks[column] = value === missing || value - value !== 0 ? -1 : value >= low && value <= high ? 0 : 1;
    }
  };
  const frame = globeFrame(grid.crs);
  if (frame) globeDistances(result, markRow, frame, options);
  else planeDistances(result, markRow, { x, y }, options);
  return result;
}
