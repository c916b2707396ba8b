import type { ParameterName } from '@terrain/georef/internal';
import type { ProjectionMethod } from '@terrain/grid';
import type { Directory } from './directories.js';
import type { Field } from './encode-directory.js';
import { TAG } from './tags.js';

/** GeoKeys (OGC GeoTIFF 1.1). */
export const KEY = {
  modelType: 1024,
  rasterType: 1025,
  citation: 1026,
  geographicCrs: 2048,
  geographicCitation: 2049,
  datum: 2050,
  primeMeridian: 2051,
  angularUnits: 2054,
  angularUnitSize: 2055,
  ellipsoid: 2056,
  semiMajorAxis: 2057,
  semiMinorAxis: 2058,
  inverseFlattening: 2059,
  primeMeridianLongitude: 2061,
  toWgs84: 2062,
  projectedCrs: 3072,
  projectedCitation: 3073,
  projection: 3074,
  method: 3075,
  linearUnits: 3076,
  linearUnitSize: 3077,
  verticalCrs: 4096,
  verticalCitation: 4097,
  verticalDatum: 4098,
  verticalUnits: 4099,
} as const;

export const MODEL = { projected: 1, geographic: 2 } as const;
export const PIXEL_IS_AREA = 1;
export const PIXEL_IS_POINT = 2;
export const USER_DEFINED = 32767;

/** How GDAL and ArcGIS carry a system that the keys cannot describe: this prefix and its WKT, in a citation. */
export const WKT_CITATION = 'ESRI PE String = ';

/** Which of a parameter's keys a method is written with. */
export const NATURAL = 0;
const CENTRE = 1;
const FALSE_ORIGIN = 2;

/** The keys of each parameter, indexed as above. Readers take whichever is there. */
export const PARAMETER_KEYS: Readonly<Record<ParameterName, readonly number[]>> = {
  latitudeOfOrigin: [3081, 3089, 3085],
  centralMeridian: [3080, 3088, 3084, 3095],
  standardParallel1: [3078],
  standardParallel2: [3079],
  azimuth: [3094],
  gridAngle: [3096],
  scaleFactor: [3092, 3093],
  falseEasting: [3082, 3082, 3086, 3090],
  falseNorthing: [3083, 3083, 3087, 3091],
};

/** The code of each method, and which keys its origin goes in. Variants share a code. */
export const METHOD_KEYS: Readonly<Partial<Record<ProjectionMethod, readonly [code: number, origin: number]>>> = {
  'transverse-mercator': [1, NATURAL],
  'oblique-mercator-a': [3, CENTRE],
  'oblique-mercator-b': [9815, CENTRE],
  'mercator-a': [7, NATURAL],
  'mercator-b': [7, NATURAL],
  'lambert-conic-2sp': [8, FALSE_ORIGIN],
  'lambert-conic-1sp': [9, NATURAL],
  'lambert-azimuthal': [10, CENTRE],
  albers: [11, NATURAL],
  'polar-stereographic-a': [15, NATURAL],
  'polar-stereographic-b': [15, NATURAL],
  'oblique-stereographic': [16, NATURAL],
  equirectangular: [17, CENTRE],
  cassini: [18, NATURAL],
  polyconic: [22, NATURAL],
  sinusoidal: [24, CENTRE],
  'transverse-mercator-south': [27, NATURAL],
  'lambert-cylindrical': [28, NATURAL],
};

/** A code, a list of measures, or text. */
export type GeoKeys = Map<number, number | readonly number[] | string>;

export function readGeoKeys(directory: Directory): GeoKeys {
  const entries = Array.from(directory.numbers(TAG.geoKeyDirectory));
  const doubles = Array.from(directory.numbers(TAG.geoDoubleParams));
  // Offsets count bytes, which differ from characters once a name is not ASCII.
  const ascii = new Uint8Array(directory.numbers(TAG.geoAsciiParams));
  const keys: GeoKeys = new Map();
  for (let at = 4; at + 3 < entries.length && at <= 4 * entries[3]; at += 4) {
    const [key, location, count, value] = entries.slice(at, at + 4);
    if (location === 0) keys.set(key, value);
    else if (location === TAG.geoDoubleParams) keys.set(key, doubles.slice(value, value + count));
    else if (location === TAG.geoAsciiParams) {
      keys.set(key, new TextDecoder().decode(ascii.subarray(value, value + count)).replace(/\|$/, ''));
    }
  }
  return keys;
}

export function geoKeyFields(keys: GeoKeys): Field[] {
  // GDAL only reports the vertical system of a file that declares GeoTIFF 1.1.
  const entries = [1, 1, keys.has(KEY.verticalCrs) ? 1 : 0, keys.size];
  const doubles: number[] = [];
  const ascii: number[] = [];
  for (const [key, value] of [...keys].sort(([a], [b]) => a - b)) {
    if (typeof value === 'number') entries.push(key, 0, 1, value);
    else {
      const isText = typeof value === 'string';
      const [store, items] = isText ? [ascii, new TextEncoder().encode(`${value}|`)] : [doubles, value];
      entries.push(key, isText ? TAG.geoAsciiParams : TAG.geoDoubleParams, items.length, store.length);
      store.push(...items);
    }
  }
  const fields: Field[] = [[TAG.geoKeyDirectory, 'short', entries]];
  if (doubles.length > 0) fields.push([TAG.geoDoubleParams, 'double', doubles]);
  if (ascii.length > 0) fields.push([TAG.geoAsciiParams, 'ascii', [...ascii, 0]]);
  return fields;
}
