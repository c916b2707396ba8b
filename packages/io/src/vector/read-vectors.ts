import { loadCrs } from '@terrain/georef/internal';
import { TerrainError } from '@terrain/grid';
import { checkChoice } from '@terrain/grid/internal';
import type { Track } from '@terrain/path';
import { looksLikeAsc } from '../ascii/detect.js';
import type { ByteInput } from '../bytes/byte-source.js';
import { subjectOf } from '../bytes/data-errors.js';
import type { Named } from '../text/text-errors.js';
import { PointList } from './point-list.js';
import { readText, type TextFile } from './read-text.js';
import type {
  Parsed,
  ParseOptions,
  Points,
  VectorFileOptions,
  ReadVectorsOptions,
  VectorFormat,
  Vectors,
} from './vectors.js';

type Reader = (text: string, file: Named, options: ParseOptions) => Parsed | Promise<Parsed>;

const READERS: Record<VectorFormat, () => Promise<Reader>> = {
  gpx: async () => (await import('./read-gpx.js')).readGpx,
  kml: async () => (await import('./read-kml.js')).readKml,
  geojson: async () => (await import('./read-geojson.js')).readGeoJson,
  csv: async () => (await import('./read-csv.js')).readCsv,
};

/**
 * The tracks and routes of a GPX, KML, GeoJSON or CSV file, which is told by its content. It may be in a zip, KMZ or gzip.
 * A string is the file's text, or its http or https address.
 * Missing heights and times are NaN, and tracks without points are left out. A file with no track is an error.
 *
 * @example
 * const [walk] = await readTracks(file);
 */
export async function readTracks(input: ByteInput | URL | string, options: VectorFileOptions = {}): Promise<Track[]> {
  const file = await readText(input, options);
  const { tracks, points } = await parse(file, { ...options, rows: 'tracks' });
  if (tracks.length > 0) return tracks;
  const [holds, remedy] = points.x.length > 0 ? ['only lone points', 'Read them as points.'] : ['nor any points'];
  throw new TerrainError('NOT_FOUND', `${subjectOf(file)} has no tracks, ${holds}.`, { remedy });
}

/**
 * The rows of a table, or the waypoints of a GPX, KML or GeoJSON file. Where that has only lines, it gives their points.
 *
 * @example
 * const survey = await readPoints('x;y;z\n380000;3800000;1204,5', { crs: 'EPSG:32611' });
 */
export async function readPoints(input: ByteInput | URL | string, options: VectorFileOptions = {}): Promise<Points> {
  const { tracks, points } = await readVectors(input, { ...options, rows: 'points' });
  if (points.x.length > 0) return points;
  const list = new PointList();
  for (const { x, y, value, times } of tracks) x.forEach((east, at) => list.add(east, y[at], value[at], times?.[at]));
  return list.toPoints(points.crs);
}

/** Both the tracks and the lone points of a file, and its format. Either may be empty. */
export async function readVectors(input: ByteInput | URL | string, options: ReadVectorsOptions = {}): Promise<Vectors> {
  return parse(await readText(input, options), options);
}

async function parse(file: TextFile, options: ReadVectorsOptions): Promise<Vectors> {
  if (options.rows !== undefined) checkChoice('rows', options.rows, ['tracks', 'points']);
  const format = formatOf(file);
  const crs =
    typeof options.crs === 'string' || typeof options.crs === 'number' ? await loadCrs(options.crs) : options.crs;
  const read = await READERS[format]();
  return { format, ...(await read(file.text, file, { ...options, crs })) };
}

function formatOf(file: TextFile): VectorFormat {
  const start = file.text.trimStart().slice(0, 2 ** 16);
  // A GeoJSON sequence starts with a record separator.
  if (/^(?:\{|\[\s*[[{\]"\d])/.test(start.replace('\x1e', '').replace(/^(?:\/\/|\/\*|```).*\s+/, ''))) return 'geojson';
  if (looksLikeAsc({ start })) throw otherFormat(file, 'an ESRI ASCII grid');
  if (!start.startsWith('<')) return 'csv';
  const root = /<(?:[\w.-]+:)?([a-z][\w.-]*)/i.exec(start.replace(/<!--[^]*?(?:-->|$)/g, ''))?.[1];
  // Without a root in sight, the XML parser will say what is wrong.
  if (root === undefined || /^gpx$/i.test(root) || /<!ENTITY/i.test(start)) return 'gpx';
  if (/^(?:kml|document|folder|placemark)$/i.test(root)) return 'kml';
  throw otherFormat(file, /^html$/i.test(root) ? 'a web page' : `XML that starts with <${root.slice(0, 40)}>`);
}

function otherFormat(file: Named, kind: string): TerrainError {
  return new TerrainError('UNKNOWN_FORMAT', `${subjectOf(file)} is ${kind}, not a file of tracks or points.`, {
    remedy: 'Give GPX, KML, GeoJSON or CSV.',
  });
}
