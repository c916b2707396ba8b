import type { ArithmeticOptions } from '../arithmetic/apply-formula.js';
import { multiply } from '../arithmetic/combine.js';
import { checkGrid } from '../core/check-grid.js';
import type { Affine, AnyGrid, Grid, GridGeometry } from '../core/grid.js';
import { gridBounds } from '../geometry/coordinates.js';
import { globeFrame, metresPerUnit } from '../geometry/globe-frame.js';
import { groundSteps } from '../geometry/ground.js';
import { checkNumber, checkOptions } from '../support/checks.js';

export interface ScaleTerrainOptions extends ArithmeticOptions {
  /** For each of `x`, `y` and `z` that is left out. Default 1. */
  readonly factor?: number;
  readonly x?: number;
  readonly y?: number;
  /** For heights. */
  readonly z?: number;
}

/**
 * Makes the terrain larger or smaller, about the origin of the map and height 0. Ground of another size is no longer a
 * place on Earth, so scaling `x` or `y` gives plain metres and no `crs`. A longitude/latitude or Mercator grid is then
 * centred on the origin, with the spacing of its middle row. Voids stay voids.
 *
 * @example
 * const model = scaleTerrain(dem, { factor: 1 / 25000, z: 2 / 25000 });
 */
export function scaleTerrain(grid: AnyGrid, options: ScaleTerrainOptions): Grid {
  checkOptions(options);
  checkGrid(grid);
  const factor = checkNumber('factor', options.factor ?? 1, { above: 0 });
  const [x, y] = (['x', 'y'] as const).map((axis) => checkNumber(axis, options[axis] ?? factor, { above: 0 }));
  const z = checkNumber('z', options.z ?? factor);
  if (x === 1 && y === 1) return multiply(grid, z, options);
  const { width, height } = grid;
  const transform = scaled(globeFrame(grid.crs) ? centredInMetres(grid) : inMetres(grid), x, y);
  return { width, height, transform, data: multiply(grid, z, options).data };
}

/**
 * Centres the terrain on the origin, and scales it so that its longer side runs from -0.5 to 0.5. Heights are scaled
 * alike, so slopes stay as they are. The result has no `crs`; see `scaleTerrain`.
 */
export function fitUnitBox(grid: AnyGrid, options: ArithmeticOptions = {}): Grid {
  checkGrid(grid);
  const { width, height } = grid;
  const centred = centredInMetres(grid);
  const [west, south, east, north] = gridBounds({ width, height, transform: centred });
  const factor = 1 / Math.max(east - west, north - south);
  return { width, height, transform: scaled(centred, factor, factor), data: multiply(grid, factor, options).data };
}

function scaled([x0, xPerColumn, xPerRow, y0, yPerColumn, yPerRow]: Affine, x: number, y: number): Affine {
  return [x0 * x, xPerColumn * x, xPerRow * x, y0 * y, yPerColumn * y, yPerRow * y];
}

function inMetres({ transform, crs }: GridGeometry): Affine {
  return scaled(transform, metresPerUnit(crs), metresPerUnit(crs));
}

function centredInMetres(grid: GridGeometry): Affine {
  const { width, height } = grid;
  const [a, b, c, d] = groundSteps(grid)((height - 1) / 2);
  return [-(a * width + b * height) / 2, a, b, -(c * width + d * height) / 2, c, d];
}
