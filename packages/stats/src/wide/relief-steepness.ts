import type { AnyGrid, Grid } from '@terrain/grid';
import { checkGrid, groundSteps, type GroundSteps, longestReach } from '@terrain/grid/internal';
import { kernel } from '../generated/relief.js';
import { cellArea, isOnPole, stepLength } from '../gradient/ground-metric.js';
import { type DiscOptions, discReach, RIM } from './disc.js';
import { levelsUpTo, mapPatches } from './map-patches.js';

export interface ReliefSteepnessOptions extends DiscOptions {
  /** Visit every cell of the disc, at a cost that grows as the square of the radius. Default false. */
  readonly exact?: boolean;
}

/** A block stands in for its cells from this many times its own side away. */
const FAR = 5;

/** Blocks that tile a disc, as runs of four numbers: level, columns, rows, and 1 over the distance. */
type Blocks = number[];

/**
 * Omnidirectional relief and steepness, or spire measure, in metres (Earl and Metzler 2015): how high and how steeply
 * each cell stands over all the lower ground within the radius. A cone of height H and slope angle θ on a plain
 * approaches H θ / 90°. Voids and cells beyond the edge are left out, and the Earth is flat.
 *
 * Distant ground is taken in blocks at their mean height, so the cost grows no faster than the radius. On real
 * terrain that is within 2% of the map's highest value.
 *
 * @example
 * const spires = reliefSteepness(dem, { radius: 3000 });
 */
export function reliefSteepness(dem: AnyGrid, options: ReliefSteepnessOptions): Grid {
  checkGrid(dem, 'dem');
  const reach = discReach(dem, options);
  const levels = options.exact ? 0 : levelsUpTo(longestReach(reach) / FAR);
  const stepsAt = groundSteps(dem);
  let known: { key: string; blocks: Blocks } | undefined;
  return mapPatches(dem, kernel, options, {
    reach,
    border: 3 ** levels,
    layers: 2 * levels + 2,
    prepare: (functions) => functions.buildPyramid(levels),
    computeRow(functions, { row, here, result, bytes }) {
      const steps = stepsAt(row);
      const key = steps.join();
      if (known?.key !== key) {
        known = { key, blocks: tileDisc(steps, options.radius * RIM, reach.columns[row], reach.rows[row], levels) };
      }
      const { blocks } = known;
      for (let at = 0; at < blocks.length; at += 4) {
        functions.addBlock(here, result, bytes, blocks[at], blocks[at + 1], blocks[at + 2], blocks[at + 3]);
      }
      functions.finishRow(here, result, bytes, (4 / Math.PI ** 3) * cellArea(steps));
    },
  });
}

/** Every block lies wholly within the disc, so no cell beyond the radius has any effect. */
function tileDisc(steps: GroundSteps, radius: number, columns: number, rows: number, levels: number): Blocks {
  const blocks: Blocks = [];
  // Cells on a pole have no area.
  if (isOnPole(steps)) return blocks;
  const cellSide = Math.max(stepLength(steps, 1, 0), stepLength(steps, 0, 1));
  const diagonal = Math.max(stepLength(steps, 1, 1), stepLength(steps, 1, -1));
  const visit = (level: number, side: number, column: number, row: number): void => {
    const half = side >> 1;
    const distance = stepLength(steps, column, row);
    if (Math.abs(column) - half > columns || Math.abs(row) - half > rows || distance - half * diagonal > radius) return;
    if (level === 0 || (level <= levels && distance >= FAR * side * cellSide && distance + half * diagonal <= radius)) {
      if (distance > 0) blocks.push(level, column, row, 1 / distance);
      return;
    }
    const third = side / 3;
    for (let down = -third; down <= third; down += third) {
      for (let across = -third; across <= third; across += third) visit(level - 1, third, column + across, row + down);
    }
  };
  let level = 0;
  while ((3 ** level) >> 1 < Math.max(columns, rows)) level++;
  visit(level, 3 ** level, 0, 0);
  return blocks;
}
