// Branch and bound, for four cells at once. A block's lowest cell at its nearest distance bounds all that it holds.
import { splat } from '../../grid/assembly/lanes';
import { joinExtremes, layer, negateHeights, stride } from './patch';
import { keepVoids } from './voids';

export { setPatch } from './patch';

/** Rounding must never prune the best cell, or the result would depend on the order of the search. */
const SLACK: f32 = 1.00001;

let topLevel: i32, centre: i32, reachColumns: i32, reachRows: i32;
/** A step of x columns and y rows has the squared length xx x² + 2 xy x y + yy y². */
let xx: f64, xy: f64, yy: f64, radiusSquared: f64;
/** On a sheared grid, the least share of xx x² + yy y² that the squared length can be. */
let shear: f64;
/** The best squared jut so far, and the columns and rows to where it was found. */
let best = f32x4(0, 0, 0, 0);
const FOUND = memory.data(32, 16);

/** Layer k is the lowest cell of each block of level k. Rut is the jut of the ground turned upside down. */
export function buildPyramid(levels: i32, upsideDown: bool): void {
  if (upsideDown) negateHeights();
  topLevel = levels;
  for (let level = 1, side = 1; level <= levels; level++, side *= 3) joinExtremes(level - 1, level, side, false);
}

export function setDisc(
  columns: i32,
  rows: i32,
  squared: f64,
  columnSquared: f64,
  product: f64,
  rowSquared: f64,
): void {
  reachColumns = columns;
  reachRows = rows;
  radiusSquared = squared;
  xx = columnSquared;
  xy = product;
  yy = rowSquared;
  shear = product == 0 ? 1 : 1 - abs(product) / sqrt(columnSquared * rowSquared);
}

/** Δ⁴ / (d² + Δ²), which is 0 or NaN unless the other cell is lower. */
function squaredJut(other: i32, distanceSquared: f64): v128 {
  const drop = f32x4.pmax(splat(0), f32x4.sub(v128.load(centre), v128.load(other)));
  const squared = f32x4.mul(drop, drop);
  return f32x4.mul(squared, f32x4.div(squared, f32x4.add(squared, splat(f32(distanceSquared)))));
}

function tryCell(column: i32, row: i32): void {
  const x = f64(column),
    y = f64(row);
  const distanceSquared = xx * x * x + 2 * xy * x * y + yy * y * y;
  if (distanceSquared > radiusSquared || abs(column) > reachColumns || abs(row) > reachRows) return;
  const value = inline.always(squaredJut(centre + row * stride + 4 * column, distanceSquared));
  const isBetter = f32x4.gt(value, best);
  if (!v128.any_true(isBetter)) return;
  best = f32x4.pmax(best, value);
  v128.store(FOUND, v128.bitselect(i32x4.splat(column), v128.load(FOUND), isBetter));
  v128.store(FOUND, v128.bitselect(i32x4.splat(row), v128.load(FOUND, 16), isBetter), 16);
}

/** Searches the nine blocks, of the given level and side, round a place. */
function search(level: i32, side: i32, middleColumn: i32, middleRow: i32): void {
  const half = side >> 1;
  for (let row = middleRow - side; row <= middleRow + side; row += side) {
    const rows = max(0, abs(row) - half);
    if (rows > reachRows) continue;
    for (let column = middleColumn - side; column <= middleColumn + side; column += side) {
      if (level == 0) {
        inline.always(tryCell(column, row));
        continue;
      }
      const columns = max(0, abs(column) - half);
      const nearest = shear * (xx * f64(columns) * f64(columns) + yy * f64(rows) * f64(rows));
      if (columns > reachColumns || nearest > radiusSquared) continue;
      if (level <= topLevel) {
        const bound = inline.always(squaredJut(centre + level * layer + row * stride + 4 * column, nearest));
        if (!v128.any_true(f32x4.gt(f32x4.mul(bound, splat(SLACK)), best))) continue;
      }
      search(level - 1, side / 3, column, row);
    }
  }
}

export function jutRow(here: i32, result: i32, bytes: i32): void {
  let level = 0,
    side = 1;
  for (; (3 * side) >> 1 < max(reachColumns, reachRows); side *= 3) level++;
  for (let at = 0; at < bytes; at += 16) {
    centre = here + at;
    best = splat(0);
    // What was best for the last four cells is a good first guess: at the same offset, or the very same ground.
    const column = load<i32>(FOUND, 12),
      row = load<i32>(FOUND, 28);
    for (let back = 0; back <= 4; back++) tryCell(column - back, row);
    search(level, side, 0, 0);
    v128.store(result + at, keepVoids(f32x4.sqrt(best), v128.load(centre)));
  }
}
