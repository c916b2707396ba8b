import type { AngularUnit, Crs, GeographicCrs, LinearUnit, ProjectedCrs, VerticalCrs } from '@terrain/grid';
import { axesOf, RADIANS_PER_DEGREE } from '@terrain/grid/internal';
import { meridianName, statedShift, WGS84 } from '../model/datums.js';
import { METRE } from '../model/units.js';
import { writtenProjection } from './parameter-names.js';
import { node } from './write-node.js';

export function writeWkt2(crs: Crs): string {
  const { name, vertical } = crs;
  const height =
    vertical?.datum === 'ellipsoid' && crs.kind !== 'local'
      ? axis('ellipsoidal height', 'up', vertical.unit)
      : undefined;
  let wkt: string;
  if (crs.kind === 'local') wkt = node('ENGCRS', name, node('EDATUM', 'Unknown'), ...planeAxes(crs), id(crs.epsg));
  else wkt = withShift(crs.kind === 'projected' ? projected(crs, height) : geographic(crs, height), crs);
  return vertical && !height ? node('COMPOUNDCRS', `${name} + ${vertical.name}`, wkt, verticalWkt(vertical)) : wkt;
}

function id(code: number | undefined): string | undefined {
  return code === undefined ? undefined : node('ID', 'EPSG', code);
}

function unitWkt(unit: LinearUnit | AngularUnit): string {
  return 'metres' in unit
    ? node('LENGTHUNIT', unit.name, unit.metres)
    : node('ANGLEUNIT', unit.name, unit.degrees * RADIANS_PER_DEGREE);
}

function axis(name: string, direction: string, unit: LinearUnit | AngularUnit): string {
  return node('AXIS', name, direction, unitWkt(unit));
}

function system(kind: string, ...axes: (string | undefined)[]): string[] {
  const present = axes.filter((each) => each !== undefined);
  return [`CS[${kind},${present.length}]`, ...present];
}

function planeAxes(crs: Exclude<Crs, GeographicCrs>, height?: string): string[] {
  return system('Cartesian', ...axesOf(crs).map((direction) => axis(`${direction}ing`, direction, crs.unit)), height);
}

function datumParts({ datum, unit }: GeographicCrs): string[] {
  const { ellipsoid, primeMeridian } = datum;
  const shape = node('ELLIPSOID', ellipsoid.name, ellipsoid.semiMajorAxis, ellipsoid.inverseFlattening, unitWkt(METRE));
  return [
    node('DATUM', datum.name.replaceAll('_', ' ').replace(/^WGS 1984$/, 'World Geodetic System 1984'), shape),
    node('PRIMEM', meridianName(primeMeridian), primeMeridian / unit.degrees, unitWkt(unit)),
  ];
}

/** The axes are in EPSG's order, as its code demands. A system with a height is not the one that the code names. */
function geographic(crs: GeographicCrs, height?: string): string {
  const axes = system('ellipsoidal', axis('latitude', 'north', crs.unit), axis('longitude', 'east', crs.unit), height);
  return node('GEOGCRS', crs.name, ...datumParts(crs), ...axes, height ? undefined : id(crs.epsg));
}

function projected(crs: ProjectedCrs, height?: string): string {
  const { base } = crs;
  const { name, parameters } = writtenProjection(crs, 'wkt2');
  const unitOf = (key: string): string =>
    /scale/i.test(key)
      ? node('SCALEUNIT', 'unity', 1)
      : unitWkt(/easting|northing|height/i.test(key) ? crs.unit : base.unit);
  const conversion = node(
    'CONVERSION',
    name,
    node('METHOD', name),
    ...parameters.map(([key, value]) => node('PARAMETER', key, value, unitOf(key))),
  );
  return node(
    'PROJCRS',
    crs.name,
    node('BASEGEOGCRS', base.name, ...datumParts(base), id(base.epsg)),
    conversion,
    ...planeAxes(crs, height),
    height ? undefined : id(crs.epsg),
  );
}

function verticalWkt({ name, datum, unit, epsg, isDepth }: VerticalCrs): string {
  return node(
    'VERTCRS',
    name,
    node('VDATUM', datum),
    ...system('vertical', isDepth ? axis('depth', 'down', unit) : axis('height', 'up', unit)),
    id(epsg),
  );
}

/** A datum with a code needs no shift written: readers look it up. */
function withShift(wkt: string, crs: GeographicCrs | ProjectedCrs): string {
  const { datum, epsg } = crs.kind === 'projected' ? crs.base : crs;
  const shift = epsg === undefined ? statedShift(datum) : undefined;
  if (!shift) return wkt;
  const names = [
    ...['translation', 'rotation'].flatMap((kind) => ['X', 'Y', 'Z'].map((each) => `${each}-axis ${kind}`)),
    'Scale difference',
  ];
  const parameters = shift.map((value, index) =>
    node('PARAMETER', names[index] ?? '', index === 6 ? 1 + value * 1e-6 : value),
  );
  const transformation = node(
    'ABRIDGEDTRANSFORMATION',
    'To WGS 84',
    node('METHOD', 'Position Vector transformation (geog2D domain)'),
    ...parameters,
  );
  return `BOUNDCRS[SOURCECRS[${wkt}],TARGETCRS[${geographic(WGS84)}],${transformation}]`;
}
