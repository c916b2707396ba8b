import { checkGrid } from '../core/check-grid.js';
import { toFloat32 } from '../core/cells.js';
import type { AnyGrid, Grid, Point } from '../core/grid.js';
import { kernel } from '../generated/gradient.js';
import { containsPoint, mapToCell } from '../geometry/coordinates.js';
import { GRADIENT_METHODS, type GradientMethod, type GradientOptions, mapGradient } from '../kernel/map-gradient.js';
import { crop } from '../reshape/crop.js';
import { intersectWindows, wholeWindow } from '../reshape/window.js';
import { checkChoice, checkNumber } from '../support/checks.js';
import { faceGradient } from './face-gradient.js';
import { sample } from './sample.js';

export interface GradientAtOptions {
  /**
   * Default `horn`. `triangular` gives the face under the point, of the surface that `sample` has by that name and that
   * `terrainMesh` draws. Where that face lacks a corner, it gives what `horn` does.
   */
  readonly method?: GradientMethod | 'triangular';
}

/**
 * Rise per ground metre towards grid east and grid north, blended between the cells' own gradients, so that it agrees
 * with `slope` and `aspect` at their centres. NaN off the grid and on voids.
 */
export function gradientAt(
  dem: AnyGrid,
  point: Point,
  { method = 'horn' }: GradientAtOptions = {},
): [east: number, north: number] {
  checkGrid(dem, 'dem');
  checkChoice('method', method, [...GRADIENT_METHODS, 'triangular']);
  if (!containsPoint(dem, point)) return [NaN, NaN];
  const position = mapToCell(dem, point, { fractional: true });
  if (method === 'triangular') return faceGradient(dem, ...position) ?? gradientAt(dem, point);
  const [column, row] = position.map(Math.floor);
  const window = intersectWindows({ column: column - 1, row: row - 1, width: 4, height: 4 }, wholeWindow(dem));
  const [east, north] = gradientGrids(crop(dem, window), { method });
  return [sample(east, point), sample(north, point)];
}

/** Rise per ground metre towards grid east and grid north, at every cell. */
export function gradientGrids(
  dem: AnyGrid,
  { method }: Pick<GradientOptions, 'method'> = {},
): [east: Grid, north: Grid] {
  const heights = toFloat32(dem);
  const component = (row: 'eastRow' | 'northRow'): Grid =>
    mapGradient(heights, kernel, { method }, (functions) => functions[row]());
  return [component('eastRow'), component('northRow')];
}

export interface NormalAtOptions extends GradientAtOptions {
  /** Ground below this height is covered by level water. */
  readonly seaLevel?: number;
}

/** The unit normal of the surface. NaN off the grid and on voids. */
export function normalAt(
  dem: AnyGrid,
  point: Point,
  options: NormalAtOptions = {},
): [east: number, north: number, up: number] {
  const { seaLevel } = options;
  if (seaLevel !== undefined && sample(dem, point) < checkNumber('seaLevel', seaLevel)) return [0, 0, 1];
  const [east, north] = gradientAt(dem, point, options);
  const length = Math.hypot(east, north, 1);
  return [-east / length, -north / length, 1 / length];
}
