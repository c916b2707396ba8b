import type { AnyGrid, FocalOptions, Grid } from '@terrain/grid';
import { checkGrid, longestReach, windowReach } from '@terrain/grid/internal';
import { kernel } from '../generated/compare.js';
import { levelsUpTo, mapPatches } from './map-patches.js';

/**
 * The share of the square window that is no higher than its centre (Llobera 2001): 1 on a summit and on level ground,
 * a half on an even slope, and nearly 0 in a pit. Voids and cells beyond the edge are left out. It is exact; only blocks
 * that the centre's contour crosses are opened, so on real ground the cost grows about as the radius, not its square.
 *
 * @example
 * const commanding = peakedness(dem, { radius: 1500 });
 */
export function peakedness(dem: AnyGrid, options: FocalOptions = {}): Grid {
  checkGrid(dem, 'dem');
  const reach = windowReach(dem, options);
  const side = longestReach(reach);
  // The kernel reads no block smaller than 9 x 9.
  const levels = side < 9 ? 0 : levelsUpTo(side);
  return mapPatches(dem, kernel, options, {
    reach,
    border: 3 ** levels,
    layers: 2 * levels + 2,
    prepare: (functions) => functions.buildPyramid(levels),
    computeRow: (functions, { row, here, result, bytes }) =>
      functions.peakednessRow(here, result, bytes, reach.columns[row], reach.rows[row]),
  });
}
