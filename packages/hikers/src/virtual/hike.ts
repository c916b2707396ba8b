import type { Point } from '@terrain/grid';
import type { Track } from '@terrain/path';

export interface HikeOptions {
  /** The hike starts at the centre of the cell that holds this point. */
  readonly from: Point;
  /** The hike ends at the centre of the cell that holds this point. */
  readonly to: Point;
}

/** The track of a virtual hiker who arrived. */
export interface FinishedHike {
  readonly found: true;
  /** In the DEM's coordinates, from centre to centre of adjacent cells. No cell comes twice. */
  readonly track: Track;
}

/** Why a virtual hiker stopped short, and the track so far. */
export interface UnfinishedHike {
  readonly found: false;
  /**
   * - `blocked`: voids or the edge of the map are in the way.
   * - `cycle`: the hiker began to walk in circles.
   * - `limits`: every way breaks `maxGrade` or `maxCrossSlope`.
   */
  readonly reason: 'blocked' | 'cycle' | 'limits';
  /** As far as the hiker came. */
  readonly partial: Track;
}

/** What a virtual hiker gives. Test `found` before reading `track`. */
export type Hike = FinishedHike | UnfinishedHike;
