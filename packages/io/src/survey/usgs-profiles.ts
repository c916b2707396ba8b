import type { ByteSource } from '../bytes/byte-source.js';
import { damaged } from '../bytes/data-errors.js';
import { charactersOf } from '../bytes/read-exactly.js';
import { rasterNumber } from '../text/parse-number.js';

/** The head of a "type B" record: one column of heights, from south to north. */
export interface Profile {
  readonly count: number;
  readonly x: number;
  readonly y: number;
  /** Added to each height. */
  readonly datum: number;
  /** Where the record and its heights start in the file. */
  readonly start: number;
  readonly heightsStart: number;
}

const [SPACE, PLUS, MINUS, POINT, ZERO, NINE] = [32, 43, 45, 46, 48, 57];
const REAL_WIDTH = 24;
const INTEGER_WIDTH = 6;

/**
 * The next profile at or after a position. Writers differ in padding and line ends, and some leave stale heights at the
 * end of a block, so it is found by its shape: four integers and then five reals.
 */
export function findProfile(bytes: Uint8Array, from: number): Profile | undefined {
  const near = bytes.subarray(0, from + 4096);
  for (let point = near.indexOf(POINT, from); point >= 0; point = near.indexOf(POINT, point + 1)) {
    const lead = Math.max(from, point - 2 * REAL_WIDTH);
    const integers = /(\d+) +\d+((?: +[-+]?|[-+])\d*)$/.exec(charactersOf(bytes, lead, point));
    if (!integers) continue;
    const reals = point - integers[2].length;
    const [x, y, datum, ...range] = [0, 1, 2, 3, 4].map(
      (field) => rasterNumber(charactersOf(bytes, reals + field * REAL_WIDTH, reals + (field + 1) * REAL_WIDTH)) ?? NaN,
    );
    if (![x, y, datum, ...range].every(Number.isFinite)) continue;
    return {
      count: Number(integers[1]),
      x,
      y,
      datum,
      start: reals - 4 * INTEGER_WIDTH,
      heightsStart: reals + 5 * REAL_WIDTH,
    };
  }
  return undefined;
}

/** Fills `heights`, and returns the position after them. */
export function readHeights(file: ByteSource, bytes: Uint8Array, from: number, heights: Int32Array): number {
  let at = from;
  for (let index = 0; index < heights.length; index++) {
    const fieldStart = at;
    while (bytes[at] <= SPACE) at++;
    const start = at;
    const sign = bytes[at];
    if (sign === MINUS || sign === PLUS) at++;
    let end = at;
    while (end < start + 1024 && bytes[end] >= ZERO && bytes[end] <= NINE) end++;
    // At the end of the file, only whole fields will do, after any of the 4 blanks that end a block.
    const spare = (end - fieldStart) % INTEGER_WIDTH;
    const isWhole =
      end - fieldStart >= INTEGER_WIDTH && (spare === 0 || start - fieldStart >= 4 || bytes[fieldStart] < SPACE);
    if (end >= bytes.length && (end === at || !isWhole)) throw damaged(file, 'it ends in the middle of a profile');
    // Heights of six digits touch their neighbours.
    if (end - start > INTEGER_WIDTH) end = start + ((end - start) % INTEGER_WIDTH || INTEGER_WIDTH);
    if (end === at || bytes[end] === POINT) throw damaged(file, `byte ${at} is not part of a height`);
    let value = 0;
    while (at < end) value = 10 * value + bytes[at++] - ZERO;
    heights[index] = sign === MINUS ? -value : value;
  }
  return at;
}
