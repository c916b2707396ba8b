import type { Crs, WarningOptions } from '@terrain/grid';
import type { Path, Track } from '@terrain/path';
import type { ArchiveOptions } from '../archive/archive-limits.js';
import type { TableOptions } from '../table/find-layout.js';
import type { EncodingOptions } from '../text/decode-text.js';
import type { DateOrder } from '../text/parse-time.js';
import type { NestingOptions } from '../text/text-errors.js';

/** The formats in which tracks and points are read and written. */
export type VectorFormat = 'gpx' | 'geojson' | 'kml' | 'csv';

/** Points that are not joined: waypoints, spot heights, a survey. It is a `Path`, whose values are the heights. */
export interface Points extends Path {
  /** Empty where a point has none. */
  readonly names?: readonly string[];
  /** Milliseconds since 1970; NaN where a point has no time. */
  readonly times?: Float64Array;
}

/** The lines and the lone points of a file. */
export interface Vectors {
  readonly format: VectorFormat;
  readonly tracks: Track[];
  readonly points: Points;
}

export interface VectorFileOptions
  extends TableOptions, EncodingOptions, NestingOptions, ArchiveOptions, WarningOptions {
  /** The system of a table or of GeoJSON, in place of the file's: a `Crs`, an EPSG code, WKT or a PROJ string. */
  readonly crs?: Crs | string | number;
  /** For a table that does not show how to read `01/02/2024`. */
  readonly dateOrder?: DateOrder;
}

export interface ReadVectorsOptions extends VectorFileOptions {
  /** What a table's rows are. By default they are tracks if it has track or segment columns, or times but no names. */
  readonly rows?: 'tracks' | 'points';
}

/** What a format's reader is given. */
export interface ParseOptions extends ReadVectorsOptions {
  readonly crs?: Crs;
}

export type Parsed = Omit<Vectors, 'format'>;
