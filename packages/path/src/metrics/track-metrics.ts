import { checkNumber, distanceIn } from '@terrain/grid/internal';
import { checkPath } from '../core/check-path.js';
import type { Track } from '../core/path.js';
import { stretches } from '../core/stretches.js';
import { type AscentOptions, trackClimbing } from './ascent.js';
import { type StretchProfile, stretchProfiles } from './distance.js';

export interface TrackMetricsOptions extends AscentOptions {
  /** The least distance, in metres, to measure a grade over. Set it for noisy recordings. Default 0: every step. */
  readonly gradeDistance?: number;
}

/** Lengths are metres. The measures of elevation itself are NaN if no point has a height. */
export interface TrackMetrics {
  /** Along the track, measured on the level. */
  readonly distance: number;
  /** From the first point straight to the last. */
  readonly directDistance: number;
  /** Direct distance over distance: 1 for a straight line, 0 for a loop. */
  readonly straightness: number;
  readonly ascent: number;
  readonly descent: number;
  /** Ascent minus descent. */
  readonly netChange: number;
  /** The size of the net change over ascent plus descent: 1 if no height is won and then lost. */
  readonly efficiency: number;
  /** The steepest rise or fall over run. */
  readonly maxGrade: number;
  readonly minElevation: number;
  readonly maxElevation: number;
  /** The standard deviation of the points' elevations. */
  readonly elevationDeviation: number;
  /** Seconds within segments, if the track has times. */
  readonly duration?: number;
}

/**
 * The figures of a track, in ground metres whatever its coordinate system. Gaps between segments count for nothing.
 *
 * @example
 * const { distance, ascent, maxGrade } = trackMetrics(route.track);
 */
export function trackMetrics(track: Track, options: TrackMetricsOptions = {}): TrackMetrics {
  checkPath(track, 'track');
  const gradeDistance = checkNumber('gradeDistance', options.gradeDistance ?? 0, { min: 0 });
  const { x, y, times } = track;
  const profiles = stretchProfiles(track);
  const distance = profiles.at(-1)?.distances.at(-1) ?? 0;
  const last = x.length - 1;
  const directDistance = last < 1 || track.closed ? 0 : distanceIn(track.crs)(x[0], y[0], x[last], y[last]);
  const { ascent, descent } = trackClimbing(track, options);
  return {
    distance,
    directDistance,
    // The jump between two segments can make the direct distance the longer.
    straightness: distance > 0 ? Math.min(1, directDistance / distance) : 1,
    ascent,
    descent,
    netChange: ascent - descent,
    efficiency: ascent + descent > 0 ? Math.abs(ascent - descent) / (ascent + descent) : 1,
    maxGrade: profiles.reduce((steepest, each) => Math.max(steepest, steepestGrade(each, gradeDistance)), 0),
    ...elevationSpread(track.value.filter(Number.isFinite)),
    ...(times && { duration: duration(track, times) }),
  };
}

function steepestGrade(profile: StretchProfile, leastRun: number): number {
  const distances = profile.distances.filter((_, index) => Number.isFinite(profile.heights[index]));
  const heights = profile.heights.filter(Number.isFinite);
  // A stretch shorter than the least run is measured from end to end.
  const wanted = Math.max(Number.MIN_VALUE, Math.min(leastRun, distances[distances.length - 1] - distances[0]));
  let steepest = 0;
  for (let start = 0, end = 1; end < heights.length; end++) {
    while (distances[end] - distances[start + 1] >= wanted) start++;
    const run = distances[end] - distances[start];
    if (run >= wanted) steepest = Math.max(steepest, Math.abs(heights[end] - heights[start]) / run);
  }
  return steepest;
}

function elevationSpread(
  heights: Float64Array,
): Pick<TrackMetrics, 'minElevation' | 'maxElevation' | 'elevationDeviation'> {
  const first = heights.at(0) ?? NaN;
  const mean = heights.reduce((sum, height) => sum + height, 0) / heights.length;
  return {
    minElevation: heights.reduce((lowest, height) => Math.min(lowest, height), first),
    maxElevation: heights.reduce((highest, height) => Math.max(highest, height), first),
    elevationDeviation: Math.sqrt(heights.reduce((sum, height) => sum + (height - mean) ** 2, 0) / heights.length),
  };
}

function duration(track: Track, times: Float64Array): number {
  let milliseconds = 0;
  for (const points of stretches({ ...track, closed: false })) {
    const known = Float64Array.from(points, (point) => times[point]).filter(Number.isFinite);
    if (known.length > 0) milliseconds += known[known.length - 1] - known[0];
  }
  return milliseconds / 1000;
}
