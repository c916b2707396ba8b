import { checkGrid } from '../core/check-grid.js';
import type { AnyGrid, CellLimitOptions, Grid, OutOptions } from '../core/grid.js';
import { checkNumber } from '../support/checks.js';
import type { ProgressOptions } from '../support/progress.js';
import { createRandom } from '../support/random.js';
import { resample } from './resample.js';

export interface SubdivideOptions extends OutOptions, ProgressOptions, CellLimitOptions {
  /** Each cell becomes this many across and down. Default 2. */
  readonly factor?: number;
  /** The most metres by which to raise or lower each new cell at random. Default 0. */
  readonly noise?: number;
  /** Default 0. */
  readonly seed?: number | string;
}

/** The same ground in finer cells, by bicubic interpolation. A void becomes a square of voids. */
export function subdivide(grid: AnyGrid, options: SubdivideOptions = {}): Grid {
  checkGrid(grid);
  const factor = checkNumber('factor', options.factor ?? 2, { integer: true, min: 1 });
  const noise = checkNumber('noise', options.noise ?? 0, { min: 0 });
  const random = createRandom(options.seed);
  const [width, height] = [factor * grid.width, factor * grid.height];
  const result = resample(grid, { ...options, width, height, method: 'bicubic' });
  const { data } = result;
  if (noise > 0) for (let index = 0; index < data.length; index++) data[index] += random.between(-noise, noise);
  return result;
}
