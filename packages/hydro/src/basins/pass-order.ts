// Passes often tie: every step down from one saddle is as high as the saddle. They are put in an order that depends only
// on the ground round each, so that a grid and its tiles choose the same ones.
import type { Drainage } from '../routing/directions.js';
import type { BasinGraph } from './flood-basins.js';

export interface PassGraph extends BasinGraph {
  /** The cell on each side of a pass, laid out as `basins` is. */
  readonly cells: Int32Array;
}

/** Where a grid's first cell lies in a raster `width` cells wide. */
interface Place {
  readonly column: number;
  readonly row: number;
  readonly width: number;
}

/**
 * A whole number above 0 for each pass, in the order by which `findPasses` breaks ties: the first square of four cells
 * that holds it, then the height of its lower cell, then its corners in that square.
 */
export function passKeys(
  { width, heights }: Drainage,
  { count, cells }: PassGraph,
  place: Place = { column: 0, row: 0, width },
): Float64Array {
  const keys = new Float64Array(count);
  for (let pass = 0; pass < count; pass++) {
    const first = Math.min(cells[2 * pass], cells[2 * pass + 1]);
    const last = Math.max(cells[2 * pass], cells[2 * pass + 1]);
    const row = Math.max(0, Math.floor(last / width) - 1);
    const column = Math.max(0, Math.max(first % width, last % width) - 1);
    const square = row * width + column;
    const low = Math.min(heights[first], heights[last]);
    let lower = 0;
    let corners = 0;
    for (let corner = 0; corner < 4; corner++) {
      const cell = square + (corner & 1) + (corner >> 1) * width;
      if (heights[cell] < low) lower++;
      if (cell === first || cell === last) corners += 1 << corner;
    }
    keys[pass] = 64 * ((place.row + row) * place.width + place.column + column) + 16 * lower + corners;
  }
  return keys;
}

const DIGIT = 4096;

/** The indices that put whole numbers of 0 or more in order, by a stable radix sort. */
export function ascending(keys: Float64Array): Int32Array {
  let [order, next] = [new Int32Array(keys.length), new Int32Array(keys.length)];
  let largest = 0;
  for (let index = 0; index < keys.length; index++) largest = Math.max(largest, keys[(order[index] = index)]);
  const starts = new Int32Array(DIGIT + 1);
  for (let scale = 1; largest * scale >= 1; scale /= DIGIT) {
    starts.fill(0);
    for (let index = 0; index < keys.length; index++) starts[((keys[index] * scale) & (DIGIT - 1)) + 1]++;
    for (let digit = 0; digit < DIGIT; digit++) starts[digit + 1] += starts[digit];
    for (let at = 0; at < keys.length; at++) next[starts[(keys[order[at]] * scale) & (DIGIT - 1)]++] = order[at];
    [order, next] = [next, order];
  }
  return order;
}

/** The values of some passes, each of which has `each` of them. */
export function pick<Values extends Int32Array | Float32Array | Float64Array>(
  values: Values,
  passes: Int32Array,
  each = 1,
): Values {
  const picked = new (values.constructor as new (length: number) => Values)(each * passes.length);
  for (let at = 0; at < passes.length; at++) {
    for (let part = 0; part < each; part++) picked[each * at + part] = values[each * passes[at] + part];
  }
  return picked;
}

export function reorderPasses({ basinCount, basins, cells, heights }: PassGraph, order: Int32Array): PassGraph {
  return {
    basinCount,
    count: order.length,
    basins: pick(basins, order, 2),
    cells: pick(cells, order, 2),
    heights: pick(heights, order),
  };
}

/** Basins by rank, so that each comes after the one that it spills into. Those never reached are left out. */
export function floodOrder(ranks: Int32Array): Int32Array {
  const order = new Int32Array(ranks.length);
  let count = 0;
  for (let basin = 0; basin < ranks.length; basin++) {
    if (ranks[basin] < 0) continue;
    order[ranks[basin]] = basin;
    count++;
  }
  return order.subarray(0, count);
}
