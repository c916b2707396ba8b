import type { Crs } from '@terrain/grid';
import { checkChoice, invalidArgument } from '@terrain/grid/internal';
import { createPath, type Track } from '@terrain/path';
import { checkPath } from '@terrain/path/internal';
import { type Feature, type Geometry, type GeoJsonPosition, positionAt, type Shape, trackShape } from './features.js';
import { type Placement, placementFor, type PlacementOptions } from './placement.js';
import { writeFeatureCsv } from './write-csv.js';
import { writeGeoJson } from './write-geojson.js';
import { writeKml } from './write-kml.js';

/** The formats that can hold a feature's properties, which GPX cannot. */
export type FeatureFormat = 'geojson' | 'kml' | 'csv';

export interface WriteFeaturesOptions extends PlacementOptions {
  /** Default `geojson`. */
  readonly format?: FeatureFormat;
  /** The system that the coordinates are in. A path with its own keeps that. */
  readonly crs?: Crs;
}

const TYPES = ['Point', 'LineString', 'Polygon'].flatMap((kind) => [kind, `Multi${kind}`]);
const LEAST_POSITIONS = { Point: 1, LineString: 2, Polygon: 3 };

/**
 * The text of a GeoJSON, KML or CSV file of points, lines and polygons with properties. They are transformed to WGS 84.
 * Rings are closed, and turned so that outlines run anticlockwise and holes clockwise.
 *
 * @example
 * const line = { type: 'LineString', coordinates: [[380000, 3800000], [380030, 3800010]] } as const;
 * const geojson = await writeFeatures([{ geometry: line, properties: { elevation: 1200 } }], { crs: dem.crs });
 */
export async function writeFeatures(features: readonly Feature[], options: WriteFeaturesOptions = {}): Promise<string> {
  const format = checkChoice<FeatureFormat>('format', options.format ?? 'geojson', ['geojson', 'kml', 'csv']);
  const given: unknown = features;
  if (!Array.isArray(given)) throw invalidArgument('features', 'an array', features);
  const systems = features.map((feature, index) => {
    const geometry = (feature as Partial<Feature> | null)?.geometry;
    if (!geometry || typeof geometry !== 'object')
      throw invalidArgument(`features[${index}].geometry`, 'a GeoJSON geometry or a path', geometry);
    return (isPath(geometry) ? geometry.crs : undefined) ?? options.crs;
  });
  const placement = await placementFor(features.length > 0 ? systems : [options.crs], format, options);
  const shapes = features.map(({ geometry, properties }, index): Shape => {
    const [name, crs] = [`features[${index}].geometry`, systems[index]];
    if (!isPath(geometry)) return { ...geometryShape(geometry, name, crs, placement), properties: properties ?? {} };
    checkPath(geometry, name);
    const shape = trackShape(placement.place({ ...geometry, crs }));
    return { ...shape, properties: { ...(geometry.name !== undefined && { name: geometry.name }), ...properties } };
  });
  if (format === 'csv') return writeFeatureCsv(shapes);
  return format === 'kml' ? writeKml(shapes) : writeGeoJson(shapes, placement.crs);
}

function isPath(geometry: Geometry | Track): geometry is Track {
  return 'x' in geometry;
}

function geometryShape(
  { type, coordinates }: Geometry,
  name: string,
  crs: Crs | undefined,
  placement: Placement,
): Omit<Shape, 'properties'> {
  const isMulti = checkChoice(`${name}.type`, type, TYPES).startsWith('Multi');
  const kind = type.replace('Multi', '') as Shape['kind'];
  const listOf = (value: unknown, least: number): unknown[] => {
    if (Array.isArray(value) && value.length >= least) return value;
    throw invalidArgument(`Each list in ${name}.coordinates`, `an array of ${least} or more for a ${type}`, value);
  };
  const place = (line: unknown): GeoJsonPosition[] => {
    const positions = listOf(line, LEAST_POSITIONS[kind]) as [number, number][];
    const stray = positions.findIndex((each) => !listOf(each, 2).slice(0, 2).every(Number.isFinite));
    if (stray >= 0) throw invalidArgument(`Each position in ${name}`, 'finite numbers', positions[stray]);
    const path = placement.place(createPath(positions, { crs }));
    return Array.from(path.x, (_, index) => positionAt(path, index));
  };
  const parts = (isMulti ? listOf(coordinates, 0) : [coordinates]).map((part) =>
    kind === 'Polygon'
      ? listOf(part, 1).map((ring, index) => wound(place(ring), index === 0))
      : [place(kind === 'Point' ? [part] : part)],
  );
  return { kind, isMulti, parts };
}

function wound(positions: GeoJsonPosition[], isAnticlockwise: boolean): GeoJsonPosition[] {
  const [[x0, y0], [xLast, yLast]] = [positions[0], positions[positions.length - 1]];
  const ring = x0 === xLast && y0 === yLast ? positions : [...positions, positions[0]];
  let area = 0;
  for (let at = 1; at < ring.length; at++)
    area += (ring[at - 1][0] - x0) * (ring[at][1] - y0) - (ring[at][0] - x0) * (ring[at - 1][1] - y0);
  return area > 0 === isAnticlockwise ? ring : ring.toReversed();
}
