import { splat } from '../../grid/assembly/lanes';
import { stride } from './patch';
import { keepVoids } from './voids';

export { setPatch } from './patch';

/** For each of four lines through the cell: the bytes in a step, the number of steps, and 1 over the length of one. */
const LINES = memory.data(64);
/** By 9 times the directions that are lower, plus those that are higher. */
const CLASSES = memory.data(4 * 81);

export function setLine(line: i32, columns: i32, rows: i32, steps: i32, perMetre: f32): void {
  store<i32>(LINES + 16 * line, 4 * columns + stride * rows);
  store<i32>(LINES + 16 * line, steps, 4);
  store<f32>(LINES + 16 * line, perMetre, 8);
}

export function setClass(lower: i32, higher: i32, value: f32): void {
  store<f32>(CLASSES + 4 * (9 * lower + higher), value);
}

/** 1 where the ground along a ray is higher, -1 where it is lower, and 0 where it is level or unseen. */
function verdict(most: v128, least: v128, flat: v128): v128 {
  const fall = f32x4.neg(least);
  const isHigher = f32x4.gt(most, f32x4.pmax(fall, flat));
  const isLower = f32x4.gt(fall, f32x4.pmax(most, flat));
  return i32x4.sub(isLower, isHigher);
}

/** `reciprocals` points to 1, 1/2, 1/3 and so on. */
export function geomorphonRow(here: i32, result: i32, bytes: i32, reciprocals: i32, flatGrade: f32): void {
  const flat = splat(flatGrade);
  for (let at = 0; at < bytes; at += 16) {
    const z = v128.load(here + at);
    let decided = i32x4.splat(0),
      balance = i32x4.splat(0);
    for (let line = LINES; line < LINES + 64; line += 16) {
      const step = load<i32>(line);
      let mostAhead = splat(-Infinity),
        leastAhead = splat(Infinity),
        mostBehind = mostAhead,
        leastBehind = leastAhead;
      let ahead = here + at,
        behind = ahead;
      for (let tap = reciprocals, end = tap + 4 * load<i32>(line, 4); tap != end; tap += 4) {
        ahead += step;
        behind -= step;
        const reciprocal = v128.load32_splat(tap);
        const forwards = f32x4.mul(f32x4.sub(v128.load(ahead), z), reciprocal);
        const backwards = f32x4.mul(f32x4.sub(v128.load(behind), z), reciprocal);
        mostAhead = f32x4.pmax(mostAhead, forwards);
        leastAhead = f32x4.pmin(leastAhead, forwards);
        mostBehind = f32x4.pmax(mostBehind, backwards);
        leastBehind = f32x4.pmin(leastBehind, backwards);
      }
      const perMetre = v128.load32_splat(line, 8);
      const first = inline.always(verdict(f32x4.mul(mostAhead, perMetre), f32x4.mul(leastAhead, perMetre), flat));
      const second = inline.always(verdict(f32x4.mul(mostBehind, perMetre), f32x4.mul(leastBehind, perMetre), flat));
      // Where a ray meets no valid cell, the ground is taken to run on as it comes.
      const a = v128.bitselect(first, i32x4.neg(second), f32x4.ge(mostAhead, leastAhead));
      const b = v128.bitselect(second, i32x4.neg(first), f32x4.ge(mostBehind, leastBehind));
      decided = i32x4.add(decided, i32x4.add(i32x4.abs(a), i32x4.abs(b)));
      balance = i32x4.add(balance, i32x4.add(a, b));
    }
    // 4 bytes times (9 lower + higher), with lower = (decided - balance) / 2 and higher = (decided + balance) / 2.
    const place = i32x4.sub(i32x4.mul(decided, i32x4.splat(20)), i32x4.shl(balance, 4));
    let classes = v128.load32_splat(CLASSES + i32x4.extract_lane(place, 0));
    classes = v128.load32_lane(CLASSES + i32x4.extract_lane(place, 1), classes, 1);
    classes = v128.load32_lane(CLASSES + i32x4.extract_lane(place, 2), classes, 2);
    classes = v128.load32_lane(CLASSES + i32x4.extract_lane(place, 3), classes, 3);
    v128.store(result + at, keepVoids(classes, z));
  }
}
