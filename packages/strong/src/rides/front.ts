import { checkNumber, checkOptions, invalidArgument } from '@terrain/grid/internal';
import type { Scoring } from '../score/scorer.js';
import { ROUNDING } from '../search/archive.js';
import type { Planner } from '../search/planner.js';
import { gatherStretches, type RoadRoute, routeAlong, type Stretches } from './ride.js';

/** All that a search found. It is plain data, and needs no graph to give its routes. */
export interface RideFront {
  readonly scoring: Scoring;
  /** Whether it was stopped before its end. */
  readonly stopped: boolean;
  /** Whether any road leads from the start to the end. */
  readonly connected: boolean;
  /** Rising in distance and in score. */
  readonly rides: readonly FrontRide[];
  /** No ride that scores n x `interval` is shorter than `lowerBounds[n]`. */
  readonly lowerBounds: readonly number[];
  readonly interval: number;
  readonly stretches: Stretches;
}

/** One ride of a front: the shortest found for its score. `pickRide` gives its track. */
export interface FrontRide {
  /** Metres. */
  readonly distance: number;
  /** Metres. */
  readonly ascent: number;
  /** What counted towards the ascent asked for: with `plain` scoring, the ascent. */
  readonly score: number;
  /** No ride with this score and the same rules is shorter. The search is a heuristic, so one may lie between the two. */
  readonly lowerBound: number;
  /** The stretches in order: 2 x the index, plus 1 against its points. */
  readonly way: Uint32Array;
}

/** A ride that keeps every rule, with its track, its figures and a bound on any better one. */
export interface FoundRide extends RoadRoute, Pick<FrontRide, 'score'> {
  /** No ride with the same rules is shorter, of those that score what was asked for, or else what this one does. */
  readonly lowerBound: number;
  /** Whether the search was stopped before its end, so that it might have found a better ride. */
  readonly stopped: boolean;
}

/** No ride was found that keeps the rules. This is a result, and not an error. */
export interface NoRide {
  readonly found: false;
  /**
   * - `disconnected`: no road leads from the start to the end.
   * - `no-ride`: the search found none that keeps the rules and the distance.
   * - `too-little-ascent`: it found none that climbs enough.
   * - `stopped`: it was stopped before it found one.
   */
  readonly reason: 'disconnected' | 'no-ride' | 'too-little-ascent' | 'stopped';
  /** The ride that climbs most, if there is any. */
  readonly partial?: FoundRide;
}

/** What a search for a ride gives. Test `found` before reading `track`. */
export type Ride = FoundRide | NoRide;

/** Give one of the two. */
export interface PickRideOptions {
  /** Take the shortest ride that scores this much. */
  readonly ascent?: number;
  /** Take the ride that scores most within this many metres. */
  readonly maxDistance?: number;
}

/**
 * One ride of a search's front, without searching again.
 *
 * @example
 * const front = strongSearch(graph, { from, ascent: 3000 });
 * const shorter = pickRide(front, { ascent: 1500 });
 */
export function pickRide(front: RideFront, options: PickRideOptions): Ride {
  checkOptions(options);
  checkFront(front);
  const { ascent, maxDistance } = options;
  const { rides, stretches, stopped, connected } = front;
  if ((ascent === undefined) === (maxDistance === undefined))
    throw invalidArgument('The choice of ride', 'either an ascent or a maxDistance', [ascent, maxDistance]);
  const limit = checkNumber(ascent === undefined ? 'maxDistance' : 'ascent', ascent ?? maxDistance, { min: 0 });
  const found = ({ way, score, lowerBound }: FrontRide): FoundRide => ({
    ...routeAlong(stretches, way),
    score,
    lowerBound,
    stopped,
  });
  const chosen =
    ascent === undefined
      ? rides.findLast(({ distance }) => distance <= limit * (1 + ROUNDING))
      : rides.find(({ score }) => score * (1 + 2 * ROUNDING) >= limit);
  if (chosen && ascent === undefined) return found(chosen);
  if (chosen) {
    const step = Math.min(front.lowerBounds.length - 1, Math.floor((limit * (1 + ROUNDING)) / front.interval));
    return { ...found(chosen), lowerBound: front.lowerBounds[step] };
  }
  const most = ascent === undefined ? undefined : rides.at(-1);
  const reason = !connected ? 'disconnected' : stopped ? 'stopped' : most ? 'too-little-ascent' : 'no-ride';
  return { found: false, reason, ...(most && { partial: found(most) }) };
}

export function checkFront(front: RideFront): void {
  if (!Array.isArray((front as Partial<RideFront> | undefined)?.rides))
    throw invalidArgument('front', 'the result of strongSearch or restoreSearch', front);
}

/** The front as far as the first ride that reaches `score`. */
export function frontOf({ archive, bounds, course, scorer }: Planner, score: number, stopped: boolean): RideFront {
  const plans = archive.front().filter((_, at, all) => !(all[at - 1]?.score * (1 + ROUNDING) >= score));
  const { stretches, ways } = gatherStretches(
    course.network,
    plans.map(({ arcs }) => arcs),
  );
  const { interval } = archive;
  const top = plans.at(-1);
  const steps = top ? Array.from({ length: archive.slotOf(top.score) + 1 }, (_, step) => step * interval) : [];
  const scores = [...steps, ...plans.map((plan) => plan.score)].sort((a, b) => a - b);
  const least = bounds.leastDistances(scores, top?.distance ?? 0);
  const byScore = new Map(scores.map((each, at) => [each, least[at]]));
  const boundAt = (wanted: number): number => byScore.get(wanted) ?? 0;
  const rides = plans.map(({ arcs, distance, score: own }, at) => ({
    distance,
    ascent: arcs.reduce((sum, arc) => sum + course.network.ascents[arc], 0),
    score: own,
    lowerBound: boundAt(own),
    way: ways[at],
  }));
  return {
    scoring: scorer.scoring,
    stopped,
    connected: bounds.shortest < Infinity,
    rides,
    lowerBounds: steps.map(boundAt),
    interval,
    stretches,
  };
}
