// Deflate (RFC 1951) with Huffman codes and runs of one byte, and no search for other matches. After a predictor, heights
// have few others, so the result is about as small, in a tenth of the time. It reads 16 bytes past its input.
import { assignCodes, CODES, COUNTS, reversed, SYMBOLS } from './huffman';

const END_OF_BLOCK: u32 = 256;
const LONGEST_RUN: u32 = 258;
/** Each block has codes of its own. */
const BLOCK_BYTES: usize = 1 << 18;
/** Where each run of a block starts, and its length. The shortest is 4 bytes. */
const RUNS = memory.data(2 * <i32>BLOCK_BYTES + 8, 16);
const ADLER_MODULUS: u64 = 65521;

let to: usize, pending: u64, pendingBits: u64;

/** Writes a zlib stream (RFC 1950) of an input that is not empty, and returns its length. */
export function deflate(input: usize, length: usize, output: usize): usize {
  to = output;
  pending = pendingBits = 0;
  put(0x0178, 16);
  for (let start = input, last = input + length; start < last; start += BLOCK_BYTES) {
    const end = min(last, start + BLOCK_BYTES);
    const runsEnd = findRuns(start, end);
    countSymbols(start, end, runsEnd);
    assignCodes();
    putHeader(end == last);
    putBlock(start, end, runsEnd);
  }
  put(0, (<u32>-pendingBits) & 7);
  put(bswap<u32>(adler32(input, input + length)), 32);
  return to - output;
}

/** A bit for each of 16 bytes, set if it equals the one before. */
function repeats(at: usize): u32 {
  return i8x16.bitmask(i8x16.eq(v128.load(at), v128.load(at - 1)));
}

function findRuns(start: usize, end: usize): usize {
  let run = RUNS;
  for (let at = start + 1; at < end;) {
    let starts = repeats(at);
    starts &= starts >>> 1;
    starts &= starts >>> 2;
    if (starts == 0) {
      at += 13;
      continue;
    }
    at += ctz(starts);
    if (at + 4 > end) break;
    const most = min<usize>(LONGEST_RUN, end - at);
    let length: usize = 0;
    for (let step: usize = 16; step == 16 && length < most; length += step) step = ctz(~repeats(at + length));
    length = min(length, most);
    store<u32>(run, at);
    store<u32>(run, length, 4);
    run += 8;
    at += length;
  }
  return run;
}

/** How many bits follow the symbol for a run's length. */
function extraBits(length: u32): u32 {
  return length == LONGEST_RUN || length < 11 ? 0 : 29 - clz(length - 3);
}

function lengthSymbol(length: u32): u32 {
  const extra = extraBits(length);
  return length == LONGEST_RUN ? 285 : 257 + 4 * extra + ((length - 3) >>> extra);
}

function count(symbol: u32): void {
  store<u32>(symbol << 2, load<u32>(symbol << 2, COUNTS) + 1, COUNTS);
}

function countSymbols(start: usize, end: usize, runsEnd: usize): void {
  memory.fill(COUNTS, 0, 4 * SYMBOLS);
  count(END_OF_BLOCK);
  for (let run = RUNS, at = start; ; run += 8) {
    const stop = run < runsEnd ? <usize>load<u32>(run) : end;
    for (; at + 4 <= stop; at += 4) {
      inline.always(count(load<u8>(at)));
      inline.always(count(load<u8>(at, 1)));
      inline.always(count(load<u8>(at, 2)));
      inline.always(count(load<u8>(at, 3)));
    }
    for (; at < stop; at++) inline.always(count(load<u8>(at)));
    if (run == runsEnd) return;
    inline.always(count(inline.always(lengthSymbol(load<u32>(run, 4)))));
    at += load<u32>(run, 4);
  }
}

function put(bits: u64, length: u32): void {
  pending |= bits << pendingBits;
  pendingBits += length;
  store<u64>(to, pending);
  to += <usize>(pendingBits >>> 3);
  pending >>>= pendingBits & 56;
  pendingBits &= 7;
}

/** The lengths of the codes are themselves written in four bits each. There are two distances, of one bit. */
function putHeader(isLast: bool): void {
  put((<u32>isLast) | (2 << 1) | ((SYMBOLS - 257) << 3) | (1 << 8) | (15 << 13), 17);
  for (let index = 0; index < 19; index++) put(index < 3 ? 0 : 4, 3);
  for (let symbol: u32 = 0; symbol < SYMBOLS + 2; symbol++)
    put(reversed(symbol < SYMBOLS ? codeOf(symbol) & 255 : 1, 4), 4);
}

function codeOf(symbol: u32): u32 {
  return load<u32>(symbol << 2, CODES);
}

function putBlock(start: usize, end: usize, runsEnd: usize): void {
  for (let run = RUNS, at = start; ; run += 8) {
    inline.always(putLiterals(at, run < runsEnd ? <usize>load<u32>(run) : end));
    if (run == runsEnd) break;
    const length = load<u32>(run, 4);
    const extra = inline.always(extraBits(length));
    const code = codeOf(inline.always(lengthSymbol(length)));
    // The last bit, 0, is the distance of 1.
    inline.always(put((code >>> 8) | (((length - 3) & ((1 << extra) - 1)) << (code & 255)), (code & 255) + extra + 1));
    at = load<u32>(run) + length;
  }
  put(codeOf(END_OF_BLOCK) >>> 8, codeOf(END_OF_BLOCK) & 255);
}

/** Two codes as one: a shift by a code is a shift by its length, which is in its lowest bits. */
function joined(first: u32, second: u32): u64 {
  return (first >>> 8) | ((second >>> 8) << first);
}

function putLiterals(at: usize, stop: usize): void {
  for (; at + 4 <= stop; at += 4) {
    const a = codeOf(load<u8>(at)),
      b = codeOf(load<u8>(at, 1)),
      c = codeOf(load<u8>(at, 2)),
      d = codeOf(load<u8>(at, 3));
    const bits = inline.always(joined(a, b)) | (inline.always(joined(c, d)) << u64(a + b));
    inline.always(put(bits, (a + b + c + d) & 255));
  }
  for (; at < stop; at++) inline.always(put(codeOf(load<u8>(at)) >>> 8, codeOf(load<u8>(at)) & 255));
}

function laneSum(lanes: v128): u64 {
  const pairs = i64x2.add(i64x2.extend_low_i32x4_u(lanes), i64x2.extend_high_i32x4_u(lanes));
  return i64x2.extract_lane(pairs, 0) + i64x2.extract_lane(pairs, 1);
}

/** `low` is 1 plus the bytes so far, and `high` the sum of every `low`. */
function adler32(at: usize, end: usize): u32 {
  let low: u64 = 1,
    high: u64 = 0;
  while (at + 16 <= end) {
    const length = min<usize>(4096, (end - at) & ~15);
    let sums = i32x4.splat(0),
      earlier = sums,
      weighted = sums;
    for (const stop = at + length; at < stop; at += 16) {
      const first = v128.load8x8_u(at),
        last = v128.load8x8_u(at, 8);
      earlier = i32x4.add(earlier, sums);
      sums = i32x4.add(sums, i32x4.dot_i16x8_s(i16x8.add(first, last), i16x8.splat(1)));
      weighted = i32x4.add(weighted, i32x4.dot_i16x8_s(first, i16x8(16, 15, 14, 13, 12, 11, 10, 9)));
      weighted = i32x4.add(weighted, i32x4.dot_i16x8_s(last, i16x8(8, 7, 6, 5, 4, 3, 2, 1)));
    }
    high = (high + length * low + 16 * laneSum(earlier) + laneSum(weighted)) % ADLER_MODULUS;
    low = (low + laneSum(sums)) % ADLER_MODULUS;
  }
  for (; at < end; at++) high += low += load<u8>(at);
  return <u32>(((high % ADLER_MODULUS) << 16) | (low % ADLER_MODULUS));
}
