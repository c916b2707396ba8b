import { isLength, parameterEntries, PRIME_MERIDIANS, toWkt, unitCode } from '@terrain/georef/internal';
import type { Crs, GeographicCrs, KnownProjection, LinearUnit, VerticalCrs } from '@terrain/grid';
import { RADIANS_PER_DEGREE } from '@terrain/grid/internal';
import {
  type GeoKeys,
  KEY,
  METHOD_KEYS,
  MODEL,
  NATURAL,
  PARAMETER_KEYS,
  PIXEL_IS_AREA,
  USER_DEFINED,
  WKT_CITATION,
} from './geo-keys.js';

/** The keys of a system: its EPSG code if it has one that fits a key, and otherwise its parts. */
export function keysFromCrs(crs: Crs): GeoKeys {
  const keys: GeoKeys = new Map([[KEY.rasterType, PIXEL_IS_AREA]]);
  // GeoTIFF marks heights above WGS 84's ellipsoid with the code of the three-dimensional system.
  const isWgs84Ellipsoid =
    crs.vertical?.datum === 'ellipsoid' && (crs.kind === 'projected' ? crs.base : crs).epsg === 4326;
  if (crs.vertical) addVertical(keys, isWgs84Ellipsoid ? { ...crs.vertical, epsg: 4979 } : crs.vertical);
  if (crs.kind === 'geographic') {
    addGeographic(keys.set(KEY.modelType, MODEL.geographic), crs);
    return keys;
  }
  keys.set(KEY.citation, plainName(crs.name));
  addLinearUnit(keys, crs.unit);
  if (crs.kind === 'local') return keys;

  const { projection, epsg } = crs;
  keys.set(KEY.modelType, MODEL.projected);
  if (fitsKey(epsg)) return keys.set(KEY.projectedCrs, epsg);
  addGeographic(keys, crs.base);
  const method = projection.method === 'other' || crs.axes ? undefined : METHOD_KEYS[projection.method];
  if (projection.method === 'other' || !method) {
    return keys
      .set(KEY.modelType, USER_DEFINED)
      .set(KEY.projectedCitation, WKT_CITATION + toWkt({ ...crs, vertical: undefined }));
  }
  keys.set(KEY.projectedCrs, USER_DEFINED).set(KEY.projection, USER_DEFINED).set(KEY.method, method[0]);
  addParameters(keys, projection, method[1], crs.unit);
  return keys;
}

function fitsKey(code: number | undefined): code is number {
  return code !== undefined && code < USER_DEFINED;
}

/** A bar would end the citation. */
function plainName(name: string): string {
  return name.replaceAll('|', '/').slice(0, 200);
}

function addLinearUnit(keys: GeoKeys, unit: LinearUnit): void {
  const code = unitCode(unit);
  keys.set(KEY.linearUnits, code ?? USER_DEFINED);
  if (code === undefined) keys.set(KEY.linearUnitSize, [unit.metres]);
}

function addGeographic(keys: GeoKeys, { name, epsg, datum, unit }: GeographicCrs): void {
  const code = unitCode(unit);
  keys.set(KEY.angularUnits, code ?? USER_DEFINED);
  if (code === undefined) keys.set(KEY.angularUnitSize, [unit.degrees * RADIANS_PER_DEGREE]);
  if (fitsKey(epsg)) {
    keys.set(KEY.geographicCrs, epsg).set(KEY.geographicCitation, plainName(name));
    return;
  }
  const { ellipsoid, primeMeridian, toWgs84 } = datum;
  const [crsName, datumName, ellipsoidName] = [name, datum.name, ellipsoid.name].map(plainName);
  keys.set(KEY.geographicCitation, `GCS Name = ${crsName}|Datum = ${datumName}|Ellipsoid = ${ellipsoidName}|`);
  for (const key of [KEY.geographicCrs, KEY.datum, KEY.ellipsoid]) keys.set(key, USER_DEFINED);
  keys.set(KEY.semiMajorAxis, [ellipsoid.semiMajorAxis]);
  if (ellipsoid.inverseFlattening === 0) keys.set(KEY.semiMinorAxis, [ellipsoid.semiMajorAxis]);
  else keys.set(KEY.inverseFlattening, [ellipsoid.inverseFlattening]);
  // GDAL 3.6 misreads a meridian given in grads, so a listed one goes by its code.
  const listed = PRIME_MERIDIANS.findIndex(([, degrees]) => Math.abs(degrees - primeMeridian) < 1e-8);
  if (listed > 0) keys.set(KEY.primeMeridian, 8901 + listed);
  else keys.set(KEY.primeMeridianLongitude, [primeMeridian / unit.degrees]);
  if (toWgs84) keys.set(KEY.toWgs84, toWgs84);
}

function addParameters(keys: GeoKeys, projection: KnownProjection, origin: number, unit: LinearUnit): void {
  const isPolar = projection.method.startsWith('polar');
  for (const [name, value] of parameterEntries(projection)) {
    let key = PARAMETER_KEYS[name].at(origin) ?? PARAMETER_KEYS[name][NATURAL];
    // Polar stereographic has a key of its own for the meridian, and gives its parallel as the origin's latitude.
    if (isPolar && name === 'centralMeridian') key = PARAMETER_KEYS.centralMeridian[3];
    if (isPolar && name === 'standardParallel1') key = PARAMETER_KEYS.latitudeOfOrigin[NATURAL];
    keys.set(key, [isLength(name) ? value / unit.metres : value]);
  }
}

function addVertical(keys: GeoKeys, { name, epsg, datum, unit }: VerticalCrs): void {
  keys.set(KEY.verticalCrs, fitsKey(epsg) ? epsg : USER_DEFINED);
  if (fitsKey(epsg)) return;
  keys.set(KEY.verticalCitation, `VCS Name = ${plainName(name)}|Datum = ${plainName(datum)}|`);
  keys.set(KEY.verticalDatum, USER_DEFINED).set(KEY.verticalUnits, unitCode(unit) ?? USER_DEFINED);
}
