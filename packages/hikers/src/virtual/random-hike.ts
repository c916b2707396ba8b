import { type AnyGrid, createRandom, type ProgressOptions } from '@terrain/grid';
import { checkNumber, checkOptions } from '@terrain/grid/internal';
import { checkGradeLimit } from '@terrain/path/internal';
import { Footing } from './footing.js';
import type { Hike, HikeOptions } from './hike.js';
import { Rambler } from './rambler.js';

export interface RandomHikeOptions extends HikeOptions, Pick<ProgressOptions, 'signal'> {
  /** Default 0. */
  readonly seed?: number | string;
  /** How strongly the goal draws the hiker, from 0 (not at all) to 100. Default 1. */
  readonly pull?: number;
  /** The steepest rise or fall over run that any step may have. */
  readonly maxGrade?: number;
  /** The steepest that the ground may be across the direction of any step. */
  readonly maxCrossSlope?: number;
}

/**
 * A hiker who takes each step at random, with odds of exp(pull x cos(angle from the goal)). It enters no cell twice and
 * backs out of dead ends, which the track leaves out. So it arrives if any way over adjacent cells keeps the limits;
 * otherwise `partial` leads to the nearest cell that it can reach.
 *
 * @example
 * const rambles = [1, 2, 3].map((seed) => randomHike(dem, { from, to, seed }));
 */
export function randomHike(dem: AnyGrid, options: RandomHikeOptions): Hike {
  checkOptions(options);
  const pull = checkNumber('pull', options.pull ?? 1, { min: 0, max: 100 });
  const maxGrade = checkGradeLimit('maxGrade', options.maxGrade);
  const random = createRandom(options.seed);
  const footing = new Footing(dem, options);
  const rambler = new Rambler(footing, options);
  const ramble = rambler.walk(footing.start, footing.goal, { maxGrade, pull }, random);
  return ramble.hasArrived
    ? { found: true, track: footing.trackThrough(ramble.cells) }
    : rambler.failure(ramble, random);
}
