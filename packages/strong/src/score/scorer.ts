import { checkChoice } from '@terrain/grid/internal';
import type { Network } from '../network/network.js';
import { ClimbMeter, type ClimbOptions, climbRulesOf } from './climb-meter.js';

/**
 * What counts towards the ascent asked for: every metre (`plain`), only those within climbs (`plus`), or each
 * climb's gain² / length (`climb`), which favours steep ones.
 */
export type Scoring = 'plain' | 'plus' | 'climb';

export interface ScoringOptions {
  /**
   * What counts towards the ascent asked for. `plain` (the default): every metre. `plus`: only the metres within climbs.
   * `climb`: gain² / length of each climb, which favours steep ones.
   */
  readonly scoring?: Scoring;
  /** What a climb is, for `plus` and `climb`. */
  readonly climbs?: ClimbOptions;
}

/** Scores a ride arc by arc. `state` is all that it knows of the ride so far, and may be saved and put back. */
export interface Scorer {
  readonly scoring: Scoring;
  readonly state: Float64Array;
  readonly score: number;
  /** The score, with credit for a climb that is not yet big enough to count. */
  readonly promise: number;
  /** Readies it for a ride that starts with this arc. */
  begin(arc: number): void;
  ride(arc: number): void;
  /** By arc: a ride cannot score more than the sum of these. */
  readonly most: Float64Array;
}

export function scorerOf(network: Network, options: ScoringOptions): Scorer {
  const scoring = checkChoice<Scoring>('scoring', options.scoring ?? 'plain', ['plain', 'plus', 'climb']);
  const rules = climbRulesOf(options.climbs);
  return scoring === 'plain' ? new AscentScorer(network.ascents) : new ClimbScorer(network, scoring, rules);
}

class AscentScorer implements Scorer {
  readonly scoring = 'plain';
  readonly state = new Float64Array(1);

  constructor(readonly most: Float64Array) {}

  get score(): number {
    return this.state[0];
  }

  get promise(): number {
    return this.state[0];
  }

  begin(): void {
    this.state[0] = 0;
  }

  ride(arc: number): void {
    this.state[0] += this.most[arc];
  }
}

class ClimbScorer extends ClimbMeter implements Scorer {
  readonly most: Float64Array;
  /** For each link, the distance and height of its ends and of each point where it stops rising or falling. */
  private readonly turns: number[] = [];
  private readonly firstTurns = [0];

  constructor(
    private readonly network: Network,
    readonly scoring: Scoring,
    rules: Required<ClimbOptions>,
  ) {
    super(rules, scoring === 'climb');
    // By the Cauchy-Schwarz inequality, a climb's gain² / length is at most the sum of its edges' rise² / run.
    const steepness = new Float64Array(network.arcCount);
    const { height } = network.graph.points;
    for (let link = 0; 2 * link < network.arcCount; link++) {
      let [distance, trend] = [0, NaN];
      network.forEachPoint(link, (point, run) => {
        const isFirst = this.turns.length === this.firstTurns[link];
        const rise = isFirst ? NaN : height[point] - this.turns[this.turns.length - 1];
        if (run > 0) steepness[2 * link + Number(rise < 0)] += rise ** 2 / run;
        if (Math.sign(rise) === trend) this.turns.length -= 2;
        this.turns.push((distance += run), height[point]);
        trend = Math.sign(rise);
      });
      this.firstTurns.push(this.turns.length);
    }
    this.most = scoring === 'climb' ? steepness : network.ascents;
  }

  begin(arc: number): void {
    this.state.fill(0);
    this.restart(this.network.headHeight(arc ^ 1));
  }

  ride(arc: number): void {
    const { turns, firstTurns } = this;
    const step = arc & 1 ? -2 : 2;
    const first = firstTurns[arc >> 1];
    const last = firstTurns[(arc >> 1) + 1] - 2;
    for (let at = arc & 1 ? last : first; at !== (arc & 1 ? first : last); at += step)
      this.add(Math.abs(turns[at + step] - turns[at]), turns[at + step + 1]);
  }
}
