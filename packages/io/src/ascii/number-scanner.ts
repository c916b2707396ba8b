import { decodeText } from '../text/decode-text.js';
import type { DecimalMark } from '../text/parse-number.js';

/** Each is exact. */
export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Reads numbers straight from bytes, which is many times as fast as making a string of each. */
export class NumberScanner {
  bytes: Uint8Array = new Uint8Array();
  at = 0;
  /** Counting from 1. */
  line = 1;
  /** Whether any number so far had a decimal mark or an exponent. */
  hasDecimals = false;
  private readonly mark: number;

  constructor(mark: DecimalMark) {
    this.mark = mark.charCodeAt(0);
  }

  load(bytes: Uint8Array, at = 0): void {
    this.bytes = bytes;
    this.at = at;
  }

  /** Steps over a number. NaN if there is none. Exact to 15 digits, and within a few bits of the last beyond that. */
  number(): number {
    const { bytes } = this;
    const { length } = bytes;
    let { at } = this;
    const isNegative = at < length && bytes[at] === 45;
    if (isNegative || (at < length && bytes[at] === 43)) at++;
    const start = at;
    let value = 0;
    let digit: number;
    for (; at < length && (digit = bytes[at] - 48) >= 0 && digit <= 9; at++) value = value * 10 + digit;
    let places = 0;
    if (at < length && bytes[at] === this.mark) {
      const point = ++at;
      for (; at < length && (digit = bytes[at] - 48) >= 0 && digit <= 9; at++) value = value * 10 + digit;
      places = at - point;
      if (at === start + 1) return NaN;
      this.hasDecimals = true;
    } else if (at === start) return NaN;
    this.at = at;
    // E, or Fortran's D, in either case.
    if (at < length && (bytes[at] | 33) === 101) places -= this.exponent();
    if (places < 0 || places > 22 || value > 1e30) value = this.exactly(start);
    else if (places > 0) value /= POWERS_OF_TEN[places];
    return isNegative ? -value : value;
  }

  /** Steps over a line end, if there is one here. */
  lineEnd(): boolean {
    const { bytes, at } = this;
    if (at >= bytes.length || (bytes[at] !== 10 && bytes[at] !== 13)) return false;
    this.at += bytes[at] === 13 && bytes[at + 1] === 10 ? 2 : 1;
    this.line++;
    return true;
  }

  /** The text from an offset up to the end of its line, where the scanner then stands. */
  restOfLine(start: number): string {
    const { bytes } = this;
    for (this.at = start; this.at < bytes.length && bytes[this.at] !== 10 && bytes[this.at] !== 13;) this.at++;
    return textOf(bytes.subarray(start, this.at));
  }

  private exponent(): number {
    const { bytes } = this;
    const sign = bytes[this.at + 1];
    const start = this.at + (sign === 45 || sign === 43 ? 2 : 1);
    let [at, power] = [start, 0];
    for (; bytes[at] >= 48 && bytes[at] <= 57; at++) power = power * 10 + bytes[at] - 48;
    if (at === start) return 0;
    this.at = at;
    this.hasDecimals = true;
    return sign === 45 ? -power : power;
  }

  private exactly(start: number): number {
    const text = textOf(this.bytes.subarray(start, this.at));
    return Number(text.replace(',', '.').replace(/d/i, 'e'));
  }
}

export function textOf(bytes: Uint8Array): string {
  const isShortAscii = bytes.length < 256 && bytes.every((byte) => byte < 128);
  return isShortAscii ? String.fromCharCode(...bytes) : decodeText(bytes);
}
