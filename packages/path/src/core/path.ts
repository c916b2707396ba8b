import type { Crs } from '@terrain/grid';

/** A polyline with a value at each point. It is plain data, like a grid. */
export interface Path {
  /** Map coordinates: longitudes, or eastings. */
  readonly x: Float64Array;
  /** Map coordinates: latitudes, or northings. */
  readonly y: Float64Array;
  /** NaN where a point has none. */
  readonly value: Float64Array;
  /** Whether the last point joins the first. */
  readonly closed: boolean;
  /** Without one, map units are metres. */
  readonly crs?: Crs;
}

/** A path whose value is elevation in metres. */
export interface Track extends Path {
  readonly name?: string;
  /** Milliseconds since 1970, as in `Date`; NaN where a point has no time. */
  readonly times?: Float64Array;
  /** The index of each segment's first point, rising from 0. The gap between two segments was not travelled. */
  readonly segments?: Uint32Array;
}
