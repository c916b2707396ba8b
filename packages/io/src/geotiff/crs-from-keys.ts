import {
  ANGULAR_UNITS,
  angularUnit,
  createProjection,
  DEGREE,
  EGM96_HEIGHT,
  ELLIPSOIDAL_HEIGHT,
  ELLIPSOID_CODES,
  ellipsoidFromAxes,
  isLength,
  LINEAR_UNITS,
  linearUnit,
  loadCrs,
  METRE,
  type ParameterName,
  PRIME_MERIDIANS,
  recogniseDatum,
  utm,
  WGS84,
} from '@terrain/georef/internal';
import {
  type Crs,
  type Ellipsoid,
  type GeographicCrs,
  type LinearUnit,
  type ProjectedCrs,
  type Projection,
  type ProjectionMethod,
  TerrainError,
  type VerticalCrs,
  type WarningOptions,
} from '@terrain/grid';
import { RADIANS_PER_DEGREE } from '@terrain/grid/internal';
import type { ByteSource } from '../bytes/byte-source.js';
import { subjectOf } from '../bytes/data-errors.js';
import { type GeoKeys, KEY, METHOD_KEYS, MODEL, PARAMETER_KEYS, USER_DEFINED, WKT_CITATION } from './geo-keys.js';

/** WKT's names for the methods that GeoTIFF has and Terrain does not compute, by code. */
const OTHER_METHODS: Readonly<Partial<Record<number, string>>> = {
  12: 'Azimuthal_Equidistant',
  13: 'Equidistant_Conic',
  14: 'Stereographic',
  19: 'Gnomonic',
  20: 'Miller_Cylindrical',
  21: 'Orthographic',
  23: 'Robinson',
  25: 'VanDerGrinten',
  26: 'New_Zealand_Map_Grid',
};

type Warn = (detail: string) => void;

/** The system that a GeoTIFF's keys describe. What cannot be resolved is kept as far as it goes, with a warning. */
export async function crsFromKeys(
  keys: GeoKeys,
  source: ByteSource,
  { onWarning }: WarningOptions,
): Promise<Crs | undefined> {
  const warn: Warn = (detail) =>
    onWarning?.({ code: 'UNKNOWN_CRS', message: `${subjectOf(source)} ${detail}. Set crs to place it on the globe.` });
  const horizontal = await horizontalFrom(keys, warn);
  const vertical = horizontal && (await verticalFrom(keys));
  return vertical ? { ...horizontal, vertical } : horizontal;
}

export function verticalUnitFromKeys(keys: GeoKeys): LinearUnit | undefined {
  return LINEAR_UNITS.get(codeOf(keys, KEY.verticalUnits) ?? 0);
}

function codeOf(keys: GeoKeys, key: number): number | undefined {
  const value = keys.get(key);
  return typeof value === 'number' && value > 0 && value !== USER_DEFINED ? value : undefined;
}

function measureOf(keys: GeoKeys, key: number): number | undefined {
  const value = keys.get(key);
  return typeof value === 'object' && Number.isFinite(value[0]) ? value[0] : undefined;
}

/** A citation is a name, or GDAL's list of `Label = name|`. */
function cited(keys: GeoKeys, key: number, label: string, isPlainName = true): string | undefined {
  const text = keys.get(key);
  if (typeof text !== 'string') return undefined;
  const labelled = text.split('|').find((part) => part.startsWith(`${label} = `));
  return labelled?.slice(label.length + 3) ?? (isPlainName && text && !/ = |\n/.test(text) ? text : undefined);
}

async function lookUp(code: number | undefined): Promise<Crs | undefined> {
  try {
    return code === undefined ? undefined : await loadCrs(code);
  } catch (error) {
    if (error instanceof TerrainError) return undefined;
    throw error;
  }
}

async function horizontalFrom(keys: GeoKeys, warn: Warn): Promise<Crs | undefined> {
  const model = codeOf(keys, KEY.modelType);
  const hasProjection = codeOf(keys, KEY.projectedCrs) ?? codeOf(keys, KEY.projection) ?? codeOf(keys, KEY.method);
  if (model === MODEL.geographic) return geographicFrom(keys, warn);

  // Beside a WKT citation the keys are only an approximation, unless the model type vouches for them.
  const citation = [KEY.projectedCitation, KEY.citation]
    .map((key) => String(keys.get(key)))
    .find((text) => text.startsWith(WKT_CITATION));
  try {
    if (citation && !(model === MODEL.projected && hasProjection))
      return await loadCrs(citation.slice(WKT_CITATION.length));
  } catch (error) {
    if (!(error instanceof TerrainError)) throw error;
    warn(`has a coordinate system that cannot be read (${error.problem})`);
  }
  if (hasProjection !== undefined) return projectedFrom(keys, warn);
  if (model === undefined && codeOf(keys, KEY.geographicCrs) !== undefined) return geographicFrom(keys, warn);
  const unit = linearUnitFrom(keys);
  return unit && { kind: 'local', name: cited(keys, KEY.citation, 'LOCAL_CS') ?? 'unknown', unit };
}

function linearUnitFrom(keys: GeoKeys): LinearUnit | undefined {
  const size = measureOf(keys, KEY.linearUnitSize);
  return LINEAR_UNITS.get(codeOf(keys, KEY.linearUnits) ?? 0) ?? (size && size > 0 ? linearUnit(size) : undefined);
}

async function geographicFrom(keys: GeoKeys, warn: Warn): Promise<GeographicCrs> {
  const epsg = codeOf(keys, KEY.geographicCrs);
  const listed = await lookUp(epsg);
  if (listed?.kind === 'geographic') return listed;

  // For datums 6001 to 6999, the system with the same last three digits is on that datum.
  const datumCode = codeOf(keys, KEY.datum) ?? 0;
  const sibling = await lookUp(datumCode > 6000 && datumCode < 7000 ? datumCode - 2000 : undefined);
  const known = sibling?.kind === 'geographic' ? sibling.datum : undefined;
  const ellipsoid = known?.ellipsoid ?? ellipsoidFrom(keys);
  if (!ellipsoid) warn(epsg ? `names EPSG:${epsg}, which is not known` : 'names no ellipsoid');
  const radians = measureOf(keys, KEY.angularUnitSize);
  const unit =
    ANGULAR_UNITS.get(codeOf(keys, KEY.angularUnits) ?? 0) ??
    (radians ? angularUnit(radians / RADIANS_PER_DEGREE) : DEGREE);
  // In grads, GDAL 3.6 writes a wrong longitude beside the meridian's right name.
  const meridianName = unit.degrees === 1 ? undefined : cited(keys, KEY.geographicCitation, 'Primem', false);
  const meridian = PRIME_MERIDIANS.find(
    ([name], index) => 8901 + index === codeOf(keys, KEY.primeMeridian) || (index > 0 && name === meridianName),
  );
  const shift = keys.get(KEY.toWgs84);
  return recogniseDatum({
    kind: 'geographic',
    name: cited(keys, KEY.geographicCitation, 'GCS Name') ?? 'unknown',
    ...(epsg && { epsg }),
    datum: {
      name: cited(keys, KEY.geographicCitation, 'Datum', false) ?? 'unknown',
      ellipsoid: ellipsoid ?? WGS84.datum.ellipsoid,
      primeMeridian: meridian?.[1] ?? (measureOf(keys, KEY.primeMeridianLongitude) ?? 0) * unit.degrees,
      ...known,
      ...(typeof shift === 'object' && { toWgs84: shift }),
    },
    unit,
  });
}

function ellipsoidFrom(keys: GeoKeys): Ellipsoid | undefined {
  const listed = ELLIPSOID_CODES[codeOf(keys, KEY.ellipsoid) ?? 0];
  const semiMajorAxis = measureOf(keys, KEY.semiMajorAxis);
  if (listed || !semiMajorAxis) return listed;
  const name = cited(keys, KEY.geographicCitation, 'Ellipsoid', false) ?? 'unknown';
  const inverseFlattening = measureOf(keys, KEY.inverseFlattening);
  if (inverseFlattening !== undefined) return { name, semiMajorAxis, inverseFlattening };
  return ellipsoidFromAxes(name, semiMajorAxis, measureOf(keys, KEY.semiMinorAxis) ?? semiMajorAxis);
}

async function projectedFrom(keys: GeoKeys, warn: Warn): Promise<ProjectedCrs> {
  const epsg = codeOf(keys, KEY.projectedCrs);
  const listed = await lookUp(epsg);
  const unit = linearUnitFrom(keys);
  if (listed?.kind === 'projected') {
    // A file may give a listed system another unit, and then it is no longer that system.
    const { name, base, projection } = listed;
    return !unit || unit.metres === listed.unit.metres ? listed : { kind: 'projected', name, base, projection, unit };
  }
  const projection = projectionFrom(keys, unit ?? METRE);
  if (!projection) warn(epsg ? `names EPSG:${epsg}, which is not known` : 'has a projection that is not known');
  return {
    kind: 'projected',
    name:
      cited(keys, KEY.projectedCitation, 'PCS Name') ??
      cited(keys, KEY.citation, 'PCS Name') ??
      (epsg ? `EPSG:${epsg}` : 'unknown'),
    ...(epsg && { epsg }),
    base: await geographicFrom(keys, projection ? warn : () => undefined),
    projection: projection ?? { method: 'other', name: 'unknown', parameters: {} },
    unit: unit ?? METRE,
  };
}

function projectionFrom(keys: GeoKeys, unit: LinearUnit): Projection | undefined {
  const code = codeOf(keys, KEY.method);
  if (code === undefined) {
    // Conversions 16001 to 16060 are the northern UTM zones, and 16101 to 16160 the southern.
    const number = (codeOf(keys, KEY.projection) ?? 0) - 16000;
    const isZone = number > 0 && number <= 160 && number % 100 >= 1 && number % 100 <= 60;
    return isZone ? utm(number % 100, number < 100 ? 'north' : 'south').projection : undefined;
  }
  const given = (Object.entries(PARAMETER_KEYS) as [ParameterName, number[]][]).flatMap(([name, candidates]) => {
    const value = candidates.map((key) => measureOf(keys, key)).find((each) => each !== undefined);
    return value === undefined ? [] : [[name, value] as const];
  });
  const method = Object.entries(METHOD_KEYS).find(([, [methodCode]]) => methodCode === code)?.[0];
  if (method) {
    const inMetres = given.map(([name, value]) => [name, isLength(name) ? value * unit.metres : value] as const);
    return createProjection(method as ProjectionMethod, Object.fromEntries(inMetres));
  }
  const name = OTHER_METHODS[code];
  const parameters = given.map(([key, value]) => [key.replace(/[A-Z\d]/g, '_$&').toLowerCase(), value] as const);
  return name === undefined ? undefined : { method: 'other', name, parameters: Object.fromEntries(parameters) };
}

async function verticalFrom(keys: GeoKeys): Promise<VerticalCrs | undefined> {
  const code = codeOf(keys, KEY.verticalCrs);
  if (code === EGM96_HEIGHT.epsg) return EGM96_HEIGHT;
  // GeoTIFF 1.0 had codes of its own, 5001 to 5033, for heights above an ellipsoid.
  if (code !== undefined && (code === 4979 || (code > 5000 && code <= 5033))) return ELLIPSOIDAL_HEIGHT;
  const listed = code === undefined ? undefined : (await import('@terrain/georef/epsg')).epsgRegistry.vertical(code);
  const name = keys.get(KEY.verticalCrs) === USER_DEFINED ? cited(keys, KEY.verticalCitation, 'VCS Name') : undefined;
  if (listed || name === undefined) return listed;
  return {
    name,
    datum: cited(keys, KEY.verticalCitation, 'Datum', false) ?? name,
    unit: verticalUnitFromKeys(keys) ?? METRE,
  };
}
