import { createHash } from 'node:crypto';
import { createTrack, type Track } from '@terrain/path';
import { decodeGeometry } from './geometry-blob.js';

interface Original {
  readonly header: string;
  readonly columns: Uint8Array;
}

interface Header extends Pick<Track, 'closed' | 'crs'> {
  readonly count: number;
  readonly segments?: number[];
  /** Of the feature that it was saved as. */
  readonly digest: string;
}

/** The row that a GIS shows, and may rewrite or renumber. */
interface Feature {
  readonly geom: Uint8Array | null;
  readonly distance?: number | null;
}

/** Of the positions and not of the blob, which GDAL encodes anew at any edit. With no line, only the length is left. */
function digestOf({ geom, distance }: Feature): string {
  const line = geom && decodeGeometry(geom);
  const parts = line ? [line.x, line.y, line.value, line.segments ?? []] : [[distance ?? NaN]];
  const hash = createHash('sha256');
  // NaN has many bit patterns.
  for (const part of parts) hash.update(new Float64Array(part).map((each) => (Number.isNaN(each) ? Infinity : each)));
  return hash.digest('hex');
}

/** All of a track but its name, exactly and in its own system. */
export function encodeOriginal({ x, y, value, times, closed, crs, segments }: Track, feature: Feature): Original {
  const header: Header = {
    count: x.length,
    closed,
    crs,
    segments: segments && [...segments],
    digest: digestOf(feature),
  };
  const arrays = times ? [x, y, value, times] : [x, y, value];
  const columns = Buffer.concat(arrays.map((values) => new Uint8Array(Float64Array.from(values).buffer)));
  return { header: JSON.stringify(header), columns };
}

/** Undefined if the feature is no longer the one that it was saved as. */
export function decodeOriginal({ header, columns }: Original, feature: Feature): Track | undefined {
  const { count, digest, ...options } = JSON.parse(header) as Header;
  if (digest !== digestOf(feature)) return undefined;
  const numbers = new Float64Array(new Uint8Array(columns).buffer);
  const column = (index: number): Float64Array => numbers.subarray(index * count, (index + 1) * count);
  const times = numbers.length > 3 * count ? column(3) : undefined;
  return createTrack({ x: column(0), y: column(1), value: column(2) }, { ...options, times });
}
