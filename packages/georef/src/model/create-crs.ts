import type {
  AngularUnit,
  Axes,
  Crs,
  Datum,
  GeographicCrs,
  LinearUnit,
  ProjectedCrs,
  Projection,
  VerticalCrs,
} from '@terrain/grid';
import {
  axesOf,
  checkChoice,
  checkNumber,
  describeValue,
  invalidArgument,
  RADIANS_PER_DEGREE,
} from '@terrain/grid/internal';
import { recogniseDatum } from './datums.js';
import { invalidCrs } from './invalid-crs.js';
import { METHOD_NAMES, METHODS, parameterEntries, type ParameterName } from './methods.js';
import { DEGREE, linearUnitNamed, METRE } from './units.js';

/** A unit of length, or its name: `m`, `ft`, `us-ft`, `km` and the like. */
export type LengthUnit = LinearUnit | string;

export interface CreateCrsOptions {
  readonly name?: string;
  /** Without one the system is local. */
  readonly datum?: Datum;
  /** Without one the system is longitude and latitude. */
  readonly projection?: Projection;
  /** Of projected or local coordinates. Default metres. */
  readonly unit?: LengthUnit;
  /** Of longitudes and latitudes. Default degrees. */
  readonly angularUnit?: AngularUnit;
  /** Of projected coordinates. */
  readonly axes?: Axes;
  readonly vertical?: VerticalCrs;
}

/**
 * A coordinate system from its parts, checked.
 *
 * @example
 * const site = createCrs({ datum: WGS84.datum, projection: { method: 'cassini', latitudeOfOrigin: 46, centralMeridian: 8 } });
 */
export function createCrs(options: CreateCrsOptions = {}): Crs {
  const { name = 'User-defined', datum, projection, angularUnit = DEGREE, axes, vertical } = options;
  const unit = lengthUnit(options.unit);
  if (projection && !datum) throw invalidArgument('datum', 'given with a projection', datum);
  let crs: Crs = { kind: 'local', name, unit };
  if (datum)
    crs = recogniseDatum({ kind: 'geographic', name: projection ? datum.name : name, datum, unit: angularUnit });
  if (crs.kind === 'geographic' && projection)
    crs = withAxes({ kind: 'projected', name, base: crs, projection, unit }, axes);
  if (vertical) crs = { ...crs, vertical };
  checkCrs(crs);
  return crs;
}

export function lengthUnit(unit: LengthUnit = METRE): LinearUnit {
  const found = typeof unit === 'string' ? linearUnitNamed(unit) : unit;
  if (!found) throw invalidArgument('unit', 'a unit of length, such as "m", "ft" or "us-ft"', unit);
  checkNumber('unit.metres', found.metres, { above: 0 });
  return found;
}

/** Sets the axes that a definition declares. Northing before easting is only an order of writing, and x stays easting. */
export function withAxes(crs: ProjectedCrs, [first, second]: readonly string[] = []): ProjectedCrs {
  const isAcross = (direction = ''): boolean => direction === 'east' || direction === 'west';
  const isAlong = (direction = ''): boolean => direction === 'north' || direction === 'south';
  // Polar systems have both axes pointing north, or both south, and are easting and northing all the same.
  if (!(isAcross(first) && isAlong(second)) && !(isAlong(first) && isAcross(second))) return crs;
  const axes = [first, second] as Axes;
  const isUsual = ['east,north', 'north,east', String(axesOf(crs))].includes(String(axes));
  return isUsual ? crs : { ...crs, axes };
}

const OPTIONAL: readonly ParameterName[] = ['scaleFactor', 'gridAngle'];

/** The parameters that a projection's method needs and that it does not give. */
export function missingParameters(projection: Projection): string[] {
  if (projection.method === 'other') return [];
  const { parameters } = METHODS[checkChoice('method', projection.method, METHOD_NAMES)];
  const isOptional = (name: ParameterName): boolean =>
    OPTIONAL.includes(name) || (name === 'latitudeOfOrigin' && projection.method === 'equirectangular');
  return parameters.filter((name) => projection[name] === undefined && !isOptional(name));
}

/** The check at the public boundary: a system is plain data, so anything may arrive. */
export function checkCrs(crs: Crs, name = 'crs'): void {
  if (!['geographic', 'projected', 'local'].includes((crs as Partial<Crs> | undefined)?.kind ?? '')) {
    throw invalidArgument(name, 'a coordinate system', crs, 'Make one with parseCrs, loadCrs or createCrs.');
  }
  const size = crs.kind === 'geographic' ? crs.unit.degrees : crs.unit.metres;
  let fault =
    size > 0 && size < Infinity && (crs.vertical?.unit.metres ?? 1) > 0 ? undefined : `has a unit of size ${size}`;
  if (crs.kind === 'geographic') fault ??= datumFault(crs);
  if (crs.kind === 'projected') fault ??= datumFault(crs.base) ?? projectionFault(crs.projection);
  if (fault) throw invalidCrs(`${describeValue(crs.name)} ${fault}.`, crs);
}

function datumFault({ datum, unit }: GeographicCrs): string | undefined {
  if (!(unit.degrees > 0 && unit.degrees < Infinity)) return `has an angular unit of size ${unit.degrees}`;
  const { semiMajorAxis, inverseFlattening } = datum.ellipsoid;
  if (datum.toWgs84?.some((value) => !Number.isFinite(value)))
    return `has the datum shift ${describeValue(datum.toWgs84)}`;
  const isSound =
    semiMajorAxis > 0 &&
    (inverseFlattening === 0 || inverseFlattening > 1) &&
    Number.isFinite(semiMajorAxis + datum.primeMeridian);
  return isSound
    ? undefined
    : `has an ellipsoid of radius ${semiMajorAxis} and inverse flattening ${inverseFlattening}`;
}

function projectionFault(projection: Projection): string | undefined {
  if (projection.method === 'other') return undefined;
  const missing = missingParameters(projection);
  if (missing.length > 0) return `lacks ${missing.join(' and ')}, which ${projection.method} needs`;
  for (const [name, value] of parameterEntries(projection)) {
    const isLatitude = /^(latitude|standardParallel)/.test(name);
    if (
      !Number.isFinite(value) ||
      (isLatitude && Math.abs(value) > 90 + 1e-9) ||
      (name === 'scaleFactor' && value <= 0)
    )
      return `has a ${name} of ${value}`;
  }
  const {
    method,
    latitudeOfOrigin = 0,
    standardParallel1 = latitudeOfOrigin,
    standardParallel2 = standardParallel1,
  } = projection;
  const isCone = method === 'albers' || method.startsWith('lambert-conic');
  return isCone && Math.abs(standardParallel1 + standardParallel2) < 1e-8
    ? 'is a cone whose parallels centre on the equator'
    : undefined;
}

/** About how many metres one unit of x is: exact for a length, and as at the equator for an angle. */
export function groundScale(crs: Crs): number {
  checkCrs(crs);
  return crs.kind === 'geographic'
    ? crs.unit.degrees * RADIANS_PER_DEGREE * crs.datum.ellipsoid.semiMajorAxis
    : crs.unit.metres;
}
