import type { Crs } from '@terrain/grid';

/** The keys and values of an OpenStreetMap way, such as `{ highway: 'track' }`. */
export type OsmTags = Readonly<Partial<Record<string, string>>>;

/** A line of OpenStreetMap. Its arrays are views of buffers that many ways share. */
export interface OsmWay {
  /** The pieces of a way that was split at missing nodes have the same id. */
  readonly id: number;
  /** NaN where the file gives a position without its node. */
  readonly nodeIds: Float64Array;
  /** Longitudes. */
  readonly x: Float64Array;
  /** Latitudes. */
  readonly y: Float64Array;
  readonly tags: OsmTags;
  /** WGS 84. */
  readonly crs: Crs;
}

/** A way as a file lists it. Some files give positions with the way; one that is left out is NaN. */
export interface ListedWay {
  readonly id: number;
  readonly tags: OsmTags;
  readonly nodeIds: readonly number[];
  readonly x: readonly number[];
  readonly y: readonly number[];
}

/** One pass over a file. What has no method here is not decoded. */
export interface OsmVisitor {
  readonly node?: (id: number, x: number, y: number) => void;
  readonly way?: (way: ListedWay) => void;
  /** What the server that wrote the file said about it. */
  readonly remark?: (text: string) => void;
}
