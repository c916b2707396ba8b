import type { Crs } from '@terrain/grid';

/** OpenStreetMap's keys and values, from which a road's class, access and direction are read. */
export type WayTags = Readonly<Partial<Record<string, string>>>;

/** A line to ride on: what `readOsmWays` gives, or any `Path`. */
export interface Way {
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** Ways join where they share a point, unless both give it an id and the ids differ. */
  readonly nodeIds?: ArrayLike<number>;
  /** OpenStreetMap's. A way without tags is a two-way side road. */
  readonly tags?: WayTags;
  /** Whether the last point joins the first. */
  readonly closed?: boolean;
  /** The index of each segment's first point, as in a `Track`. The gap between two is not a road. */
  readonly segments?: Uint32Array;
  /** By default that of the first DEM. */
  readonly crs?: Crs;
}
