import type { Track } from '@terrain/path';
import { stretches } from '@terrain/path/internal';
import { timeText } from './decimal.js';
import type { Points } from './vectors.js';

/** x, y and perhaps a height in metres. */
export type GeoJsonPosition = readonly number[];

/** As in GeoJSON. A polygon's first ring is its outline, and the others are holes. */
export type Geometry =
  | { readonly type: 'Point'; readonly coordinates: GeoJsonPosition }
  | { readonly type: 'MultiPoint' | 'LineString'; readonly coordinates: readonly GeoJsonPosition[] }
  | { readonly type: 'MultiLineString' | 'Polygon'; readonly coordinates: readonly (readonly GeoJsonPosition[])[] }
  | { readonly type: 'MultiPolygon'; readonly coordinates: readonly (readonly (readonly GeoJsonPosition[])[])[] };

/** A shape with properties, for `writeFeatures`. A GeoJSON feature of a supported geometry will do. */
export interface Feature {
  readonly geometry: Geometry | Track;
  /** Anything that JSON can hold. `name` is the label in KML. */
  readonly properties?: Readonly<Record<string, unknown>> | null;
}

/** A feature as the writers take it. Every kind is a list of parts, each a list of lines, so that one loop serves all. */
export interface Shape {
  readonly kind: 'Point' | 'LineString' | 'Polygon';
  readonly isMulti: boolean;
  readonly parts: readonly (readonly (readonly GeoJsonPosition[])[])[];
  readonly properties: Readonly<Record<string, unknown>>;
  /** For each part of a track. */
  readonly times?: readonly (readonly number[])[];
}

export function trackShape(track: Track): Shape {
  const { name, times, closed } = track;
  // A line needs two positions, so a lone point stands twice.
  const lines = stretches(track).map((points) => (points.length > 1 ? [...points] : [points[0], points[0]]));
  return {
    kind: 'LineString',
    isMulti: lines.length !== 1,
    parts: lines.map((line) => [line.map((index) => positionAt(track, index))]),
    properties: { name, ...(closed && { closed }) },
    times: times && lines.map((line) => line.map((index) => times[index])),
  };
}

export function pointShapes(points: Points): Shape[] {
  return Array.from(points.x, (_, index) => ({
    kind: 'Point',
    isMulti: false,
    parts: [[[positionAt(points, index)]]],
    properties: { name: points.names?.[index] || undefined, time: timeText(points.times?.[index]) },
  }));
}

export function positionAt({ x, y, value }: Track, index: number): GeoJsonPosition {
  return Number.isFinite(value[index]) ? [x[index], y[index], value[index]] : [x[index], y[index]];
}

/** A property as the text of a table cell or an XML element. Undefined if it has no value. */
export function propertyText(value: unknown): string | undefined {
  if (typeof value === 'string' || typeof value === 'bigint') return String(value);
  if (value instanceof Date) return timeText(value.getTime());
  const json = JSON.stringify(value, jsonValue) as string | undefined;
  return json === 'null' ? undefined : json;
}

/** For `JSON.stringify`, which refuses big integers and writes typed arrays as objects. */
export function jsonValue(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  return ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
}
