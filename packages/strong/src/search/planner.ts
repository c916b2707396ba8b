import { createRandom, type Random } from '@terrain/grid';
import type { Course } from '../network/course.js';
import type { Scorer } from '../score/scorer.js';
import { Archive, type Plan, ROUNDING } from './archive.js';
import { firstRides } from './first-rides.js';
import { ShortestWays } from './shortest-ways.js';
import { LabelSearch } from './label-search.js';
import { Bounds } from './lower-bounds.js';
import { type Cut, Refiller } from './refill.js';

export interface Aim {
  /** The score to reach; Infinity for as much as the distance allows. */
  readonly score: number;
  readonly maxDistance: number;
  /** The width of the archive's intervals. By default a hundredth of the score, and at most 10. */
  readonly interval?: number;
  /** The share of the local search that goes to rides of lower scores. */
  readonly frontShare: number;
  readonly effort: number;
  readonly seed: number | string;
}

// Tuned on real mountain roads.
const FIRST_LAYERS = 100;
const MOST_LABELS = 1_000_000;
const WORK_PER_ARC = 150;
const LEAST_WORK = 20_000;
/** Rides may miss the aim by this share of it, as a way to better ones that meet it. */
const OVERSHOOT = 0.1;
/** About how much longer than their lower bound rides come out. */
const USUAL_GAP = 1.3;

/** A whole search: first rides by the label algorithm, then a local search among those near the aim. */
export class Planner {
  readonly archive: Archive;
  readonly bounds: Bounds;
  private readonly search: LabelSearch;
  private readonly fromStart: ShortestWays;
  private readonly toGoal?: Float64Array;
  /** The aim's score, or less if no ride can have that. */
  private readonly score: number;

  constructor(
    readonly course: Course,
    readonly scorer: Scorer,
    private readonly aim: Aim,
  ) {
    const { network, starts, end } = course;
    if (end !== 'anywhere') {
      const goal = new ShortestWays(network);
      goal.measure(end === 'start' ? starts : [end], Infinity);
      this.toGoal = goal.metres;
    }
    this.fromStart = new ShortestWays(network);
    this.fromStart.measure(starts, Infinity, undefined, true);
    this.bounds = new Bounds(course, scorer, this.fromStart.metres, this.toGoal);
    this.score = Math.min(aim.score, this.bounds.mostScore(aim.maxDistance)) || 1;
    // The aim falls on the edge of an interval, so that no ride short of it can displace one that reaches it.
    const count = Math.min(10_000, Math.ceil(this.score / (aim.interval ?? Math.min(10, this.score / 100))));
    const maxDistance = aim.maxDistance * (1 + ROUNDING);
    this.archive = new Archive(network, scorer, this.score / count, this.score * (1 + OVERSHOOT), maxDistance);
    this.search = new LabelSearch(network, scorer);
  }

  /** Yields the share done. The archive may be read at any of these. */
  *run(): Generator<number> {
    const { search, course, archive, score, aim, fromStart, toGoal } = this;
    const least = this.bounds.roughDistance(score);
    const rate = least < Infinity ? (USUAL_GAP * least) / score : 0;
    const first = { interval: score / FIRST_LAYERS, ceiling: score, rate, fromStart, toGoal, labels: MOST_LABELS };
    for (const share of firstRides(search, course, archive, first)) yield share / 3;

    const refiller = new Refiller(search, course, archive);
    const random = createRandom(aim.seed);
    const begun = search.work;
    const budget = aim.effort * Math.min(MOST_LABELS, Math.max(LEAST_WORK, WORK_PER_ARC * course.network.arcCount));
    while (archive.highest && search.work - begun < budget) {
      const plan = this.pick(archive.highest, random);
      refiller.refill(plan, this.cut(plan, Math.min(score, archive.highest.score), random));
      yield 1 / 3 + (2 / 3) * Math.min(0.99, (search.work - begun) / budget);
    }
  }

  /** A stretch of any length, with short ones as likely as long ones in proportion. */
  private cut({ arcs, score }: Plan, top: number, random: Random): Cut {
    const count = arcs.length;
    const span = Math.min(count, Math.floor((count / 2 + 2) ** random.next()));
    const from = Math.max(0, Math.min(count - span, random.integer(count + span) - span + 1));
    const missing = score > top * (1 - 2 * OVERSHOOT) ? Math.max(0, top - score) : 0;
    return { from, to: from + span, extra: missing + this.score * OVERSHOOT * random.between(0.05, 0.5) };
  }

  /** A ride to improve: the best for its score among those close to a random score, mostly near the aim. */
  private pick(highest: Plan, random: Random): Plan {
    const { archive, aim } = this;
    const top = Math.min(this.score, highest.score);
    const isNear = random.next() >= aim.frontShare;
    const wanted = isNear ? top * (1 + OVERSHOOT * (random.next() - random.next())) : top * random.next();
    let [best, least] = [highest, Infinity];
    const rate = top > 0 ? (archive.plans[archive.slotOf(top)] ?? highest).distance / top : 0;
    const slot = archive.slotOf(wanted);
    const reach = Math.ceil(archive.plans.length / 200);
    for (
      let at = Math.max(0, slot - reach);
      at < archive.plans.length && (at <= slot + reach || least === Infinity);
      at++
    ) {
      const plan = archive.plans[at];
      if (plan && plan.distance - rate * plan.score < least) [best, least] = [plan, plan.distance - rate * plan.score];
    }
    return best;
  }
}
