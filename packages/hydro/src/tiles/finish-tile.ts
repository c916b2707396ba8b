import { crop, type Grid } from '@terrain/grid';
import { geometryOf } from '@terrain/grid/internal';
import { accumulate } from '../accumulation/accumulate.js';
import { raiseToLevels } from '../depressions/fill-depressions.js';
import { blankVoids, OUTLET, SINK } from '../routing/directions.js';
import { Flats } from '../routing/flats.js';
import { drainPit } from '../routing/route-flow.js';
import type { WaterTile } from './seams.js';
import type { SeamAnswer } from './solve-seams.js';
import { floodFromSeams, forNeighbours, type TileBasins, tileBasins, withoutHalo } from './tile-basins.js';

/** A tile of `fillDepressions`. */
export function fillTile(tile: WaterTile, { values }: SeamAnswer): Grid {
  const basins = tileBasins(tile);
  const { drainage, labels } = basins;
  const data = new Float32Array(labels.buffer);
  raiseToLevels(drainage, labels, floodFromSeams(basins, values).levels, data);
  return crop({ ...geometryOf(drainage), data }, { ...tile.window, column: 0, row: 0 });
}

/** A tile of `flowAccumulation` by D8. */
export function accumulateTile(tile: Required<WaterTile>, { values, spills }: SeamAnswer): Grid<Float64Array> {
  const basins = tileBasins(tile);
  const { drainage, labels, pits, nodes, seam } = basins;
  const { directions } = drainage;
  const data = withoutHalo(tile, tile.amounts);
  const ways = waysOut(basins, spills);
  for (const [index, cell] of seam.entries()) {
    const to = ways[2 * labels[cell] + 1];
    if (to >= 0) data[to] += values[index];
    directions[cell] = OUTLET;
  }

  const isCut = floorsAtSeams(basins);
  const flats = new Flats(drainage, labels, new Int32Array(labels.length + 8));
  for (let basin = 1; basin < pits.length; basin++) {
    if (nodes[basin] > 0) continue;
    drainPit(drainage, isCut[basin] ? undefined : flats, pits[basin], ways[2 * basin], ways[2 * basin + 1]);
  }
  accumulate(drainage, data);
  for (const [index, cell] of seam.entries()) data[cell] = values[index];
  blankVoids(directions, data);
  return crop({ ...geometryOf(drainage), data }, { ...tile.window, column: 0, row: 0 });
}

/** By basin, the cells on its own and the far side of the pass that it drains over; -1 if that is in another tile. */
function waysOut(basins: TileBasins, spills: Int32Array): Int32Array {
  const { labels, nodes, passes } = basins;
  const flood = floodFromSeams(basins);
  const ways = new Int32Array(2 * nodes.length).fill(-1);
  for (let basin = 1; basin < nodes.length; basin++) {
    if (nodes[basin] > 0) continue;
    ways[2 * basin] = passes.cells[flood.spills[basin]];
    ways[2 * basin + 1] = passes.cells[flood.spills[basin] ^ 1];
  }
  // Where a seam drains inwards, the basins between it and its pass are turned round.
  for (let at = 0; at < spills.length; at += 2) {
    for (let [from, to] = [spills[at], spills[at + 1]]; from !== to;) {
      const way = 2 * labels[from];
      [ways[way], ways[way + 1], to, from] = [from, to, ways[way], ways[way + 1]];
    }
  }
  return ways;
}

/** By basin: whether its pit is no whole floor, because it drains into a seam or is level with one that it touches. */
function floorsAtSeams({ drainage, labels, pits, seam }: TileBasins): Uint8Array {
  const { heights, directions, offsets } = drainage;
  const isCut = new Uint8Array(pits.length);
  const [seen, queue] = [new Uint8Array(labels.length), new Int32Array(labels.length)];
  let tail = 0;
  const reach = (cell: number): void => {
    if (seen[cell] || directions[cell] === OUTLET) return;
    seen[cell] = 1;
    queue[tail++] = cell;
    if (directions[cell] === SINK) isCut[labels[cell]] = 1;
  };
  for (const cell of seam) {
    forNeighbours(drainage, cell, (next) => {
      if (heights[next] === heights[cell]) reach(next);
      else if (heights[next] > heights[cell] && directions[next] === SINK) isCut[labels[next]] = 1;
    });
  }
  for (let head = 0; head < tail; head++) {
    const cell = queue[head];
    for (let step = 0; step < 8; step++)
      if (heights[cell + offsets[step]] === heights[cell]) reach(cell + offsets[step]);
  }
  return isCut;
}
