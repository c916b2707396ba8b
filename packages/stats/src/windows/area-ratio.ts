import { type AnyGrid, focalMean, type FocalOptions, type Grid } from '@terrain/grid';
import { checkGrid, stageOf, windowReach } from '@terrain/grid/internal';
import { cellsPerMetre } from '../gradient/ground-metric.js';
import { mapAdjacent } from '../gradient/map-adjacent.js';

/**
 * Surface area over plan area in the square window: 1 on level ground, and √(1 + s²) on a plane of grade s. A cell's own
 * ratio, which a radius of 0 gives, is the mean of the four triangles that it makes with the cells at its sides. Towards a
 * void or an edge the ground is taken to run straight on. The cost does not depend on the radius.
 */
export function areaRatio(dem: AnyGrid, options: FocalOptions = {}): Grid {
  checkGrid(dem, 'dem');
  // A bad radius must be refused before `out` is written.
  windowReach(dem, options);
  const ratios = mapAdjacent(dem, { ...options, ...stageOf(options, 0, 0.4) }, (functions, steps) => {
    functions.setCellsPerMetre(...cellsPerMetre(steps()));
    functions.areaRatioRow();
  });
  return focalMean(ratios, { ...options, ...stageOf(options, 0.4, 1), out: ratios });
}
