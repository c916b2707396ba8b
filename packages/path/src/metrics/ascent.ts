import { checkNumber } from '@terrain/grid/internal';
import { checkPath } from '../core/check-path.js';
import type { Track } from '../core/path.js';
import { stretches } from '../core/stretches.js';

export interface AscentOptions {
  /** A dip or a bump smaller than this many metres is noise, and is not counted. Default 0. */
  readonly threshold?: number;
}

export interface Climbing {
  readonly ascent: number;
  readonly descent: number;
}

/**
 * The metres climbed along a track. Points without a height and the gaps between segments are passed over.
 *
 * @example
 * const climbed = ascent(walk, { threshold: 5 });
 */
export function ascent(track: Track, options: AscentOptions = {}): number {
  checkPath(track, 'track');
  return trackClimbing(track, options).ascent;
}

export function trackClimbing(track: Track, { threshold = 0 }: AscentOptions): Climbing {
  checkNumber('threshold', threshold, { min: 0 });
  const total = { ascent: 0, descent: 0 };
  for (const points of stretches(track)) {
    const heights = Float64Array.from(points, (point) => track.value[point]).filter(Number.isFinite);
    const part = climbing(heights, threshold);
    total.ascent += part.ascent;
    total.descent += part.descent;
  }
  return total;
}

/**
 * The one definition of ascent. Heights are summed between the two ends and every summit and valley that stands out by
 * the threshold on both sides. So ascent minus descent is the net change, and reversing a track swaps the two.
 */
function climbing(heights: Float64Array, threshold: number): Climbing {
  const total = { ascent: 0, descent: 0 };
  if (heights.length === 0) return total;
  let counted = heights[0];
  const countTo = (height: number): void => {
    if (height > counted) total.ascent += height - counted;
    else total.descent += counted - height;
    counted = height;
  };
  let trend: 'rising' | 'falling' | undefined;
  let [low, high] = [counted, counted];
  for (const height of heights) {
    low = Math.min(low, height);
    high = Math.max(high, height);
    if (trend !== 'rising' && height > low && height - low >= threshold) {
      if (trend) countTo(low);
      [trend, high] = ['rising', height];
    } else if (trend !== 'falling' && height < high && high - height >= threshold) {
      if (trend) countTo(high);
      [trend, low] = ['falling', height];
    }
  }
  countTo(heights[heights.length - 1]);
  return total;
}
