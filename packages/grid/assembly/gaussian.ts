// Weighted sums along lines of Float64 pairs, for the Gaussian blur.

const PAIR: usize = 16;

/** target += weight (a + b) */
export function addWeighted(target: usize, a: usize, b: usize, weight: f64, bytes: usize): void {
  const factor = f64x2.splat(weight);
  for (let at: usize = 0; at < bytes; at += PAIR) {
    const both = f64x2.add(v128.load(a + at), v128.load(b + at));
    v128.store(target + at, f64x2.add(v128.load(target + at), f64x2.mul(factor, both)));
  }
}

/** Running sums, one for each of up to 16 waves. */
const SUMS = memory.data(16 * 16, 16);

function gather(pair: v128, waves: usize, count: usize): void {
  for (let wave: usize = 0; wave < count; wave++) {
    const term = f64x2.mul(pair, v128.load64_splat(waves + 8 * wave));
    v128.store(SUMS + PAIR * wave, f64x2.add(v128.load(SUMS + PAIR * wave), term));
  }
}

function total(waves: usize, count: usize): v128 {
  let sum = f64x2.splat(0);
  for (let wave: usize = 0; wave < count; wave++)
    sum = f64x2.add(sum, f64x2.mul(v128.load(SUMS + PAIR * wave), v128.load64_splat(waves + 8 * wave)));
  return sum;
}

/**
 * Cell x becomes the sum over cells t from `firsts[x]` to `lasts[x]`, weighted by the dot product of the `waveCount`
 * values that `waves` holds for x and for t. Each window is split in two, as for plain sums.
 */
export function sumWaves(
  target: usize,
  line: usize,
  length: i32,
  firsts: usize,
  lasts: usize,
  waves: usize,
  waveCount: i32,
): void {
  const step = 8 * waveCount;
  for (let start = 0, end = 0; start < length; start = end) {
    const split = load<i32>(lasts + 4 * start) + 1;
    while (end < length && load<i32>(firsts + 4 * end) < split) end++;
    memory.fill(SUMS, 0, PAIR * waveCount);
    for (let x = end - 1, t = split - 1; x >= start; x--) {
      for (; t >= load<i32>(firsts + 4 * x); t--)
        inline.always(gather(v128.load(line + PAIR * t), waves + step * t, waveCount));
      v128.store(target + PAIR * x, inline.always(total(waves + step * x, waveCount)));
    }
    memory.fill(SUMS, 0, PAIR * waveCount);
    for (let x = start, t = split; x < end; x++) {
      for (; t <= load<i32>(lasts + 4 * x); t++)
        inline.always(gather(v128.load(line + PAIR * t), waves + step * t, waveCount));
      const rest = inline.always(total(waves + step * x, waveCount));
      v128.store(target + PAIR * x, f64x2.add(v128.load(target + PAIR * x), rest));
    }
  }
}
