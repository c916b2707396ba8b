import { PriorityQueue } from '@terrain/grid/internal';
import { OUTSIDE } from './label-pits.js';

/** Basins joined by passes. It knows nothing of cells, so it may as well span many tiles. */
export interface BasinGraph {
  readonly basinCount: number;
  /** The number of passes. */
  readonly count: number;
  /** The two basins of pass i, at 2 i and 2 i + 1. */
  readonly basins: Int32Array;
  readonly heights: Float32Array;
}

/** By basin. */
export interface Flood {
  /** The height to which water rises before it can leave the map. */
  readonly levels: Float32Array;
  /** The basin's own side of the pass that it spills over, as an index into `basins`. The far side is that ^ 1. */
  readonly spills: Int32Array;
  /** When the flood reached it: always after the basin that it spills into. */
  readonly ranks: Int32Array;
}

/**
 * Floods the graph from `OUTSIDE`, always over the lowest pass on the shore, which gives its minimum spanning tree. Of
 * equal passes the one listed first counts as lower, so the tree does not depend on where the flood has been.
 */
export function floodBasins({ basinCount, count, basins, heights }: BasinGraph): Flood {
  const firstSide = new Int32Array(basinCount).fill(-1);
  const nextSide = new Int32Array(2 * count);
  for (let side = 0; side < 2 * count; side++) {
    nextSide[side] = firstSide[basins[side]];
    firstSide[basins[side]] = side;
  }
  // Until a basin is reached, its level is the lowest pass to it that has been seen.
  const levels = new Float32Array(basinCount).fill(Infinity);
  const spills = new Int32Array(basinCount).fill(-1);
  const ranks = new Int32Array(basinCount).fill(-1);
  const shore = new PriorityQueue();
  levels[OUTSIDE] = -Infinity;
  for (let basin = OUTSIDE, rank = 0, level = -Infinity; ranks[basin] < 0;) {
    ranks[basin] = rank++;
    levels[basin] = level = Math.max(level, levels[basin]);
    for (let side = firstSide[basin]; side >= 0; side = nextSide[side]) {
      const other = basins[side ^ 1];
      const height = heights[side >> 1];
      if (ranks[other] >= 0 || height > levels[other] || (height === levels[other] && side > spills[other])) continue;
      levels[other] = height;
      spills[other] = side ^ 1;
      shore.push(side ^ 1, height);
    }
    while (ranks[basin] >= 0 && shore.size > 0) basin = basins[shore.pop()];
  }
  return { levels, spills, ranks };
}
