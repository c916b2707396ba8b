import { type TransformOptions, transformPath, WGS84 } from '@terrain/georef';
import { checkChoice } from '@terrain/grid/internal';
import type { Track } from '@terrain/path';
import { checkPath } from '@terrain/path/internal';
import { writeGeoJson } from './write-geojson.js';
import { writeGpx } from './write-gpx.js';

export type TrackFormat = 'gpx' | 'geojson';

export interface WriteTracksOptions extends TransformOptions {
  /** Default `gpx`. */
  readonly format?: TrackFormat;
}

const WRITERS = { gpx: writeGpx, geojson: writeGeoJson };

/**
 * The text of a GPX or GeoJSON file. Both are in WGS 84, so the tracks are transformed, and need a `crs`.
 *
 * @example
 * const gpx = writeTracks({ ...route.track, name: 'Up the ridge' });
 */
export function writeTracks(tracks: Track | readonly Track[], options: WriteTracksOptions = {}): string {
  const write = WRITERS[checkChoice<TrackFormat>('format', options.format ?? 'gpx', ['gpx', 'geojson'])];
  return write(
    [tracks].flat().map((track) => {
      checkPath(track, 'track');
      return transformPath(track, WGS84, options);
    }),
  );
}
