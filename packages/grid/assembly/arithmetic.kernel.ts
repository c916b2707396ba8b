// Cell-by-cell arithmetic. Cells are Float32, but the work is in Float64, so that a result is rounded only once.
import { isValid, splat } from './lanes';

// Each class is a formula of a cell z and of p, q and r, of which p and q may vary by cell.

class WeightedSum {
  of(z: v128, p: v128, q: v128, _r: v128): v128 {
    return f64x2.add(z, f64x2.mul(p, q));
  }
}

class Product {
  of(z: v128, p: v128, _q: v128, _r: v128): v128 {
    return f64x2.mul(z, p);
  }
}

/** From z at q = 0 to p at q = 1, exact at both ends. r is 1. */
class Blend {
  of(z: v128, p: v128, q: v128, r: v128): v128 {
    return f64x2.add(f64x2.mul(z, f64x2.sub(r, q)), f64x2.mul(p, q));
  }
}

class Clamp {
  of(z: v128, p: v128, q: v128, _r: v128): v128 {
    return f64x2.pmin(f64x2.pmax(z, p), q);
  }
}

/** The share of the way from p to p + q, in steps if there are r > 0 levels; then that share from `low` to `high`. */
class Stretch {
  of(z: v128, p: v128, q: v128, r: v128): v128 {
    const one = f64x2.splat(1);
    let share = f64x2.div(f64x2.sub(z, p), q);
    if (f64x2.extract_lane(r, 0) > 0)
      share = f64x2.pmin(f64x2.div(f64x2.floor(f64x2.mul(share, r)), f64x2.sub(r, one)), one);
    return f64x2.add(f64x2.mul(f64x2.splat(low), f64x2.sub(one, share)), f64x2.mul(f64x2.splat(high), share));
  }
}

/** Down to a multiple of p. A cell within a share q below one is on it: that is Float32's rounding. */
class Step {
  of(z: v128, p: v128, q: v128, _r: v128): v128 {
    return f64x2.mul(f64x2.floor(f64x2.div(f64x2.add(z, f64x2.mul(f64x2.abs(z), q)), p)), p);
  }
}

let low: f64 = 0;
let high: f64 = 1;

export function setEnds(atLowest: f64, atHighest: f64): void {
  low = atLowest;
  high = atHighest;
}

function widen(cells: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(cells));
}

function run<F>(cells: usize, bytes: usize, ps: usize, p: f64, qs: usize, q: f64, r: f64): void {
  const nan = splat(NaN);
  for (let at: usize = 0; at < bytes; at += 8) {
    const z = inline.always(widen(cells + at));
    const first = ps ? inline.always(widen(ps + at)) : f64x2.splat(p);
    const second = qs ? inline.always(widen(qs + at)) : f64x2.splat(q);
    const value = inline.always(changetype<F>(0).of(z, first, second, f64x2.splat(r)));
    // z - z carries a void through any formula.
    const narrow = f32x4.demote_f64x2_zero(f64x2.add(value, f64x2.sub(z, z)));
    v128.store64_lane(cells + at, v128.bitselect(narrow, nan, inline.always(isValid(narrow))), 0);
  }
}

/** Rewrites cells. `ps` and `qs` point to the cells of p and q, or are 0 where one number serves for all. */
export function apply(formula: i32, cells: usize, bytes: usize, ps: usize, p: f64, qs: usize, q: f64, r: f64): void {
  if (formula == 0) run<WeightedSum>(cells, bytes, ps, p, qs, q, r);
  else if (formula == 1) run<Product>(cells, bytes, ps, p, qs, q, r);
  else if (formula == 2) run<Blend>(cells, bytes, ps, p, qs, q, r);
  else if (formula == 3) run<Clamp>(cells, bytes, ps, p, qs, q, r);
  else if (formula == 4) run<Stretch>(cells, bytes, ps, p, qs, q, r);
  else run<Step>(cells, bytes, ps, p, qs, q, r);
}
