import type { AnyGrid, FocalOptions, Grid } from '@terrain/grid';
import { checkChoice, checkGrid, mapWindowMoments, windowReach } from '@terrain/grid/internal';
import { kernel } from '../generated/compare.js';
import { mapAdjacent } from '../gradient/map-adjacent.js';
import { mapPatches } from '../wide/map-patches.js';

export interface RuggednessOptions extends FocalOptions {
  /**
   * - `squared`, the default: the root of the sum of the squared differences (Riley 1999). Any radius costs the same.
   * - `absolute`: the mean absolute difference (Wilson 2007). The cost grows with the window's area.
   */
  readonly method?: 'squared' | 'absolute';
}

/**
 * The terrain ruggedness index: how far each cell differs from the others in its square window, in metres. Voids and
 * cells beyond the edge are left out, so beside them the `squared` sum has fewer terms and is smaller.
 *
 * @example
 * const rugged = ruggedness(dem);
 */
export function ruggedness(dem: AnyGrid, options: RuggednessOptions = {}): Grid {
  checkGrid(dem, 'dem');
  if (checkChoice('method', options.method ?? 'squared', ['squared', 'absolute']) === 'absolute') {
    const reach = windowReach(dem, options);
    return mapPatches(dem, kernel, options, {
      reach,
      computeRow: (functions, { row, here, result, bytes }) =>
        functions.absoluteDifferenceRow(here, result, bytes, reach.columns[row], reach.rows[row]),
    });
  }
  if (options.radius === undefined && (options.radiusCells ?? 1) === 1) {
    return mapAdjacent(dem, options, (functions) => functions.ruggednessRow());
  }
  return mapWindowMoments(dem, options, (_count, _sum, squares) => Math.sqrt(squares));
}
