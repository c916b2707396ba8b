import { constant, multiplyAdd, splat } from '../../grid/assembly/lanes';
import { heights, layer, stride } from './patch';
import { countValid, keepVoids, orZero } from './voids';

export { setPatch } from './patch';

/** (2u atan u - ln(1 + u²) - atan² u) / u⁴ is the ratio of these polynomials, highest power first, to 0.02%. */
const TOP = memory.data<f32>([0.00039921601, 0.058906559, 0.29488219, 0.49997532]);
const BOTTOM = memory.data<f32>([0.00012709621, 0.019488049, 0.16425114, 0.47317715, 1.0313216, 0.5862735, 1]);
/** A grade whose sixth power still fits in Float32. */
const STEEPEST = memory.data<f32>([1e6]);

/** Layer 2k is the mean of the valid cells in each block of level k, and layer 2k + 1 their number. */
export function buildPyramid(levels: i32): void {
  for (let at = heights; at != heights + layer; at += 16) v128.store(at + layer, countValid(v128.load(at)));
  for (let level = 0, side = 1; level < levels; level++, side *= 3) joinMeans(heights + 2 * level * layer, side);
}

function joinMeans(means: i32, side: i32): void {
  const across = 4 * side,
    down = stride * side;
  for (let at = down + across, end = layer - at; at < end; at += 16) {
    // Means are summed about the highest of them, so that level ground keeps its height exactly.
    let highest = splat(-Infinity),
      sum = splat(0),
      count = splat(0);
    for (let row = -down; row <= down; row += down) {
      for (let column = -across; column <= across; column += across) {
        highest = f32x4.pmax(highest, v128.load(means + at + row + column));
      }
    }
    for (let row = -down; row <= down; row += down) {
      for (let column = -across; column <= across; column += across) {
        const block = means + at + row + column;
        sum = multiplyAdd(orZero(f32x4.sub(v128.load(block), highest)), v128.load(block + layer), sum);
        count = f32x4.add(count, v128.load(block + layer));
      }
    }
    v128.store(means + 2 * layer + at, f32x4.add(highest, f32x4.div(sum, count)));
    v128.store(means + 3 * layer + at, count);
  }
}

/**
 * Adds one block's term to the sum of each cell of a row. The block lies some columns and rows from the cell, at 1 over
 * `perMetre` metres.
 */
export function addBlock(here: i32, sums: i32, bytes: i32, level: i32, columns: i32, rows: i32, perMetre: f32): void {
  const means = here + 2 * level * layer + rows * stride + 4 * columns,
    counts = means + layer;
  const scale = splat(perMetre),
    zero = splat(0);
  for (let at = 0; at < bytes; at += 16) {
    const drop = f32x4.sub(v128.load(here + at), v128.load(means + at));
    if (!v128.any_true(f32x4.gt(drop, zero))) continue;
    const u = f32x4.pmin(f32x4.mul(f32x4.pmax(zero, drop), scale), constant(STEEPEST, 0));
    const squared = f32x4.mul(u, u);
    const top = multiplyAdd(inline.always(linear(TOP, 0, u)), squared, inline.always(linear(TOP, 2, u)));
    let bottom = multiplyAdd(constant(BOTTOM, 0), squared, inline.always(linear(BOTTOM, 1, u)));
    bottom = multiplyAdd(bottom, squared, inline.always(linear(BOTTOM, 3, u)));
    bottom = multiplyAdd(bottom, squared, inline.always(linear(BOTTOM, 5, u)));
    const term = f32x4.mul(f32x4.mul(f32x4.mul(squared, squared), f32x4.div(top, bottom)), v128.load(counts + at));
    v128.store(sums + at, f32x4.add(v128.load(sums + at), term));
  }
}

function linear(table: usize, first: usize, u: v128): v128 {
  return multiplyAdd(constant(table, first), u, constant(table, first + 1));
}

/** Turns the sums of a row into their square roots, after scaling. */
export function finishRow(here: i32, sums: i32, bytes: i32, scale: f32): void {
  for (let at = 0; at < bytes; at += 16) {
    const value = f32x4.sqrt(f32x4.mul(v128.load(sums + at), splat(scale)));
    v128.store(sums + at, keepVoids(value, v128.load(here + at)));
  }
}
