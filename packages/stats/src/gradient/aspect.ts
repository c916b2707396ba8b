import type { AnyGrid, GradientOptions, Grid } from '@terrain/grid';
import { mapGradient } from '@terrain/grid/internal';
import { kernel } from '../generated/slope.js';

/**
 * The bearing that each cell faces, which is downhill: degrees clockwise from grid north, from 0 up to but not
 * including 360. A level cell faces nowhere and is NaN, like a void. Edges and voids are treated as by `slope`.
 *
 * @example
 * const southFacing = mapGrid(aspect(dem), (bearing) => Number(bearing > 135 && bearing < 225));
 */
export function aspect(dem: AnyGrid, options: GradientOptions = {}): Grid {
  return mapGradient(dem, kernel, options, (functions) => functions.aspectRow());
}
