import { type CellArray, type CellWindow, crop } from '@terrain/grid';
import { geometryOf, NEIGHBOURS } from '@terrain/grid/internal';
import { floodBasins, type Flood } from '../basins/flood-basins.js';
import { labelPits, OUTSIDE } from '../basins/label-pits.js';
import { ascending, passKeys, type PassGraph, pick, reorderPasses } from '../basins/pass-order.js';
import { findPasses } from '../basins/passes.js';
import { directionOffsets, type Drainage, OUTLET, SINK, VOID } from '../routing/directions.js';
import { Flats } from '../routing/flats.js';
import { steepestDescent } from '../routing/steepest-descent.js';
import { haloWindow, nodeAt, seamedWindow, type WaterTile } from './seams.js';

/** A tile with its seams, divided into basins. Each valid cell of a seam is the pit of a basin of its own. */
export interface TileBasins {
  readonly drainage: Drainage;
  readonly labels: Int32Array;
  /** The cell of each basin's pit. */
  readonly pits: readonly number[];
  /** The valid cells of the seams, in order. */
  readonly seam: Int32Array;
  /** By basin: its node in the graph of seams, or 0. */
  readonly nodes: Int32Array;
  readonly passes: PassGraph;
  /** For accumulation: how each pass ranks among those of its height, in the whole raster. The passes are in that order. */
  readonly keys: Float64Array;
}

/** A step that is no pass between basins, but must be in their graph. */
type Link = readonly [from: number, to: number, height: number];

export function tileBasins(tile: WaterTile): TileBasins {
  const { layout, amounts } = tile;
  const window = seamedWindow(layout, tile.window);
  const drainage = descend(tile);
  const { width, height, heights, directions } = drainage;
  const nodeOf = (cell: number): number =>
    nodeAt(layout, window.column + (cell % width), window.row + Math.floor(cell / width));
  const seam = Int32Array.from(rim(width, height).filter((cell) => nodeOf(cell) > 0 && directions[cell] !== VOID));

  const outlets = seam.filter((cell) => directions[cell] === OUTLET);
  const links = Array.from(outlets, (cell): Link => [cell, cell, -Infinity]);
  const waysDown = Uint8Array.from(seam, (cell) => directions[cell]);
  for (const cell of seam) directions[cell] = SINK;
  if (amounts) {
    for (const [index, cell] of seam.entries()) {
      forNeighbours(drainage, cell, (next, step) => {
        if (step === waysDown[index]) links.push([cell, next, heights[cell]]);
        if (directions[next] !== (step ^ 4)) return;
        // What drains into a seam starts a basin too, so that the branches that meet there can be told apart.
        directions[next] = SINK;
        links.push([next, cell, -Infinity]);
      });
    }
  }

  const labels = new Int32Array(width * height);
  const pits = labelPits(drainage, labels);
  const nodes = new Int32Array(pits.length);
  for (const cell of seam) nodes[labels[cell]] = nodeOf(cell);
  const drainsOff = new Uint8Array(pits.length).fill(1, OUTSIDE, OUTSIDE + 1);
  for (const cell of outlets) drainsOff[labels[cell]] = 1;
  const found = findPasses(drainage, labels, pits.length);
  // Between two ways off the map a pass means nothing, and beside a void it has no height.
  const inland = passesWhere(
    found,
    (pass) => !(drainsOff[found.basins[2 * pass]] && drainsOff[found.basins[2 * pass + 1]]),
  );
  const passes = withLinks(reorderPasses(found, inland), links, labels);
  const basins = { drainage, labels, pits, seam, nodes };
  if (!amounts) return { ...basins, passes, keys: new Float64Array(0) };

  // A cell's own way down comes before every pass of its height.
  const keys = passKeys(drainage, passes, { ...window, width: layout.width }).fill(0, inland.length);
  const order = ascending(keys);
  return { ...basins, passes: reorderPasses(passes, order), keys: pick(keys, order) };
}

/** Floods a tile from the outside and from its seams, which stand at `levels` or else below everything. */
export function floodFromSeams({ passes, seam, labels }: TileBasins, levels?: ArrayLike<number>): Flood {
  const links = Array.from(seam, (cell, index): Link => [cell, cell, levels?.[index] ?? -Infinity]);
  return floodBasins(withLinks(passes, links, labels));
}

/** The part of the halo's values that lies in the tile with its seams. */
export function withoutHalo<Cells extends CellArray>(tile: WaterTile, data: Cells): Cells {
  return crop({ ...geometryOf(tile.dem), data }, innerWindow(tile)).data;
}

export function forNeighbours(
  { width, height }: Drainage,
  cell: number,
  visit: (next: number, step: number) => void,
): void {
  const [column, row] = [cell % width, Math.floor(cell / width)];
  for (let step = 0; step < 8; step++) {
    const across = column + NEIGHBOURS[step][0];
    const down = row + NEIGHBOURS[step][1];
    if (across >= 0 && down >= 0 && across < width && down < height) visit(down * width + across, step);
  }
}

export function passesWhere({ count }: PassGraph, keep: (pass: number) => boolean): Int32Array {
  const kept = new Int32Array(count);
  let length = 0;
  for (let pass = 0; pass < count; pass++) if (keep(pass)) kept[length++] = pass;
  return kept.subarray(0, length);
}

/** A link from a cell to itself leads off the map. */
export function withLinks(graph: PassGraph, links: readonly Link[], labels: Int32Array): PassGraph {
  const count = graph.count + links.length;
  const [basins, cells, heights] = [new Int32Array(2 * count), new Int32Array(2 * count), new Float32Array(count)];
  basins.set(graph.basins);
  cells.set(graph.cells);
  heights.set(graph.heights);
  for (const [index, [from, to, height]] of links.entries()) {
    const pass = graph.count + index;
    basins[2 * pass] = labels[(cells[2 * pass] = from)];
    basins[2 * pass + 1] = (cells[2 * pass + 1] = to) === from ? OUTSIDE : labels[to];
    heights[pass] = height;
  }
  return { basinCount: graph.basinCount, count, basins, cells, heights };
}

function innerWindow({ layout, window, amounts }: WaterTile): CellWindow {
  const [inner, halo] = [seamedWindow(layout, window), haloWindow(layout, window, amounts !== undefined)];
  return { ...inner, column: inner.column - halo.column, row: inner.row - halo.row };
}

/** The ways down in the tile with its seams, found with the halo in view. */
function descend(tile: WaterTile): Drainage {
  const wide = steepestDescent(tile.dem, { joinLevel: !tile.amounts });
  if (tile.amounts) new Flats(wide, new Int32Array(wide.heights.length)).drainAll(() => undefined);
  const inner = innerWindow(tile);
  const { data: heights, ...geometry } = crop(tile.dem, inner);
  return {
    ...geometry,
    heights,
    directions: withoutHalo(tile, wide.directions),
    offsets: directionOffsets(inner.width),
    lengths: wide.lengths.subarray(8 * inner.row, 8 * (inner.row + inner.height)),
  };
}

function rim(width: number, height: number): number[] {
  const cells = [];
  for (let row = 0; row < height; row++) {
    const step = row === 0 || row === height - 1 ? 1 : Math.max(1, width - 1);
    for (let column = 0; column < width; column += step) cells.push(row * width + column);
  }
  return cells;
}
