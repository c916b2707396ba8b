import { axesOf, checkNumber, distanceIn, toEastNorth } from '@terrain/grid/internal';
import { checkPath } from '../core/check-path.js';
import type { Track } from '../core/path.js';
import { stretches } from '../core/stretches.js';
import { type AscentOptions, trackClimbing } from './ascent.js';
import { pathBounds } from './bounds.js';
import { directDistance, stretchProfiles } from './distance.js';
import { steepestGrade } from './grade.js';

/** Metres: long enough that a receiver's few metres of error in height make only a few percent of grade. */
const SUSTAINED_RUN = 100;

export interface TrackMetricsOptions extends AscentOptions {
  /** The run, in metres, to measure `maxGrade` over. Default 0: every step. */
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
  /** Metres climbed, without the bumps under any `threshold`. */
  readonly ascent: number;
  /** Metres descended, as a positive number. */
  readonly descent: number;
  /** Ascent minus descent. */
  readonly netChange: number;
  /** The size of the net change over ascent plus descent: 1 if no height is won and then lost. */
  readonly efficiency: number;
  /** The steepest rise or fall over run. Over single steps of a recording, that is mostly noise. */
  readonly maxGrade: number;
  /** The grade of the steepest 100 m, or of the longest segment if that is shorter: the figure for a recording. */
  readonly sustainedGrade: number;
  readonly minElevation: number;
  readonly maxElevation: number;
  /** Highest minus lowest. */
  readonly elevationRange: number;
  /** The standard deviation of the points' elevations. */
  readonly elevationDeviation: number;
  /** The width of the box round the track, through its middle. */
  readonly eastWestRange: number;
  readonly northSouthRange: number;
  /** Seconds within segments, if the track has times and they advance. */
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
  const profiles = stretchProfiles(track);
  const distance = profiles.at(-1)?.distances.at(-1) ?? 0;
  const direct = directDistance(track);
  const duration = secondsWithinSegments(track);
  const { ascent, descent } = trackClimbing(track, options);
  return {
    distance,
    directDistance: direct,
    // The jump between two segments can make the direct distance the longer.
    straightness: distance > 0 ? Math.min(1, direct / distance) : 1,
    ascent,
    descent,
    netChange: ascent - descent,
    efficiency: ascent + descent > 0 ? Math.abs(ascent - descent) / (ascent + descent) : 1,
    maxGrade: steepestGrade(profiles, gradeDistance),
    sustainedGrade: steepestGrade(profiles, SUSTAINED_RUN),
    ...elevationSpread(track.value.filter(Number.isFinite)),
    ...groundRanges(track),
    ...(duration > 0 && { duration }),
  };
}

function groundRanges(track: Track): Pick<TrackMetrics, 'eastWestRange' | 'northSouthRange'> {
  const [west, south, east, north] = pathBounds(track) ?? [0, 0, 0, 0];
  const distance = distanceIn(track.crs);
  const middle = (south + north) / 2;
  // Short steps follow the parallel, where one geodesic would cut across towards the pole.
  const width = 1024 * distance(0, middle, (east - west) / 1024, middle);
  const [eastWest, northSouth] = toEastNorth(axesOf(track.crs), width, distance(west, south, west, north));
  return { eastWestRange: Math.abs(eastWest), northSouthRange: Math.abs(northSouth) };
}

function elevationSpread(
  heights: Float64Array,
): Pick<TrackMetrics, 'minElevation' | 'maxElevation' | 'elevationRange' | 'elevationDeviation'> {
  const first = heights.at(0) ?? NaN;
  const mean = heights.reduce((sum, height) => sum + height, 0) / heights.length;
  const minElevation = heights.reduce((lowest, height) => Math.min(lowest, height), first);
  const maxElevation = heights.reduce((highest, height) => Math.max(highest, height), first);
  return {
    minElevation,
    maxElevation,
    elevationRange: maxElevation - minElevation,
    elevationDeviation: Math.sqrt(heights.reduce((sum, height) => sum + (height - mean) ** 2, 0) / heights.length),
  };
}

function secondsWithinSegments(track: Track): number {
  const { times } = track;
  if (!times) return 0;
  let milliseconds = 0;
  for (const points of stretches({ ...track, closed: false })) {
    const known = Float64Array.from(points, (point) => times[point]).filter(Number.isFinite);
    if (known.length > 0) milliseconds += Math.max(0, known[known.length - 1] - known[0]);
  }
  return milliseconds / 1000;
}
