import { WGS84 } from '@terrain/georef/internal';
import { type Crs, crsEquals } from '@terrain/grid';
import type { Track } from '@terrain/path';
import { stretches } from '@terrain/path/internal';
import { csvText, textCell } from '../text/csv-text.js';
import { timeText } from './decimal.js';
import { type GeoJsonPosition, propertyText, type Shape } from './features.js';
import type { Points } from './vectors.js';

/** A row for each point, with the numbers of its track and segment. */
export function writeTrackCsv(tracks: readonly Track[], crs: Crs | undefined): string {
  const hasTimes = tracks.some(({ times }) => times);
  const hasNames = tracks.some(({ name }) => name);
  const hasRings = tracks.some(({ closed }) => closed);
  const header = [...pointHeadings(crs, hasTimes), 'track_id', 'segment_id'];
  if (hasNames) header.push('track_name');
  if (hasRings) header.push('closed');
  const rows = tracks.flatMap((track, trackIndex) => {
    const labels = hasNames ? [track.name ? textCell(track.name) : ''] : [];
    if (hasRings) labels.push(String(track.closed));
    return stretches(track).flatMap((points, segment) =>
      Array.from(points, (at) => [
        ...pointCells(track, at, hasTimes),
        `${trackIndex + 1}`,
        `${segment + 1}`,
        ...labels,
      ]),
    );
  });
  return csvText([header, ...rows]);
}

export function writePointCsv(points: Points, crs: Crs | undefined): string {
  const { names, times } = points;
  const rows = Array.from(points.x, (_, at) => [
    ...pointCells(points, at, times !== undefined),
    ...(names ? [names[at] ? textCell(names[at]) : ''] : []),
  ]);
  return csvText([[...pointHeadings(crs, times !== undefined), ...(names ? ['name'] : [])], ...rows]);
}

/** A row for each feature, with its geometry as well-known text in a column `WKT`, which GDAL and QGIS know. */
export function writeFeatureCsv(shapes: readonly Shape[]): string {
  const keys = [...new Set(shapes.flatMap(({ properties }) => Object.keys(properties)))];
  const cellOf = (value: unknown): string => {
    const text = propertyText(value);
    return text === undefined ? '' : typeof value === 'string' || typeof value === 'object' ? textCell(text) : text;
  };
  const rows = shapes.map((shape) => {
    const properties = new Map(Object.entries(shape.properties));
    return [`"${wellKnownText(shape)}"`, ...keys.map((key) => cellOf(properties.get(key)))];
  });
  return csvText([['WKT', ...keys.map(textCell)], ...rows]);
}

/** Only WGS 84 is headed longitude and latitude, as that is what readers take those for. */
function pointHeadings(crs: Crs | undefined, hasTimes: boolean): string[] {
  const place = crsEquals(crs, WGS84) ? ['longitude', 'latitude', 'elevation'] : ['x', 'y', 'z'];
  return hasTimes ? [...place, 'time'] : place;
}

function pointCells({ x, y, value, times }: Track, at: number, hasTimes: boolean): string[] {
  const cells = [x[at], y[at], value[at]].map((number) => (Number.isNaN(number) ? '' : String(number)));
  return hasTimes ? [...cells, timeText(times?.[at]) ?? ''] : cells;
}

function wellKnownText({ kind, isMulti, parts }: Shape): string {
  const type = `${isMulti ? 'MULTI' : ''}${kind.toUpperCase()}`;
  if (parts.length === 0) return `${type} EMPTY`;
  const hasHeights = parts.every((part) => part.every((line) => line.every(({ length }) => length > 2)));
  const list = (items: readonly string[]): string => `(${items.join(',')})`;
  const lineText = (line: readonly GeoJsonPosition[]): string =>
    list(line.map((position) => position.slice(0, hasHeights ? 3 : 2).join(' ')));
  const texts = parts.map((part) => (kind === 'Polygon' ? list(part.map(lineText)) : lineText(part[0])));
  return `${type}${hasHeights ? ' Z' : ''} ${isMulti ? list(texts) : texts[0]}`;
}
