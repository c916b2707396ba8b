import { checkNumber } from './checks.js';

/** A stream of random numbers that its seed alone decides. Not for cryptography. */
export interface Random {
  /** Uniform in [0, 1). */
  next(): number;
  /** Uniform between `min` and `max`. */
  between(min: number, max: number): number;
  /** A whole number from 0 to `count - 1`. */
  integer(count: number): number;
  /** Normally distributed, with mean 0 and deviation 1. */
  normal(): number;
  /** An independent stream for one tile, octave or hiker. It does not depend on how much of this one has been used. */
  fork(label: number | string): Random;
}

/**
 * Seeded random numbers, from the sfc32 generator.
 *
 * @example
 * const die = createRandom(42).integer(6) + 1;
 */
export function createRandom(seed: number | string = 0): Random {
  if (typeof seed !== 'string') checkNumber('seed', seed);
  const text = String(seed);
  let [a, b, c, counter] = [0x243f6a88, 0x85a308d3 | 0, 0x13198a2e, 1];

  function nextWord(): number {
    const word = (a + b + counter) | 0;
    counter = (counter + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + word) | 0;
    return word >>> 0;
  }

  // Stirring after each character keeps seeds that differ by a digit from giving related streams.
  for (let index = 0; index < text.length; index++) {
    a ^= text.charCodeAt(index);
    for (let round = 0; round < 4; round++) nextWord();
  }
  for (let round = 0; round < 12; round++) nextWord();

  const next = (): number => nextWord() / 2 ** 32;
  return {
    next,
    between: (min, max) => min + (max - min) * next(),
    integer: (count) => Math.floor(next() * count),
    // Box-Muller; 1 - next() is never 0.
    normal: () => Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next()),
    fork: (label) => createRandom(`${text}\0${label}`),
  };
}
