import type { Track } from '@terrain/path';
import { checkPath, stretchProfiles } from '@terrain/path/internal';
import { ASCENT, ClimbMeter, type ClimbOptions, climbRulesOf, DISTANCE, FOOT, HEIGHT, TOP } from './climb-meter.js';

/** Lengths and heights are metres. */
export interface Climb {
  /** Along the track, to the foot. */
  readonly start: number;
  /** Metres along the track. */
  readonly length: number;
  /** From the foot to the top. */
  readonly gain: number;
  /** The gain, and what is won back after dips. */
  readonly ascent: number;
  readonly topElevation: number;
  /** Gain over length. */
  readonly grade: number;
  /** Gain² over length: 80 for 1000 m at 8%. */
  readonly score: number;
}

/**
 * The climbs of a track, in order. One runs from a low point to the highest point before the road loses `maxLoss`, or
 * all that it had gained. None spans the gap between two segments, and points without a height are passed over.
 *
 * @example
 * const hardest = findClimbs(ride.track, { minGain: 200 }).toSorted((a, b) => b.score - a.score)[0];
 */
export function findClimbs(track: Track, options: ClimbOptions = {}): Climb[] {
  checkPath(track, 'track');
  const climbs: Climb[] = [];
  const meter = new ClimbMeter(climbRulesOf(options), true, () => {
    const [gain, length, ascent] = [HEIGHT, DISTANCE, ASCENT].map((measure) => meter.span(measure));
    const [start, topElevation] = [meter.state[FOOT + DISTANCE], meter.state[TOP + HEIGHT]];
    climbs.push({ start, length, gain, ascent, topElevation, grade: gain / length, score: gain ** 2 / length });
  });
  let ridden = 0;
  for (const { distances, heights } of stretchProfiles(track)) {
    // From above, so that the first point with a height becomes the foot.
    meter.restart(Number.MAX_VALUE);
    heights.forEach((height, index) => {
      if (!Number.isFinite(height)) return;
      meter.add(distances[index] - ridden, height);
      ridden = distances[index];
    });
  }
  meter.restart(0);
  return climbs;
}
