import { loadCrs, WGS84 } from '@terrain/georef/internal';
import { type Crs, TerrainError } from '@terrain/grid';
import { describeValue } from '@terrain/grid/internal';
import { subjectOf } from '../bytes/data-errors.js';
import { parseJsonValues } from '../text/parse-json.js';
import { parseNumber } from '../text/parse-number.js';
import type { Named } from '../text/text-errors.js';
import { timeReader, warnOfUnread } from './field-reader.js';
import { degreesFault, PointList, toTracks } from './point-list.js';
import type { Parsed, ParseOptions } from './vectors.js';

const READ_PROPERTIES = /^(name|title|closed|coordinateProperties|coordTimes|elevation|ele|altitude|time|timestamp)$/i;

/** The lines of a feature are the segments of one track, and each ring of a polygon is a closed track. */
export async function readGeoJson(text: string, file: Named, options: ParseOptions): Promise<Parsed> {
  const roots = parseJsonValues(text, file, options).flat();
  if (!roots.some((root) => /^(feature|(multi)?(point|linestring|polygon)|geometrycollection)/.test(typeOf(root)))) {
    throw new TerrainError('UNKNOWN_FORMAT', `${subjectOf(file)} is JSON, but not GeoJSON.`, {
      remedy: 'Give a FeatureCollection, a Feature or a geometry.',
    });
  }
  const crs = options.crs ?? (await declaredCrs(member(roots[0], 'crs')));
  const lines: PointList[] = [];
  const points = new PointList();
  const readTime = timeReader(file, options);
  const timeOf = (time: unknown): number =>
    typeof time === 'string' || typeof time === 'number' ? readTime(String(time)) : NaN;
  const unread = new Set<string>();
  let count = 0;
  const fault = (problem: string, remedy = 'Correct that feature.'): TerrainError =>
    new TerrainError('CORRUPT_DATA', `${subjectOf(file)}, feature ${Math.max(1, count)}: ${problem}.`, { remedy });
  const listOf = (value: unknown): unknown[] => {
    if (Array.isArray(value)) return value;
    throw fault(`${describeValue(value)} stands where a list should`);
  };
  const positionOf = (value: unknown): [number, number, number] => {
    const [x = NaN, y = NaN, z = NaN] = listOf(value).map(numberOf);
    if (Number.isNaN(x + y)) throw fault(`${describeValue(value)} is not a position`);
    const problem = crs?.kind === 'geographic' && degreesFault(x, y);
    if (problem) throw fault(problem, 'If the coordinates are not degrees, set crs.');
    return [x, y, z];
  };

  const addFeature = (feature: unknown): void => {
    count++;
    const properties = member(feature, 'properties');
    if (typeof properties === 'object') for (const key in properties) if (!READ_PROPERTIES.test(key)) unread.add(key);
    const label = member(properties, 'name', 'title');
    const name = typeof label === 'string' || typeof label === 'number' ? String(label) : undefined;
    const times = [
      member(member(properties, 'coordinateProperties'), 'times') ?? member(properties, 'coordTimes'),
    ].flat(2);
    const height = numberOf(member(properties, 'elevation', 'ele', 'altitude'));
    const time = member(properties, 'time', 'timestamp');
    const track = Object.assign(new PointList(), { name });
    lines.push(track);
    const addPoint = (position: unknown): void => {
      const [x, y, z] = positionOf(position);
      points.add(x, y, Number.isNaN(z) ? height : z, timeOf(time), name);
    };
    let visited = 0;
    const addLine = (line: unknown, list = track): void => {
      for (const position of listOf(line)) {
        const [x, y, z] = positionOf(position);
        list.add(x, y, Number.isNaN(z) ? height : z, timeOf(times[visited++]));
      }
      list.endSegment();
    };
    const addRing = (line: unknown): void => {
      const ring = Object.assign(new PointList(), { name });
      addLine(line, ring);
      ring.closeRing();
      lines.push(ring);
    };
    // A stack, as maxNesting may be more than recursion could take.
    const pending = [typeOf(feature) === 'feature' ? member(feature, 'geometry') : feature];
    while (pending.length > 0) {
      const geometry = pending.pop();
      if (geometry === null) continue;
      const type = typeOf(geometry);
      const coordinates = member(geometry, 'coordinates');
      const parts = type.startsWith('multi') ? listOf(coordinates) : [coordinates];
      const kind = type.replace(/^multi/, '');
      if (kind === 'point') parts.forEach(addPoint);
      else if (kind === 'linestring') for (const line of parts) addLine(line);
      else if (kind === 'polygon') parts.flatMap(listOf).forEach(addRing);
      else if (kind === 'geometrycollection')
        for (const part of listOf(member(geometry, 'geometries')).toReversed()) pending.push(part);
      else throw fault(`${describeValue(member(geometry, 'type') ?? geometry)} is not a kind of geometry`);
    }
    track.closeIfMarked(member(properties, 'closed'));
  };

  for (const root of roots)
    (typeOf(root) === 'featurecollection' ? listOf(member(root, 'features')) : [root]).forEach(addFeature);
  warnOfUnread([...unread], 'properties', file, options);
  return { tracks: toTracks(lines, crs), points: points.toPoints(crs) };
}

/** The `crs` member of the 2008 specification, which GDAL and QGIS still write. `null` says that there is none. */
async function declaredCrs(declared: unknown): Promise<Crs | undefined> {
  if (declared === null) return undefined;
  const name = member(member(declared, 'properties'), 'name', 'code') ?? declared;
  if (typeof name === 'number') return loadCrs(name);
  if (typeof name !== 'string' || /CRS:?84h?$/i.test(name)) return WGS84;
  const code = /^(?:urn:|https?:).*\bEPSG\b.*[:/](\d+)$/i.exec(name.slice(0, 200))?.[1];
  return loadCrs(code === undefined ? name : Number(code));
}

/** The first of these members that the value has, whatever the case of its key. */
function member(value: unknown, ...keys: string[]): unknown {
  if (typeof value !== 'object' || value === null) return undefined;
  for (const key of keys) {
    const own = key in value ? key : Object.keys(value).find((each) => each.toLowerCase() === key.toLowerCase());
    if (own !== undefined) return (value as Record<string, unknown>)[own];
  }
  return undefined;
}

function typeOf(value: unknown): string {
  const type = member(value, 'type');
  return typeof type === 'string' ? type.trim().toLowerCase() : '';
}

function numberOf(value: unknown): number {
  if (typeof value === 'string') return parseNumber(value);
  return typeof value === 'number' && Number.isFinite(value) ? value : NaN;
}
