// TIFF's predictor 3 for one band of 32-bit floats. Both ways work in place, through a spare row that has 16 more
// bytes on each side.

/** Rows must be a multiple of 16 samples long. */
export function differenceRows(start: usize, end: usize, samples: usize, spare: usize): void {
  const lowByte = i16x8.splat(0xff);
  store<u8>(spare - 1, 0);
  for (let row = start; row < end; row += 4 * samples) {
    for (let at: usize = 0; at < samples; at += 16) {
      const from = row + 4 * at;
      const a = v128.load(from),
        b = v128.load(from, 16),
        c = v128.load(from, 32),
        d = v128.load(from, 48);
      const evenFirst = evenBytes(a, b, lowByte),
        evenLast = evenBytes(c, d, lowByte);
      const oddFirst = oddBytes(a, b),
        oddLast = oddBytes(c, d);
      v128.store(spare + at, oddBytes(oddFirst, oddLast));
      v128.store(spare + samples + at, oddBytes(evenFirst, evenLast));
      v128.store(spare + 2 * samples + at, evenBytes(oddFirst, oddLast, lowByte));
      v128.store(spare + 3 * samples + at, evenBytes(evenFirst, evenLast, lowByte));
    }
    for (let at: usize = 0; at < 4 * samples; at += 16)
      v128.store(row + at, i8x16.sub(v128.load(spare + at), v128.load(spare + at - 1)));
  }
}

/** Takes rows of any length, and reads up to 15 bytes past the last. */
export function accumulateRows(start: usize, end: usize, samples: usize, spare: usize): void {
  const zero = i8x16.splat(0);
  const lastLane = i8x16.splat(15);
  for (let row = start; row < end; row += 4 * samples) {
    let carry = zero;
    for (let at: usize = 0; at < 4 * samples; at += 16) {
      // Running sums within each half by doubling, then from the first half to the second.
      let sums = v128.load(row + at);
      sums = i8x16.add(sums, i64x2.shl(sums, 8));
      sums = i8x16.add(sums, i64x2.shl(sums, 16));
      sums = i8x16.add(sums, i64x2.shl(sums, 32));
      sums = i8x16.add(sums, i8x16.shuffle(zero, sums, 0, 0, 0, 0, 0, 0, 0, 0, 23, 23, 23, 23, 23, 23, 23, 23));
      v128.store(spare + at, i8x16.add(sums, carry));
      carry = i8x16.add(carry, i8x16.swizzle(sums, lastLane));
    }
    let at: usize = 0;
    for (; at + 16 <= samples; at += 16) {
      const top = v128.load(spare + at),
        second = v128.load(spare + samples + at),
        third = v128.load(spare + 2 * samples + at),
        bottom = v128.load(spare + 3 * samples + at);
      storeJoined(row + 4 * at, zipFirst(bottom, third), zipFirst(second, top));
      storeJoined(row + 4 * at + 32, zipLast(bottom, third), zipLast(second, top));
    }
    for (; at < samples; at++) {
      for (let plane: usize = 0; plane < 4; plane++)
        store<u8>(row + 4 * at + 3 - plane, load<u8>(spare + plane * samples + at));
    }
  }
}

function evenBytes(a: v128, b: v128, lowByte: v128): v128 {
  return i8x16.narrow_i16x8_u(v128.and(a, lowByte), v128.and(b, lowByte));
}

function oddBytes(a: v128, b: v128): v128 {
  return i8x16.narrow_i16x8_u(i16x8.shr_u(a, 8), i16x8.shr_u(b, 8));
}

function zipFirst(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

function zipLast(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
}

function storeJoined(to: usize, lows: v128, highs: v128): void {
  v128.store(to, i16x8.shuffle(lows, highs, 0, 8, 1, 9, 2, 10, 3, 11));
  v128.store(to, i16x8.shuffle(lows, highs, 4, 12, 5, 13, 6, 14, 7, 15), 16);
}
