import { type AnyGrid, createRandom, type ProgressOptions, type Random } from '@terrain/grid';
import { checkNumber, checkOptions, createProgress, invalidArgument } from '@terrain/grid/internal';
import { checkGradeLimit } from '@terrain/path/internal';
import { breed } from './breed.js';
import { Footing } from './footing.js';
import type { FinishedHike, HikeOptions, UnfinishedHike } from './hike.js';
import { type Ramble, Rambler } from './rambler.js';

export interface SlopeReductionHikeOptions extends HikeOptions, ProgressOptions {
  /** The grade to keep to if the ground allows. Default 0.1, or `maxGrade` if that is less. */
  readonly idealGrade?: number;
  /** The grade beyond which the hiker gives up. Default 0.58, which is 30°. */
  readonly maxGrade?: number;
  /** The steepest that the ground may be across the direction of any step. */
  readonly maxCrossSlope?: number;
  /** How many random hikes compete. Default 100,000. */
  readonly attempts?: number;
  /** Default 0. */
  readonly seed?: number | string;
}

/** Which limits a hike is known to keep. */
export interface Vetting {
  /** Whether every step from start to goal was held to a grade of `maxGrade` or less. */
  readonly gradeVetted: boolean;
  /** Whether every step from start to goal was held to `maxCrossSlope`. False if none was given. */
  readonly crossSlopeVetted: boolean;
}

/** A hike that arrived, with the grade limit that it needed. */
export interface GentleHike extends FinishedHike {
  /** The limit that the hiker backed off to: `idealGrade` and as few more points of percent as would do. */
  readonly maxGrade: number;
}

/** What `slopeReductionHike` gives. Test `found` before reading `track`. */
export type SlopeReductionHike = (GentleHike | UnfinishedHike) & Vetting;

const BACK_OFF = 0.01;
const SCOUT_PULL = 4;

/**
 * Breeds a gentle track from random hikes. The limit on their grade backs off from `idealGrade`, a point of percent at
 * a time, until one arrives. Then random hikes within that limit compete, stretch by stretch, and the fitter survives:
 * the shorter, and the less steep beyond the ideal. The result is good, not the best; for that see `gentlestPath`.
 *
 * @example
 * const hike = slopeReductionHike(dem, { from, to, idealGrade: 0.15, seed: 7 });
 * if (hike.found) console.log(`No step is steeper than ${hike.maxGrade}`);
 */
export function slopeReductionHike(dem: AnyGrid, options: SlopeReductionHikeOptions): SlopeReductionHike {
  checkOptions(options);
  const ceiling = checkNumber('maxGrade', checkGradeLimit('maxGrade', options.maxGrade ?? 0.58), { min: 0, max: 1000 });
  const idealGrade = checkNumber('idealGrade', options.idealGrade ?? Math.min(0.1, ceiling), { min: 0 });
  if (idealGrade > ceiling)
    throw invalidArgument('idealGrade', `at most maxGrade, ${ceiling}`, idealGrade, 'Lower it, or raise maxGrade.');
  const attempts = checkNumber('attempts', options.attempts ?? 100_000, { integer: true, min: 0 });
  const progress = createProgress(options, attempts);
  const random = createRandom(options.seed);
  const footing = new Footing(dem, options);
  const rambler = new Rambler(footing, options);
  const { ramble, maxGrade } = backOff(rambler, idealGrade, ceiling, random);
  const hike = ramble.hasArrived
    ? {
        found: true as const,
        track: footing.trackThrough(breed(rambler, { idealGrade, maxGrade, attempts, random, progress })),
        maxGrade,
      }
    : rambler.failure(ramble, random);
  progress(attempts);
  const limitsCrossSlope = (options.maxCrossSlope ?? Infinity) < Infinity;
  return { ...hike, gradeVetted: hike.found, crossSlopeVetted: hike.found && limitsCrossSlope };
}

/** A random hike arrives whenever it can, so bisection finds the same limit as trying each in turn. */
function backOff(
  rambler: Rambler,
  ideal: number,
  ceiling: number,
  random: Random,
): { ramble: Ramble; maxGrade: number } {
  const { start, goal } = rambler.footing;
  const scout = (level: number): { ramble: Ramble; maxGrade: number } => {
    // Rounded, so that 0.1 and 2 points make 0.12 and not 0.12000000000000001.
    const maxGrade = level === 0 ? ideal : Math.min(ceiling, Number((ideal + level * BACK_OFF).toPrecision(12)));
    return { ramble: rambler.walk(start, goal, { maxGrade, pull: SCOUT_PULL }, random), maxGrade };
  };
  let [low, high] = [0, Math.ceil((ceiling - ideal) / BACK_OFF)];
  let best = scout(high);
  while (best.ramble.hasArrived && low < high) {
    const middle = Math.floor((low + high) / 2);
    const trial = scout(middle);
    if (trial.ramble.hasArrived) [best, high] = [trial, middle];
    else low = middle + 1;
  }
  return best;
}
