import type { AnyGrid, Grid } from '@terrain/grid';
import { checkGrid, groundSteps, longestReach } from '@terrain/grid/internal';
import { kernel } from '../generated/jut.js';
import { type DiscOptions, discReach, RIM } from './disc.js';
import { levelsUpTo, mapPatches } from './map-patches.js';

/**
 * How imposingly each cell rises over its surroundings, in metres (Xu 2022): the most that its height above another
 * cell within the radius, times the sine of the angle between them, comes to. A cliff counts in full, and a gentle rise
 * for little. The search is pruned but exact. Voids and cells beyond the edge are left out, and the Earth is flat.
 *
 * @example
 * const imposing = jut(dem, { radius: 5000 });
 */
export function jut(dem: AnyGrid, options: DiscOptions): Grid {
  return angleReducedHeight(dem, options, false);
}

/** How imposingly the surroundings rise over each cell: `jut` with the ground upside down. */
export function rut(dem: AnyGrid, options: DiscOptions): Grid {
  return angleReducedHeight(dem, options, true);
}

function angleReducedHeight(dem: AnyGrid, options: DiscOptions, upsideDown: boolean): Grid {
  checkGrid(dem, 'dem');
  const reach = discReach(dem, options);
  const levels = levelsUpTo(longestReach(reach));
  const stepsAt = groundSteps(dem);
  return mapPatches(dem, kernel, options, {
    reach,
    border: 3 ** levels,
    layers: levels + 1,
    prepare: (functions) => functions.buildPyramid(levels, upsideDown),
    computeRow(functions, { row, here, result, bytes }) {
      const [eastPerColumn, eastPerRow, northPerColumn, northPerRow] = stepsAt(row);
      functions.setDisc(
        reach.columns[row],
        reach.rows[row],
        (options.radius * RIM) ** 2,
        eastPerColumn ** 2 + northPerColumn ** 2,
        eastPerColumn * eastPerRow + northPerColumn * northPerRow,
        eastPerRow ** 2 + northPerRow ** 2,
      );
      functions.jutRow(here, result, bytes);
    },
  });
}
