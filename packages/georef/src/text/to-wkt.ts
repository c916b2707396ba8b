import type {
  AngularUnit,
  Crs,
  GeographicCrs,
  KnownProjection,
  LinearUnit,
  ProjectedCrs,
  VerticalCrs,
} from '@terrain/grid';
import { RADIANS_PER_DEGREE } from '@terrain/grid/internal';
import { BUILT_IN_GEOGRAPHIC, PRIME_MERIDIANS } from '../model/datums.js';
import { isLength, METHODS, parameterEntries, type ParameterName } from '../model/methods.js';
import { unitCode } from '../model/units.js';
import { toProjString } from './to-proj-string.js';

const PARAMETER_NAMES: Readonly<Record<ParameterName, string>> = {
  latitudeOfOrigin: 'latitude_of_origin',
  centralMeridian: 'central_meridian',
  standardParallel1: 'standard_parallel_1',
  standardParallel2: 'standard_parallel_2',
  azimuth: 'azimuth',
  gridAngle: 'rectified_grid_angle',
  scaleFactor: 'scale_factor',
  falseEasting: 'false_easting',
  falseNorthing: 'false_northing',
};

/** The system as WKT1, in the form that GDAL and GeoPackage use. */
export function toWkt(crs: Crs): string {
  const horizontal = horizontalWkt(crs);
  const { name, vertical } = crs;
  return vertical ? node('COMPD_CS', `${name} + ${vertical.name}`, horizontal, verticalWkt(vertical)) : horizontal;
}

function node(keyword: string, name: string, ...rest: (string | number | undefined)[]): string {
  return `${keyword}[${[quote(name), ...rest.filter((part) => part !== undefined)].join(',')}]`;
}

function quote(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

function authority(code: number | undefined): string | undefined {
  return code === undefined ? undefined : node('AUTHORITY', 'EPSG', quote(String(code)));
}

function unitWkt(unit: LinearUnit | AngularUnit): string {
  const size = 'metres' in unit ? unit.metres : unit.degrees * RADIANS_PER_DEGREE;
  return node('UNIT', unit.name, size, authority(unitCode(unit)));
}

function horizontalWkt(crs: Crs): string {
  if (crs.kind === 'geographic') return geographicWkt(crs);
  if (crs.kind === 'projected') return projectedWkt(crs);
  return node('LOCAL_CS', crs.name, node('LOCAL_DATUM', 'Unknown', 32767), unitWkt(crs.unit), authority(crs.epsg));
}

function verticalWkt({ name, datum, unit, epsg }: VerticalCrs): string {
  return node(
    'VERT_CS',
    name,
    node('VERT_DATUM', datum, 2005),
    unitWkt(unit),
    node('AXIS', 'Up', 'UP'),
    authority(epsg),
  );
}

function geographicWkt({ name, datum, unit, epsg }: GeographicCrs): string {
  const { ellipsoid, primeMeridian, toWgs84 } = datum;
  // Readers know the built-in datums, often by a better shift, which a stated one would override.
  const isImplied = BUILT_IN_GEOGRAPHIC.some(
    (known) => known.datum.name === datum.name && String(known.datum.toWgs84) === String(toWgs84),
  );
  const shift = toWgs84 && !isImplied ? `TOWGS84[${[...toWgs84, 0, 0, 0, 0].slice(0, 7).join(',')}]` : undefined;
  const spheroid = node('SPHEROID', ellipsoid.name, ellipsoid.semiMajorAxis, ellipsoid.inverseFlattening);
  const meridian = PRIME_MERIDIANS.find(([, degrees]) => Math.abs(degrees - primeMeridian) < 1e-8)?.[0] ?? 'unknown';
  return node(
    'GEOGCS',
    name,
    node('DATUM', datum.name, spheroid, shift),
    node('PRIMEM', meridian, primeMeridian),
    unitWkt(unit),
    authority(epsg),
  );
}

function projectedWkt(crs: ProjectedCrs): string {
  const { name, base, projection, unit, epsg } = crs;
  const isKnown = projection.method !== 'other';
  const parameters = isKnown ? writtenParameters(crs, projection) : Object.entries(projection.parameters);
  return node(
    'PROJCS',
    name,
    geographicWkt(base),
    node('PROJECTION', isKnown ? METHODS[projection.method].wkt : projection.name),
    ...parameters.map(([key, value]) => node('PARAMETER', key, value)),
    unitWkt(unit),
    projection.method === 'web-mercator' ? node('EXTENSION', 'PROJ4', quote(toProjString(crs))) : undefined,
    authority(epsg),
  );
}

function writtenParameters({ base, unit }: ProjectedCrs, projection: KnownProjection): [string, number][] {
  const names = { ...PARAMETER_NAMES };
  if (METHODS[projection.method].centred) {
    names.latitudeOfOrigin = 'latitude_of_center';
    names.centralMeridian = 'longitude_of_center';
  }
  if (projection.method === 'polar-stereographic-b') names.standardParallel1 = 'latitude_of_origin';
  const entries = parameterEntries(projection);
  if (projection.method === 'web-mercator') entries.push(['scaleFactor', 1]);
  return entries.map(([key, value]) => [
    names[key],
    value / (isLength(key) ? unit.metres : key === 'scaleFactor' ? 1 : base.unit.degrees),
  ]);
}
