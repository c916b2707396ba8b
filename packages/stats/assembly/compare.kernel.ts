// Measures that compare a cell with each other cell of a rectangle, and so cannot be had from sums.
import { splat } from '../../grid/assembly/lanes';
import { heights, joinExtremes, layer, stride } from './patch';
import { keepVoids } from './voids';

export { setPatch } from './patch';

/** Blocks up to this level, 9 x 9, are quicker to compare cell by cell than to divide. */
const LEAF_LEVEL = 2;

let topLevel: i32, topSide: i32;
let centre: i32, reachColumns: i32, reachRows: i32;

/** Layer 1 counts the valid cells up to each row and column. Layers 2k and 2k + 1 are the extremes of level k. */
export function buildPyramid(levels: i32): void {
  const counts = heights + layer;
  for (let start = 0; start < layer; start += stride) {
    for (let at = start, run = 0; at < start + stride; at += 4) {
      run += i32(!isNaN(load<f32>(heights + at)));
      store<i32>(counts + at, run + (start > 0 ? load<i32>(counts + at - stride) : 0));
    }
  }
  topLevel = levels;
  topSide = 1;
  for (let level = 1; level <= levels; level++, topSide *= 3) {
    joinExtremes(level == 1 ? 0 : 2 * level - 2, 2 * level, topSide, false);
    joinExtremes(level == 1 ? 0 : 2 * level - 1, 2 * level + 1, topSide, true);
  }
}

/** The sides are inclusive, and measured from the centre. */
function validWithin(left: i32, right: i32, top: i32, bottom: i32): v128 {
  const upper = centre + layer + (top - 1) * stride,
    lower = centre + layer + bottom * stride;
  return i32x4.sub(
    i32x4.sub(v128.load(lower + 4 * right), v128.load(lower + 4 * left - 4)),
    i32x4.sub(v128.load(upper + 4 * right), v128.load(upper + 4 * left - 4)),
  );
}

/** How many cells of a block lie in the window and are no higher than the centre. */
function countNoHigher(level: i32, side: i32, column: i32, row: i32): v128 {
  const half = side >> 1;
  const left = max(column - half, -reachColumns),
    right = min(column + half, reachColumns),
    top = max(row - half, -reachRows),
    bottom = min(row + half, reachRows);
  let count = i32x4.splat(0);
  if (left > right || top > bottom) return count;
  const z = v128.load(centre);
  if (level <= topLevel) {
    const block = centre + 2 * level * layer + row * stride + 4 * column;
    const noneHigher = f32x4.le(v128.load(block + layer), z);
    if (!v128.any_true(v128.andnot(f32x4.le(v128.load(block), z), noneHigher))) {
      return v128.and(inline.always(validWithin(left, right, top, bottom)), noneHigher);
    }
  }
  if (level == LEAF_LEVEL) {
    const step = stride,
      length = 4 * (right - left + 1);
    for (let line = centre + top * step + 4 * left, rows = bottom - top; rows >= 0; rows--, line += step) {
      if (length == 36) {
        const first = i32x4.add(inline.always(threeNoHigher(line, z)), inline.always(threeNoHigher(line + 12, z)));
        count = i32x4.sub(count, i32x4.add(first, inline.always(threeNoHigher(line + 24, z))));
      } else for (let at = line; at != line + length; at += 4) count = i32x4.sub(count, f32x4.le(v128.load(at), z));
    }
    return count;
  }
  const third = side / 3;
  for (let down = -third; down <= third; down += third) {
    for (let across = -third; across <= third; across += third) {
      count = i32x4.add(count, countNoHigher(level - 1, third, column + across, row + down));
    }
  }
  return count;
}

/** Negated, since a true comparison is -1. */
function threeNoHigher(at: i32, z: v128): v128 {
  return i32x4.add(i32x4.add(f32x4.le(v128.load(at), z), f32x4.le(v128.load(at, 4), z)), f32x4.le(v128.load(at, 8), z));
}

export function peakednessRow(here: i32, result: i32, bytes: i32, columns: i32, rows: i32): void {
  reachColumns = columns;
  reachRows = rows;
  let level = LEAF_LEVEL,
    side = 9;
  for (; side >> 1 < max(columns, rows); side *= 3) level++;
  for (let at = 0; at < bytes; at += 16) {
    centre = here + at;
    const count = f32x4.convert_i32x4_s(countNoHigher(level, side, 0, 0));
    const valid = f32x4.convert_i32x4_s(validWithin(-columns, columns, -rows, rows));
    v128.store(result + at, keepVoids(f32x4.div(count, valid), v128.load(centre)));
  }
}

export function absoluteDifferenceRow(here: i32, result: i32, bytes: i32, columns: i32, rows: i32): void {
  for (let at = 0; at < bytes; at += 16) {
    const z = v128.load(here + at);
    let sum = splat(0),
      others = i32x4.splat(-1);
    for (let row = -rows; row <= rows; row++) {
      // Summing by rows keeps the rounding of a wide window small.
      let rowSum = splat(0);
      for (let cell = here + at + row * stride - 4 * columns, end = cell + 8 * columns + 4; cell != end; cell += 4) {
        const gap = f32x4.abs(f32x4.sub(v128.load(cell), z));
        const valid = f32x4.eq(gap, gap);
        rowSum = f32x4.add(rowSum, v128.and(gap, valid));
        others = i32x4.sub(others, valid);
      }
      sum = f32x4.add(sum, rowSum);
    }
    v128.store(result + at, keepVoids(f32x4.div(sum, f32x4.pmax(f32x4.convert_i32x4_s(others), splat(1))), z));
  }
}
