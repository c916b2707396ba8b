// The exact distance transform of a plane, a row at a time. Every pointer is to a row, with room for whole vectors.
import { splat } from './lanes';

/** From Float64 values to Float32 marks: 0 for a target, 1 for any other valid cell and -1 for a void. */
export function markRow(marks: usize, values: usize, count: usize, nodata: f64, low: f64, high: f64): void {
  const one = f64x2.splat(1);
  for (let index: usize = 0; index < count; index += 2) {
    const z = v128.load(values + 8 * index);
    const valid = v128.and(f64x2.eq(f64x2.sub(z, z), f64x2.splat(0)), f64x2.ne(z, f64x2.splat(nodata)));
    const target = v128.and(f64x2.ge(z, f64x2.splat(low)), f64x2.le(z, f64x2.splat(high)));
    const mark = v128.bitselect(v128.andnot(one, target), f64x2.neg(one), valid);
    v128.store64_lane(marks + 4 * index, f32x4.demote_f64x2_zero(mark), 0);
  }
}

/** `away` counts the rows up to the nearest target in each column. The marks become those counts, negative at voids. */
export function stepDown(marks: usize, away: usize, bytes: usize): void {
  const one = splat(1);
  for (let at: usize = 0; at < bytes; at += 16) {
    const mark = v128.load(marks + at);
    const rows = v128.and(f32x4.add(v128.load(away + at), one), f32x4.ne(mark, splat(0)));
    v128.store(away + at, rows);
    v128.store(marks + at, f32x4.mul(rows, mark));
  }
}

/** On the way back, `away` becomes the rows to the nearest target in each column, up or down. */
export function stepUp(cells: usize, away: usize, bytes: usize): void {
  const one = splat(1);
  for (let at: usize = 0; at < bytes; at += 16)
    v128.store(away + at, f32x4.pmin(f32x4.abs(v128.load(cells + at)), f32x4.add(v128.load(away + at), one)));
}

/** A point of the hull is three Float64 values, at these offsets. */
const SITE: usize = 0;
const KEY: usize = 8;
const RISE: usize = 16;
const POINT: usize = 24;

/**
 * In columns, the squared distance from column c to site s is c² - 2 c s + key, with key = s² + rise and rise the
 * squared way to the target in the site's column. So the sites that matter are the lower convex hull of the points
 * (s, key), which needs no division. Returns the hull's end.
 */
function lowerHull(hull: usize, away: usize, count: i32, stretch: f64): usize {
  let end = hull;
  for (let column = 0; column < count; column++) {
    const rows = <f64>load<f32>(away + 4 * column);
    if (rows == Infinity) continue;
    // Only the ends of a run of targets can be nearest to a cell outside it.
    if (rows == 0 && column > 0 && column < count - 1) {
      if ((load<u32>(away + 4 * column - 4) | load<u32>(away + 4 * column, 4)) == 0) continue;
    }
    const site = <f64>column;
    const rise = stretch * rows * rows;
    const key = site * site + rise;
    for (; end > hull + POINT; end -= POINT) {
      const before = end - 2 * POINT;
      const lastSite = load<f64>(before, POINT + SITE);
      const lastKey = load<f64>(before, POINT + KEY);
      if (
        (lastKey - load<f64>(before, KEY)) * (site - lastSite) <
        (key - lastKey) * (lastSite - load<f64>(before, SITE))
      )
        break;
    }
    store<f64>(end, site, SITE);
    store<f64>(end, key, KEY);
    store<f64>(end, rise, RISE);
    end += POINT;
  }
  return end;
}

/** Turns the cells into metres, given cells of `x` by `y` metres. `hull` has room for three values a column. */
export function spreadAlong(cells: usize, away: usize, hull: usize, count: i32, x: f64, y: f64): void {
  const end = lowerHull(hull, away, count, (y / x) * (y / x));
  let at = hull;
  for (let column = 0; column < count; column++) {
    const cell = load<f32>(cells + 4 * column);
    if (cell == 0) continue;
    if (cell < 0 || end == hull) {
      store<f32>(cells + 4 * column, NaN);
      continue;
    }
    const here = <f64>column;
    for (; at + POINT < end; at += POINT) {
      const gain = load<f64>(at, POINT + KEY) - load<f64>(at, KEY);
      if (gain >= 2 * here * (load<f64>(at, POINT + SITE) - load<f64>(at, SITE))) break;
    }
    const across = here - load<f64>(at, SITE);
    store<f32>(cells + 4 * column, <f32>(x * sqrt<f64>(across * across + load<f64>(at, RISE))));
  }
}
