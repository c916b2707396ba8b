// The arithmetic is that of `quickBilinear` and `along`, in Float64 and in the same order, so both give the same bits.
// A row goes through three short loops, of which the processor can overlap many turns: that is a third quicker than one long loop.

const LONGEST_ROW = 256;
/** With a pair to spare. */
const PLACES = LONGEST_ROW + 2;
/** For each place and axis: the offset of the cell before it, in bytes, and its share of the way to the next. */
const OFFSETS = memory.data(2 * 8 * PLACES, 16);
const SHARES = memory.data(2 * 8 * PLACES, 16);
const DOWNWARD: usize = 8 * PLACES;
/** V8 would work out a splat afresh on every turn of a loop, but leaves a load from here outside it. */
const SPLATS = memory.data(16, 16);
/** Added to a small whole number, it leaves that number in the low bits. */
const TO_BITS: f64 = 4503599627370496;

let cells: usize, width: i32, height: i32, firstX: f64, firstY: f64;

/** A window of the source, in Float32 with NaN for voids, and where the centre of its first cell lies. */
export function setWindow(pointer: usize, columns: i32, rows: i32, x: f64, y: f64): void {
  cells = pointer;
  width = columns;
  height = rows;
  firstX = x;
  firstY = y;
}

/** The most places that `sampleRow` has room for. */
export function longestRow(): i32 {
  return LONGEST_ROW;
}

function held(value: f64): v128 {
  store<f64>(SPLATS, value);
  return v128.load64_splat(SPLATS);
}

/** Along one axis of `size` cells, `stride` bytes apart. A place off the window gets the first cell, and NaN for a share. */
function locate(
  start: usize,
  count: usize,
  first: f64,
  p0: f64,
  p1: f64,
  p2: f64,
  origin: f64,
  size: f64,
  stride: f64,
): void {
  const constant = held(p0),
    linear = held(p1),
    square = held(p2),
    zero = held(0),
    two = held(2),
    origins = held(origin),
    last = held(size - 1),
    strides = held(stride),
    toBits = held(TO_BITS);
  let step = f64x2.replace_lane(f64x2.splat(first), 1, first + 1);
  for (let at = start, end = start + 8 * count; at < end; at += 16, step = f64x2.add(step, two)) {
    const along = f64x2.add(constant, f64x2.mul(step, f64x2.add(linear, f64x2.mul(step, square))));
    const place = f64x2.sub(along, origins);
    const isOutside = v128.or(f64x2.lt(place, zero), f64x2.ge(place, last));
    const before = f64x2.floor(place);
    v128.store(at, f64x2.add(v128.andnot(f64x2.mul(before, strides), isOutside), toBits), OFFSETS);
    v128.store(at, v128.or(f64x2.sub(place, before), isOutside), SHARES);
  }
}

function pairAt(pointer: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(pointer));
}

/** From the left to the right cell of two pairs. */
function between(first: v128, second: v128, share: v128): v128 {
  const left = f64x2.shuffle(first, second, 0, 2);
  return f64x2.add(left, f64x2.mul(share, f64x2.sub(f64x2.shuffle(first, second, 1, 3), left)));
}

/**
 * Samples `count` places on two finite parabolas, from step `first`, and may write one more. A place without four valid
 * cells round it gives no finite value. Returns whether all were finite.
 */
export function sampleRow(
  result: usize,
  first: f64,
  count: usize,
  x0: f64,
  x1: f64,
  x2: f64,
  y0: f64,
  y1: f64,
  y2: f64,
): bool {
  const upperCells = cells,
    lowerCells = cells + 4 * width;
  locate(0, count, first, x0, x1, x2, firstX, width, 4);
  locate(DOWNWARD, count, first, y0, y1, y2, firstY, height, 4 * width);
  let check = f64x2.splat(0);
  for (let at: usize = 0, end: usize = 8 * count; at < end; at += 16, result += 8) {
    const one = load<usize>(at, OFFSETS) + load<usize>(at, OFFSETS + DOWNWARD);
    const other = load<usize>(at, OFFSETS + 8) + load<usize>(at, OFFSETS + DOWNWARD + 8);
    const across = v128.load(at, SHARES);
    const upper = inline.always(between(pairAt(upperCells + one), pairAt(upperCells + other), across));
    const lower = inline.always(between(pairAt(lowerCells + one), pairAt(lowerCells + other), across));
    const value = f64x2.add(upper, f64x2.mul(v128.load(at, SHARES + DOWNWARD), f64x2.sub(lower, upper)));
    check = f64x2.add(check, value);
    v128.store64_lane(result, f32x4.demote_f64x2_zero(value), 0);
  }
  return i64x2.all_true(f64x2.eq(f64x2.sub(check, check), f64x2.splat(0)));
}
