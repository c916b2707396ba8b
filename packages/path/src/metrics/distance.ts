import { distanceIn } from '@terrain/grid/internal';
import { checkPath } from '../core/check-path.js';
import type { Track } from '../core/path.js';
import { stretches } from '../core/stretches.js';

/** An unbroken stretch of a track, unrolled. */
export interface StretchProfile {
  /** Ground metres from the start of the whole track. */
  readonly distances: Float64Array;
  readonly heights: Float64Array;
}

/** The one definition of distance along a track: level ground metres, with nothing for the gaps between segments. */
export function stretchProfiles(track: Track): StretchProfile[] {
  const { x, y, value } = track;
  const distance = distanceIn(track.crs);
  let total = 0;
  return stretches(track).map((points) => ({
    distances: Float64Array.from(points, (point, index) => {
      if (index > 0) total += distance(x[points[index - 1]], y[points[index - 1]], x[point], y[point]);
      return total;
    }),
    heights: Float64Array.from(points, (point) => value[point]),
  }));
}

/** Ground metres from the start to each point, measured on the level. Gaps between a track's segments add nothing. */
export function cumulativeDistance(path: Track): Float64Array {
  checkPath(path);
  return Float64Array.from(stretchProfiles({ ...path, closed: false }).flatMap(({ distances }) => [...distances]));
}
