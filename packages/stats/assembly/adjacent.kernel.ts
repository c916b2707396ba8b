// Measures of each cell and the eight round it, for `mapRows`.
import { above, below, bytes, here, result, SPAN_BYTES } from '../../grid/assembly/gradient';
import { dot, isValid, multiplyAdd, splat } from '../../grid/assembly/lanes';
import { degreesOf } from './steepness';
import { countValid, keepVoids, orZero } from './voids';

export { setRows } from '../../grid/assembly/gradient';

let columnsPerEast: f32, rowsPerEast: f32, columnsPerNorth: f32, rowsPerNorth: f32;

export function setCellsPerMetre(columnsEast: f32, rowsEast: f32, columnsNorth: f32, rowsNorth: f32): void {
  columnsPerEast = columnsEast;
  rowsPerEast = rowsEast;
  columnsPerNorth = columnsNorth;
  rowsPerNorth = rowsNorth;
}

/** From the cells at `at` to their neighbours some columns and rows away. Not valid if either is a void. */
function rise(at: usize, columns: i32, rows: i32): v128 {
  const line = rows < 0 ? above : rows > 0 ? below : here;
  return f32x4.sub(v128.load(line + at + 4 * columns), v128.load(here + at));
}

/** The mean of those that are valid, and NaN if neither is. */
function meanOfTwo(a: v128, b: v128): v128 {
  return f32x4.div(f32x4.add(orZero(a), orZero(b)), f32x4.add(countValid(a), countValid(b)));
}

function squares(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.add(dot(a, a, b, b), dot(c, c, d, d));
}

export function ruggednessRow(): void {
  // The first and last vectors always meet an edge.
  const last = (bytes - 1) & ~15;
  ruggednessAmongVoids(0);
  for (let start: usize = 16; start < last; start += SPAN_BYTES) {
    const end = min<usize>(start + SPAN_BYTES, last);
    if (ruggednessQuickly(start, end)) continue;
    for (let at = start; at < end; at += 16)
      if (!i32x4.all_true(isValid(v128.load(result + at)))) ruggednessAmongVoids(at);
  }
  ruggednessAmongVoids(last);
}

/** Works on a span as if it had no voids, and returns whether that was so. */
function ruggednessQuickly(start: usize, end: usize): bool {
  let top = above + start - 4,
    middle = here + start - 4,
    bottom = below + start - 4;
  let check = splat(0);
  for (let target = result + start, stop = result + end; target < stop; target += 16) {
    const z = v128.load(middle, 4);
    const sides = inline.always(
      squares(
        f32x4.sub(v128.load(top, 4), z),
        f32x4.sub(v128.load(bottom, 4), z),
        f32x4.sub(v128.load(middle), z),
        f32x4.sub(v128.load(middle, 8), z),
      ),
    );
    const corners = inline.always(
      squares(
        f32x4.sub(v128.load(top), z),
        f32x4.sub(v128.load(top, 8), z),
        f32x4.sub(v128.load(bottom), z),
        f32x4.sub(v128.load(bottom, 8), z),
      ),
    );
    const sum = f32x4.add(sides, corners);
    check = f32x4.add(check, sum);
    v128.store(target, f32x4.sqrt(sum));
    top += 16;
    middle += 16;
    bottom += 16;
  }
  return i32x4.all_true(isValid(check));
}

/** Sums in the same order, so a whole window gives the same bits either way. */
function ruggednessAmongVoids(at: usize): void {
  const sides = squares(
    orZero(rise(at, 0, -1)),
    orZero(rise(at, 0, 1)),
    orZero(rise(at, -1, 0)),
    orZero(rise(at, 1, 0)),
  );
  const corners = squares(
    orZero(rise(at, -1, -1)),
    orZero(rise(at, 1, -1)),
    orZero(rise(at, -1, 1)),
    orZero(rise(at, 1, 1)),
  );
  v128.store(result + at, keepVoids(f32x4.sqrt(f32x4.add(sides, corners)), v128.load(here + at)));
}

/** The mean unsigned grade to the two neighbours on a line. */
function gradeAlong(at: usize, columns: i32, rows: i32, perMetre: f32): v128 {
  return f32x4.mul(
    meanOfTwo(f32x4.abs(rise(at, columns, rows)), f32x4.abs(rise(at, -columns, -rows))),
    splat(perMetre),
  );
}

/** Takes 1 over the length of a step along each of the four lines. The result is degrees, or else grade times `scale`. */
export function averageSlopeRow(across: f32, down: f32, falling: f32, rising: f32, degrees: bool, scale: f32): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const a = inline.always(gradeAlong(at, 1, 0, across));
    const b = inline.always(gradeAlong(at, 0, 1, down));
    const c = inline.always(gradeAlong(at, 1, 1, falling));
    const d = inline.always(gradeAlong(at, 1, -1, rising));
    const sum = f32x4.add(f32x4.add(orZero(a), orZero(b)), f32x4.add(orZero(c), orZero(d)));
    const count = f32x4.add(f32x4.add(countValid(a), countValid(b)), f32x4.add(countValid(c), countValid(d)));
    const grade = f32x4.div(sum, f32x4.pmax(count, splat(1)));
    const value = degrees ? degreesOf(f32x4.mul(grade, grade)) : f32x4.mul(grade, splat(scale));
    v128.store(result + at, keepVoids(value, v128.load(here + at)));
  }
}

/** The mixed derivative, from the square of cells towards one corner. */
function twist(at: usize, columns: i32, rows: i32): v128 {
  const sides = f32x4.add(rise(at, columns, 0), rise(at, 0, rows));
  return f32x4.mul(f32x4.sub(rise(at, columns, rows), sides), splat(f32(columns * rows)));
}

/** uᵀ H v for the symmetric matrix H = [a b; b c], with u = (u1, u2) and v = (v1, v2). */
function form(a: v128, b: v128, c: v128, u1: v128, u2: v128, v1: v128, v2: v128): v128 {
  return dot(u1, dot(a, v1, b, v2), u2, dot(b, v1, c, v2));
}

/** The kinds are total, plan and profile. */
export function curvatureRow(kind: i32): void {
  const ce = splat(columnsPerEast),
    re = splat(rowsPerEast),
    cn = splat(columnsPerNorth),
    rn = splat(rowsPerNorth),
    zero = splat(0);
  for (let at: usize = 0; at < bytes; at += 16) {
    const left = inline.always(rise(at, -1, 0)),
      right = inline.always(rise(at, 1, 0)),
      up = inline.always(rise(at, 0, -1)),
      down = inline.always(rise(at, 0, 1));
    // Second derivatives by column and row.
    const cc = orZero(f32x4.add(left, right));
    const rr = orZero(f32x4.add(up, down));
    const falling = inline.always(meanOfTwo(inline.always(twist(at, 1, 1)), inline.always(twist(at, -1, -1))));
    const rising = inline.always(meanOfTwo(inline.always(twist(at, 1, -1)), inline.always(twist(at, -1, 1))));
    const cr = orZero(inline.always(meanOfTwo(falling, rising)));
    let bend: v128;
    if (kind == 0) {
      bend = f32x4.add(
        inline.always(form(cc, cr, rr, ce, re, ce, re)),
        inline.always(form(cc, cr, rr, cn, rn, cn, rn)),
      );
    } else {
      const perColumn = orZero(inline.always(meanOfTwo(right, f32x4.neg(left))));
      const perRow = orZero(inline.always(meanOfTwo(down, f32x4.neg(up))));
      const p = dot(perColumn, ce, perRow, re);
      const q = dot(perColumn, cn, perRow, rn);
      const squared = dot(p, p, q, q);
      // The second derivative along the contour or the line of fall, whose direction is turned into columns and rows.
      const east = kind == 1 ? f32x4.neg(q) : p;
      const north = kind == 1 ? p : q;
      const columns = dot(east, ce, north, cn);
      const rows = dot(east, re, north, rn);
      const along = f32x4.div(inline.always(form(cc, cr, rr, columns, rows, columns, rows)), squared);
      const stretch = f32x4.add(squared, splat(1));
      bend = orZero(f32x4.div(along, kind == 1 ? f32x4.sqrt(squared) : f32x4.mul(stretch, f32x4.sqrt(stretch))));
    }
    v128.store(result + at, keepVoids(f32x4.sub(zero, bend), v128.load(here + at)));
  }
}

/** The rise to a neighbour, or if that is missing, the same rise as from the opposite one. */
function riseOrMirror(at: usize, columns: i32, rows: i32): v128 {
  const own = rise(at, columns, rows);
  return v128.bitselect(own, orZero(f32x4.neg(rise(at, -columns, -rows))), isValid(own));
}

function tiltedArea(perColumn: v128, perRow: v128): v128 {
  const east = dot(perColumn, splat(columnsPerEast), perRow, splat(rowsPerEast));
  const north = dot(perColumn, splat(columnsPerNorth), perRow, splat(rowsPerNorth));
  return f32x4.sqrt(multiplyAdd(east, east, multiplyAdd(north, north, splat(1))));
}

/** The mean area ratio of the four triangles that have their right angle at the cell. */
export function areaRatioRow(): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const right = inline.always(riseOrMirror(at, 1, 0)),
      left = f32x4.neg(inline.always(riseOrMirror(at, -1, 0))),
      down = inline.always(riseOrMirror(at, 0, 1)),
      up = f32x4.neg(inline.always(riseOrMirror(at, 0, -1)));
    const falling = f32x4.add(inline.always(tiltedArea(left, up)), inline.always(tiltedArea(right, down)));
    const rising = f32x4.add(inline.always(tiltedArea(right, up)), inline.always(tiltedArea(left, down)));
    v128.store(result + at, keepVoids(f32x4.mul(f32x4.add(falling, rising), splat(0.25)), v128.load(here + at)));
  }
}

function exceeds(at: usize, columns: i32, rows: i32, sign: f32, threshold: f32): v128 {
  const step = f32x4.mul(rise(at, columns, rows), splat(sign));
  return v128.and(f32x4.gt(step, splat(threshold)), isValid(step));
}

/** 1 where both neighbours in the row, or both in the column, are beyond the threshold: below for a `sign` of -1. */
export function creaseRow(sign: f32, threshold: f32): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const across = v128.and(
      inline.always(exceeds(at, -1, 0, sign, threshold)),
      inline.always(exceeds(at, 1, 0, sign, threshold)),
    );
    const down = v128.and(
      inline.always(exceeds(at, 0, -1, sign, threshold)),
      inline.always(exceeds(at, 0, 1, sign, threshold)),
    );
    v128.store(result + at, keepVoids(v128.and(v128.or(across, down), splat(1)), v128.load(here + at)));
  }
}
