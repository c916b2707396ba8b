import { checkNumber, checkObject, invalidArgument } from '@terrain/grid/internal';
import { type Track, trackMetrics } from '@terrain/path';
import { courseOf, type Piece, secondsOn } from './course.js';
import { powerAt, resistanceOn, type Rider, riderOf, type RiderOptions, workToSpeedUp } from './rider.js';

/** A straight climb of one grade, from sea level. */
export interface EvenClimb {
  /** Level metres. */
  readonly distance: number;
  readonly ascent: number;
  /** Which way it runs, for the wind. Default 0. */
  readonly bearing?: number;
}

export interface ClimbPowerOptions extends RiderOptions {
  /** The seconds that it took. By default a track's own. */
  readonly duration?: number;
  /** In m/s. Give both to count the work of speeding up. */
  readonly startSpeed?: number;
  readonly endSpeed?: number;
}

/** What it takes to ride a climb in a given time. */
export interface ClimbPower {
  /** Watts at the pedals; 0 if rolling is fast enough. */
  readonly power: number;
  /** Of the rider, without the bike. */
  readonly powerPerKilogram: number;
  /** Level metres per second. */
  readonly speed: number;
  /** Ascent over distance. */
  readonly grade: number;
  /** Metres of ascent per hour. */
  readonly ascentPerHour: number;
}

/**
 * The steady power that rides a climb in a given time (Martin and others 1998). On a track it is the inverse of
 * `rideTime`, and a time that no power can reach within the limits of speed is an error.
 *
 * @example
 * const { power } = climbPower({ distance: 13_800, ascent: 1071 }, { duration: 3600, riderMass: 68 });
 */
export function climbPower(climb: Track | EvenClimb, options: ClimbPowerOptions = {}): ClimbPower {
  checkObject('climb', 'a track or { distance, ascent }', climb);
  const rider = riderOf(options);
  const {
    distance,
    ascent,
    duration: recorded,
  } = 'x' in climb ? trackMetrics(climb) : { ...climb, duration: undefined };
  checkNumber('distance', distance, { above: 0 });
  const duration = checkNumber('duration', options.duration ?? recorded, { above: 0 });
  const steady =
    'x' in climb ? powerOnCourse(courseOf(climb, rider), duration) : powerOnEvenClimb(climb, rider, duration);
  const power = Math.max(0, steady + workOfSpeedingUp(rider, options) / duration);
  return {
    power,
    powerPerKilogram: power / rider.riderMass,
    speed: distance / duration,
    grade: ascent / distance,
    ascentPerHour: (3600 * ascent) / duration,
  };
}

function powerOnEvenClimb({ distance, ascent, bearing = 0 }: EvenClimb, rider: Rider, duration: number): number {
  const resistance = resistanceOn(
    rider,
    checkNumber('ascent', ascent) / distance,
    ascent / 2,
    checkNumber('bearing', bearing),
  );
  return powerAt(resistance, Math.hypot(distance, ascent) / duration);
}

function powerOnCourse(course: readonly Piece[], duration: number): number {
  const least = secondsOn(course, Infinity);
  if (duration < least) {
    const expected = `at least the ${Math.ceil(least)} s that the bends and maxSpeed allow`;
    throw invalidArgument('duration', expected, duration);
  }
  if (secondsOn(course, 0) <= duration) return 0;
  let [low, high] = [0, 256];
  while (secondsOn(course, high) > duration) [low, high] = [high, 2 * high];
  while (high - low > 1e-3) {
    const power = (low + high) / 2;
    if (secondsOn(course, power) > duration) low = power;
    else high = power;
  }
  return (low + high) / 2;
}

function workOfSpeedingUp(rider: Rider, { startSpeed, endSpeed }: ClimbPowerOptions): number {
  if (startSpeed === undefined && endSpeed === undefined) return 0;
  return workToSpeedUp(
    rider,
    checkNumber('startSpeed', startSpeed, { min: 0 }),
    checkNumber('endSpeed', endSpeed, { min: 0 }),
  );
}
