import { floodBasins } from '../basins/flood-basins.js';
import { ascending, floodOrder } from '../basins/pass-order.js';
import { nodeCount, type SeamLayout } from './seams.js';
import type { TileSurvey } from './survey-tile.js';

/** What a tile needs to know of the rest of the raster. */
export interface SeamAnswer {
  /** For each cell of its seams: the level of the water when filling, or else all that flows through it. */
  readonly values: Float64Array;
  /** Pairs of cells, from and to: the passes in this tile over which water from a seam goes on. */
  readonly spills: Int32Array;
}

/** Surveys are read several times over, so that only the graph itself is in memory. */
type Surveys = () => Iterable<TileSurvey>;

/** Floods the graph of all seams, and gives each tile's answer in turn. */
export function* solveSeams(layout: SeamLayout, surveys: Surveys): Generator<SeamAnswer> {
  let [count, accumulates] = [0, false];
  for (const { heights, flow } of surveys()) {
    count += heights.length;
    accumulates ||= flow !== undefined;
  }
  const places = accumulates ? placesInOrder(surveys, count) : undefined;
  const sideOf = (side: number): number => (places ? 2 * places[side >> 1] + (side & 1) : side);
  const [basins, heights] = [new Int32Array(2 * count), new Float32Array(count)];
  for (const [survey, first] of numbered(surveys)) {
    for (let side = 0; side < survey.nodes.length; side++) {
      basins[sideOf(first + side)] = survey.nodes[side];
      heights[sideOf(first + side) >> 1] = survey.heights[side >> 1];
    }
  }
  const { levels, spills, ranks } = floodBasins({ basinCount: nodeCount(layout), count, basins, heights });
  const values = accumulates ? flowsThrough(surveys, sideOf, basins, spills, ranks) : levels;

  for (const [{ seam, nodes, flow }, first] of numbered(surveys)) {
    const crossed: number[] = [];
    for (let side = 0; flow && side < nodes.length; side++) {
      if (spills[nodes[side]] === sideOf(first + side)) crossed.push(flow.cells[side], flow.cells[side ^ 1]);
    }
    yield { values: Float64Array.from(seam, (node) => values[node]), spills: Int32Array.from(crossed) };
  }
}

/** Each survey, with how many sides of passes and how many branches come before its own. */
function* numbered(surveys: Surveys): Generator<[survey: TileSurvey, firstSide: number, firstBranch: number]> {
  let [sides, branches] = [0, 0];
  for (const survey of surveys()) {
    yield [survey, sides, branches];
    sides += survey.nodes.length;
    branches += survey.flow?.branchNodes.length ?? 0;
  }
}

/** Where each pass stands when all are in the order of their keys. */
function placesInOrder(surveys: Surveys, count: number): Int32Array {
  const keys = new Float64Array(count);
  for (const [{ flow }, firstSide] of numbered(surveys)) keys.set(flow?.keys ?? [], firstSide / 2);
  const order = ascending(keys);
  const places = new Int32Array(count);
  for (let place = 0; place < count; place++) places[order[place]] = place;
  return places;
}

/**
 * All that drains to a node leaves over one pass. The branch that holds the pass is turned round, so what falls on that
 * branch or flows into it leaves too, but without touching the node's own cell.
 */
function flowsThrough(
  surveys: Surveys,
  sideOf: (side: number) => number,
  basins: Int32Array,
  spills: Int32Array,
  ranks: Int32Array,
): Float64Array {
  const [through, past] = [new Float64Array(spills.length), new Float64Array(spills.length)];
  const [turned, entered] = [new Int32Array(spills.length).fill(-1), new Int32Array(spills.length).fill(-1)];
  for (const [{ nodes, flow }, firstSide, firstBranch] of numbered(surveys)) {
    if (!flow) continue;
    const branchAt = (side: number): number => (flow.branches[side] < 0 ? -1 : firstBranch + flow.branches[side]);
    for (let side = 0; side < nodes.length; side++) {
      if (spills[nodes[side]] !== sideOf(firstSide + side)) continue;
      turned[nodes[side]] = branchAt(side);
      entered[nodes[side]] = branchAt(side ^ 1);
    }
    for (const [branch, node] of flow.branchNodes.entries())
      (turned[node] === firstBranch + branch ? past : through)[node] += flow.branchAmounts[branch];
  }
  const order = floodOrder(ranks);
  for (let rank = order.length - 1; rank > 0; rank--) {
    const node = order[rank];
    const into = basins[spills[node] ^ 1];
    (entered[node] >= 0 && entered[node] === turned[into] ? past : through)[into] += through[node] + past[node];
  }
  return through;
}
