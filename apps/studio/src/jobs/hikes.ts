import type { Grid, Point } from '@terrain/grid';
import {
  arcHike,
  bestStepwiseHike,
  costModels,
  type CostName,
  gentlestPath,
  type Hike,
  leastCostPath,
  maximumCostHike,
  randomHike,
  type Route,
  slopeReductionHike,
  stepwiseHike,
  trackCost,
} from '@terrain/hikers';
import { type Track, trackMetrics } from '@terrain/path';
import type { Control } from '../workers/messages.js';

export interface HikePlan {
  readonly hiker: HikerName;
  readonly cost: CostName;
  readonly maxGrade?: number;
}

export interface Figures {
  readonly distance: number;
  readonly ascent: number;
  readonly descent: number;
  readonly maxGrade: number;
  /** Seconds on foot by Tobler's rule, whatever planned the route, so that routes compare. */
  readonly walkingTime?: number;
}

export interface MeasuredTrack {
  readonly track: Track;
  readonly figures: Figures;
}

const HIKERS = {
  'least-cost': leastCostPath,
  gentlest: gentlestPath,
  stepwise: stepwiseHike,
  'best-stepwise': bestStepwiseHike,
  'maximum-cost': maximumCostHike,
  arc: arcHike,
  random: randomHike,
  'slope-reduction': slopeReductionHike,
};
export type HikerName = keyof typeof HIKERS;

const REASONS = {
  blocked: 'voids or the edge of the map are in the way',
  limits: 'every way is steeper than the limit',
  cycle: 'this hiker began to walk in circles',
};

export function planHike(
  { dem, from, to, plan }: { dem: Grid; from: Point; to: Point; plan: HikePlan },
  { onProgress, signal }: Control,
): MeasuredTrack | { failure: string } {
  const options = { from, to, cost: costModels[plan.cost](), maxGrade: plan.maxGrade, onProgress, signal };
  const hike: Route | Hike = HIKERS[plan.hiker](dem, options);
  return hike.found ? measure(hike.track) : { failure: `No route: ${REASONS[hike.reason]}.` };
}

export function measure(track: Track): MeasuredTrack {
  const { distance, ascent, descent, maxGrade } = trackMetrics(track);
  const walkingTime = track.value.every(Number.isFinite) ? trackCost(track) : undefined;
  return { track, figures: { distance, ascent, descent, maxGrade, walkingTime } };
}
