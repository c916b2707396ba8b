import type { AbortFlag, ProgressOptions } from '@terrain/grid';
import { checkNumber, checkOptions, createProgress } from '@terrain/grid/internal';
import type { RoadGraph } from '../graph/road-graph.js';
import { courseOf, type CourseOptions } from '../network/course.js';
import { scorerOf, type ScoringOptions } from '../score/scorer.js';
import { type Aim, Planner } from '../search/planner.js';
import { frontOf, pickRide, type Ride, type RideFront } from './front.js';

export interface RideOptions extends CourseOptions, ScoringOptions, ProgressOptions {
  /** Multiplies the time spent on improving the first rides. Default 1. */
  readonly effort?: number;
  /** Another seed may give another ride. Default 1. */
  readonly seed?: number | string;
  /** Once aborted, the search ends with what it has found so far, and no error. */
  readonly signal?: AbortFlag;
}

export interface StrongOptions extends RideOptions {
  /** The metres to climb, as the scoring counts them. */
  readonly ascent: number;
  /** Rides longer than this many metres are not wanted. */
  readonly maxDistance?: number;
  /** The front has at most one ride for each step of this many metres. Default 10, or a hundredth of a smaller ascent. */
  readonly interval?: number;
}

export interface HilliestOptions extends RideOptions {
  /** The longest that the ride may be, in metres. */
  readonly maxDistance: number;
}

/**
 * The shortest ride found that climbs a given height. The problem is NP-hard and the search is a heuristic, so the ride
 * comes with a lower bound. Every rule and limit is kept.
 *
 * @example
 * const ride = strongRoute(graph, { from: [1.5218, 42.5063], ascent: 3000, maxGrade: 0.15 });
 * if (ride.found) console.log(ride.distance, ride.lowerBound);
 */
export function strongRoute(graph: RoadGraph, options: StrongOptions): Ride {
  return pickRide(finish(new Run(graph, options, aimOf(options, 0)), options), { ascent: options.ascent });
}

/**
 * The shortest ride found for every ascent up to the one given, from one search. `pickRide` takes any of them.
 *
 * @example
 * const front = strongSearch(graph, { from, ascent: 5000 });
 * for (const { distance, ascent } of front.rides) plot(distance, ascent);
 */
export function strongSearch(graph: RoadGraph, options: StrongOptions): RideFront {
  return finish(new RideSearch(graph, options), options);
}

/**
 * The ride found that climbs most within a distance. It is the same heuristic as `strongRoute`.
 *
 * @example
 * const ride = hilliestRoute(graph, { from, maxDistance: 60_000 });
 */
export function hilliestRoute(graph: RoadGraph, options: HilliestOptions): Ride {
  checkOptions(options);
  const maxDistance = checkNumber('maxDistance', options.maxDistance, { above: 0 });
  const aim = { score: Infinity, maxDistance, frontShare: 0, ...tuningOf(options) };
  return pickRide(finish(new Run(graph, options, aim), options), { maxDistance });
}

/** `strongSearch` a little at a time, so that a page can go on drawing, and show the front as it improves. */
export class RideSearch {
  private readonly run: Run;

  constructor(graph: RoadGraph, options: Omit<StrongOptions, keyof ProgressOptions>) {
    this.run = new Run(graph, options, aimOf(options, 0.5));
  }

  /** The share done, from 0 to 1. */
  get progress(): number {
    return this.run.progress;
  }

  /** Does a little more, and returns whether there is more to do. */
  step(): boolean {
    return this.run.step();
  }

  /** What has been found so far. */
  result(): RideFront {
    return this.run.result();
  }
}

class Run {
  progress = 0;
  private readonly planner: Planner;
  private readonly steps: Generator<number>;

  constructor(
    graph: RoadGraph,
    options: RideOptions,
    private readonly aim: Aim,
  ) {
    const course = courseOf(graph, options);
    this.planner = new Planner(course, scorerOf(course.network, options), aim);
    this.steps = this.planner.run();
  }

  step(): boolean {
    const next = this.steps.next();
    this.progress = next.done ? 1 : next.value;
    return !next.done;
  }

  result(): RideFront {
    return frontOf(this.planner, this.aim.score, this.progress < 1);
  }
}

function finish(search: Run | RideSearch, { onProgress, signal }: ProgressOptions): RideFront {
  const report = createProgress({ onProgress }, 1);
  while (search.progress < 1 && !signal?.aborted) {
    search.step();
    report(search.progress);
  }
  return search.result();
}

function aimOf(options: StrongOptions, frontShare: number): Aim {
  checkOptions(options);
  const { ascent, maxDistance = Infinity, interval } = options;
  const { effort, seed } = tuningOf(options);
  return {
    score: checkNumber('ascent', ascent, { above: 0 }),
    maxDistance: maxDistance === Infinity ? maxDistance : checkNumber('maxDistance', maxDistance, { above: 0 }),
    interval: interval === undefined ? interval : checkNumber('interval', interval, { above: 0 }),
    frontShare,
    // So that the rides near the top get as much work as they would alone.
    effort: effort / (1 - frontShare),
    seed,
  };
}

function tuningOf({ effort = 1, seed = 1 }: RideOptions): Pick<Aim, 'effort' | 'seed'> {
  return {
    effort: checkNumber('effort', effort, { min: 0 }),
    seed: typeof seed === 'string' ? seed : checkNumber('seed', seed),
  };
}
