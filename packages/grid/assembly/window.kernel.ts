// Sums and minima over sliding windows, on pairs of Float64 values. Nothing is ever subtracted: a window is put
// together from two runs that lie inside it, so a huge value cannot spoil the windows that do not hold it.

export { addWeighted, sumWaves } from './gaussian';

const PAIR: usize = 16;

class Sum {
  empty(): v128 {
    return f64x2.splat(0);
  }
  join(a: v128, b: v128): v128 {
    return f64x2.add(a, b);
  }
}

class Least {
  empty(): v128 {
    return f64x2.splat(Infinity);
  }
  join(a: v128, b: v128): v128 {
    return f64x2.pmin(a, b);
  }
}

function joinAll<Fold extends Sum>(target: usize, a: usize, b: usize, bytes: usize): void {
  const fold = changetype<Fold>(0);
  for (let at: usize = 0; at < bytes; at += PAIR)
    v128.store(target + at, inline.always(fold.join(v128.load(a + at), v128.load(b + at))));
}

export function joinRows(least: bool, target: usize, a: usize, b: usize, bytes: usize): void {
  if (least) joinAll<Least>(target, a, b, bytes);
  else joinAll<Sum>(target, a, b, bytes);
}

/** Cut into blocks of its own length, a window is the end of one block and the start of the next (van Herk 1992). */
function slide<Fold extends Sum>(target: usize, line: usize, bytes: usize, span: usize, step: usize): void {
  const fold = changetype<Fold>(0);
  for (let block: usize = 0; block < bytes; block += span) {
    let run = fold.empty();
    for (let at = block + span; at > block;) {
      at -= step;
      run = inline.always(fold.join(run, v128.load(line + at)));
      v128.store(target + at, run);
    }
    run = fold.empty();
    const end = min(block + span, bytes);
    const ahead = line + span - step;
    for (let at = block + step; at < end; at += step) {
      run = inline.always(fold.join(run, v128.load(ahead + at)));
      v128.store(target + at, inline.always(fold.join(run, v128.load(target + at))));
    }
  }
}

/** `line` starts at the first cell of the first window. A window is `span` bytes long, and a cell `step`. */
export function slideAlong(least: bool, target: usize, line: usize, bytes: usize, span: usize, step: usize): void {
  for (let pair: usize = 0; pair < step; pair += PAIR) {
    if (least) slide<Least>(target + pair, line + pair, bytes, span, step);
    else slide<Sum>(target + pair, line + pair, bytes, span, step);
  }
}

/** Float32 heights to (z, 1) for sums, or to (z, -z) for minima. Voids become pairs that change nothing. */
export function pairHeights(least: bool, target: usize, heights: usize, count: usize): void {
  const empty = f64x2.splat(least ? Infinity : 0);
  const one = f64x2.splat(1);
  for (let index: usize = 0; index < count; index += 2) {
    const z = f64x2.promote_low_f32x4(v128.load64_zero(heights + 4 * index));
    const valid = f64x2.eq(f64x2.sub(z, z), f64x2.splat(0));
    const first = v128.bitselect(z, empty, valid);
    const second = v128.bitselect(least ? f64x2.neg(z) : one, empty, valid);
    v128.store(target + PAIR * index, v128.shuffle<f64>(first, second, 0, 2));
    v128.store(target + PAIR * index, v128.shuffle<f64>(first, second, 1, 3), PAIR);
  }
}

/** Replaces heights by a statistic of their windows: 0 mean, 1 height above the mean, 2 min, 3 max, 4 range. */
export function finishHeights(statistic: i32, heights: usize, pairs: usize, count: usize): void {
  for (let index: usize = 0; index < count; index += 2) {
    const z = f64x2.promote_low_f32x4(v128.load64_zero(heights + 4 * index));
    const left = v128.load(pairs + PAIR * index);
    const right = v128.load(pairs + PAIR * index, PAIR);
    const first = v128.shuffle<f64>(left, right, 0, 2);
    const second = v128.shuffle<f64>(left, right, 1, 3);
    let value = first;
    if (statistic == 0) value = f64x2.div(first, second);
    else if (statistic == 1) value = f64x2.sub(z, f64x2.div(first, second));
    else if (statistic == 3) value = f64x2.neg(second);
    else if (statistic == 4) value = f64x2.sub(f64x2.neg(second), first);
    // z - z is NaN at a void and 0 elsewhere.
    v128.store64_lane(heights + 4 * index, f32x4.demote_f64x2_zero(f64x2.add(value, f64x2.sub(z, z))), 0);
  }
}
