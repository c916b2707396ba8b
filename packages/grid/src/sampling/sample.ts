import { checkCellCount } from '../core/cell-types.js';
import { checkGrid } from '../core/check-grid.js';
import type { AnyGrid, Point } from '../core/grid.js';
import { cellPosition, containsPosition } from '../geometry/coordinates.js';
import { groundDistance } from '../geometry/ground.js';
import { checkNumber, checkOptions, checkPoint } from '../support/checks.js';
import { interpolator, type SampleMethod } from './interpolate.js';

export interface SampleOptions {
  /** Default `bilinear`. */
  readonly method?: SampleMethod;
}

/**
 * The value at a point; NaN off the grid or in a void cell. Beside a void, the valid cells share its weight, so voids
 * neither grow nor shrink. Past the outermost centres the value stays level.
 *
 * @example
 * const summit = sample(dem, [138.7274, 35.3606]);
 */
export function sample(grid: AnyGrid, point: Point, { method }: SampleOptions = {}): number {
  checkGrid(grid);
  checkPoint('point', point);
  const interpolate = interpolator(method);
  const [column, row] = cellPosition(grid, point);
  return containsPosition(grid, column, row) ? interpolate(grid, column, row) : NaN;
}

/** Rise over run from one point to another: 0 if they coincide, NaN if either has no height. */
export function gradeBetween(dem: AnyGrid, from: Point, to: Point, options: SampleOptions = {}): number {
  const run = groundDistance(dem, from, to);
  const rise = sample(dem, to, options) - sample(dem, from, options);
  return run === 0 ? rise : rise / run;
}

export interface ProfileOptions extends SampleOptions {
  /** In map coordinates. */
  readonly from: Point;
  /** In map coordinates. */
  readonly to: Point;
  /** How many samples, both ends included. By default about one per cell. */
  readonly count?: number;
}

/** Heights along a line, each with its distance from the start. */
export interface Profile {
  /** Ground metres from the start. */
  readonly distances: Float64Array;
  /** NaN over voids and off the grid. */
  readonly heights: Float64Array;
}

/** Heights at even steps along a straight line on the map. */
export function profile(dem: AnyGrid, options: ProfileOptions): Profile {
  checkOptions(options);
  const { from, to, count, method } = options;
  checkGrid(dem, 'dem');
  checkPoint('from', from);
  checkPoint('to', to);
  const [start, end] = [cellPosition(dem, from), cellPosition(dem, to)];
  const cells = Math.round(Math.hypot(end[0] - start[0], end[1] - start[1]));
  const length = checkNumber('count', count ?? Math.max(cells, 1) + 1, { integer: true, min: 2 });
  checkCellCount(length, 1);
  const distances = new Float64Array(length);
  const heights = new Float64Array(length);
  let previous = from;
  for (let index = 0; index < length; index++) {
    const share = index / (length - 1);
    const point: Point = [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
    if (index > 0) distances[index] = distances[index - 1] + groundDistance(dem, previous, point);
    heights[index] = sample(dem, point, { method });
    previous = point;
  }
  return { distances, heights };
}
