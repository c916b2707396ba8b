import { floodBasins } from '../basins/flood-basins.js';
import { OUTSIDE } from '../basins/label-pits.js';
import { floodOrder, pick } from '../basins/pass-order.js';
import type { WaterTile } from './seams.js';
import { floodFromSeams, passesWhere, type TileBasins, tileBasins, withLinks, withoutHalo } from './tile-basins.js';

/** What the graph of seams needs to know of a tile. It grows with the tile's side, not its area. */
export interface TileSurvey {
  /** The nodes of its seams. */
  readonly seam: Int32Array;
  /** The two nodes of each pass that may matter outside the tile, at 2 i and 2 i + 1. */
  readonly nodes: Int32Array;
  readonly heights: Float32Array;
  /** Only for accumulation. */
  readonly flow?: {
    readonly keys: Float64Array;
    /** On each side of a pass: the cell, and the branch that it lies in, or -1 if that is a seam or the outside. */
    readonly cells: Int32Array;
    readonly branches: Int32Array;
    /** A branch is the ground that reaches a node from one of its neighbours, or the node's own cell. */
    readonly branchNodes: Int32Array;
    readonly branchAmounts: Float64Array;
  };
}

const HIGHEST = 3.4028234e38;

/** Reduces a tile to the lowest passes between the cells of its seams. */
export function surveyTile(tile: WaterTile): TileSurvey {
  const basins = tileBasins(tile);
  const { passes, labels, nodes, seam } = basins;
  const { roots, branches } = findRoots(basins);

  // In the middle of a raster nothing drains off the map, so the flood needs a way in that no real pass loses to.
  const wayIn = Array.from(seam.subarray(0, 1), (cell) => [cell, cell, HIGHEST] as const);
  const between = withLinks({ ...passes, basins: passes.basins.map((basin) => roots[basin]) }, wayIn, labels);
  const { spills } = floodBasins(between);
  const kept = passesWhere(passes, (pass) => {
    return spills[between.basins[2 * pass]] === 2 * pass || spills[between.basins[2 * pass + 1]] === 2 * pass + 1;
  });
  const sides = pick(passes.basins, kept, 2);
  const survey = {
    seam: seam.map((cell) => nodes[labels[cell]]),
    nodes: sides.map((basin) => nodes[roots[basin]]),
    heights: pick(passes.heights, kept),
  };
  if (!tile.amounts) return survey;

  const branchCount = branches.reduce((most, branch) => Math.max(most, branch), -1) + 1;
  const [branchNodes, branchAmounts] = [new Int32Array(branchCount), new Float64Array(branchCount)];
  for (const [basin, amount] of basinAmounts(tile, withoutHalo(tile, tile.amounts), basins).entries()) {
    if (branches[basin] < 0) continue;
    branchNodes[branches[basin]] = nodes[roots[basin]];
    branchAmounts[branches[basin]] += amount;
  }
  const flow = {
    keys: pick(basins.keys, kept),
    cells: pick(passes.cells, kept, 2),
    branches: sides.map((basin) => (nodes[basin] > 0 ? -1 : branches[basin])),
    branchNodes,
    branchAmounts,
  };
  return { ...survey, flow };
}

/** By basin: the seam's basin, or the outside, that it would drain to if water could leave at every seam. */
function findRoots(basins: TileBasins): { roots: Int32Array; branches: Int32Array } {
  const { passes, nodes } = basins;
  const { spills, ranks } = floodFromSeams(basins);
  const [roots, branches] = [new Int32Array(ranks.length), new Int32Array(ranks.length).fill(-1)];
  let branchCount = 0;
  for (const basin of floodOrder(ranks)) {
    if (basin === OUTSIDE) continue;
    const into = nodes[basin] > 0 ? basin : passes.basins[spills[basin] ^ 1];
    roots[basin] = nodes[into] > 0 ? into : roots[into];
    branches[basin] = nodes[into] > 0 ? branchCount++ : branches[into];
  }
  return { roots, branches };
}

/** The seams to the east and south are counted by the tiles that they begin. */
function basinAmounts({ window }: WaterTile, amounts: Float64Array, basins: TileBasins): Float64Array {
  const { labels, pits, drainage } = basins;
  const sums = new Float64Array(pits.length);
  for (let row = 0; row < window.height; row++) {
    for (let cell = row * drainage.width, end = cell + window.width; cell < end; cell++)
      sums[labels[cell]] += amounts[cell];
  }
  return sums;
}
