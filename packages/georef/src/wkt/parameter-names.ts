import type { KnownProjection, ProjectedCrs } from '@terrain/grid';
import { isLength, METHODS, parameterEntries, type ParameterName, parameterValue } from '../model/methods.js';

/** `wkt1` is GDAL's classic form, `esri` that of a `.prj` file, and `wkt2` that of ISO 19162. */
export type WktDialect = 'wkt1' | 'esri' | 'wkt2';

type Names = Readonly<Partial<Record<ParameterName, string>>>;

const WKT1: Names = {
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
const CENTRED: Names = { latitudeOfOrigin: 'latitude_of_center', centralMeridian: 'longitude_of_center' };

const WKT2: Names = {
  latitudeOfOrigin: 'Latitude of natural origin',
  centralMeridian: 'Longitude of natural origin',
  standardParallel1: 'Latitude of 1st standard parallel',
  standardParallel2: 'Latitude of 2nd standard parallel',
  azimuth: 'Azimuth of initial line',
  gridAngle: 'Angle from Rectified to Skew Grid',
  scaleFactor: 'Scale factor at natural origin',
  falseEasting: 'False easting',
  falseNorthing: 'False northing',
};

function placeNames(place: string, withOffsets: boolean): Names {
  const offsets = { falseEasting: `Easting at ${place}`, falseNorthing: `Northing at ${place}` };
  return {
    latitudeOfOrigin: `Latitude of ${place}`,
    centralMeridian: `Longitude of ${place}`,
    ...(withOffsets && offsets),
  };
}

/** A parameter's name depends on the dialect and on the method. */
function namesFor({ method }: KnownProjection, dialect: WktDialect): Names {
  const isOblique = method.startsWith('oblique-mercator');
  if (dialect === 'esri') return isOblique ? { ...WKT1, ...CENTRED, gridAngle: 'XY_Plane_Rotation' } : WKT1;
  if (dialect === 'wkt1') {
    if (method === 'polar-stereographic-b') return { ...WKT1, standardParallel1: 'latitude_of_origin' };
    return isOblique || ['albers', 'lambert-azimuthal', 'sinusoidal'].includes(method) ? { ...WKT1, ...CENTRED } : WKT1;
  }
  if (isOblique)
    return {
      ...WKT2,
      ...placeNames('projection centre', method.endsWith('b')),
      scaleFactor: 'Scale factor on initial line',
    };
  if (method === 'polar-stereographic-b')
    return { ...WKT2, standardParallel1: 'Latitude of standard parallel', centralMeridian: 'Longitude of origin' };
  return METHODS[method].parameters.includes('standardParallel2')
    ? { ...WKT2, ...placeNames('false origin', true) }
    : WKT2;
}

export interface WrittenProjection {
  readonly name: string;
  /** In the system's own units. */
  readonly parameters: readonly (readonly [name: string, value: number])[];
}

export function writtenProjection(
  { name: systemName, projection, base, unit }: ProjectedCrs,
  dialect: WktDialect,
): WrittenProjection {
  if (projection.method === 'other') {
    // ESRI's Krovak runs south and west, unless these parameters turn it. The EPSG package gives Krovak no axes,
    // so only the system's name tells the two apart.
    const isTurned =
      dialect === 'esri' &&
      /^krovak$/i.test(projection.name) &&
      /east.?north/i.test(systemName) &&
      !('X_Scale' in projection.parameters);
    const turn = isTurned && { X_Scale: -1, Y_Scale: 1, XY_Plane_Rotation: 90 };
    return { name: projection.name, parameters: Object.entries({ ...projection.parameters, ...turn }) };
  }
  const { method } = projection;
  const entries = parameterEntries(projection).filter(
    ([key, value]) => !(method === 'equirectangular' && key === 'latitudeOfOrigin' && value === 0),
  );
  if (dialect === 'wkt1' && method === 'web-mercator') entries.push(['scaleFactor', 1]);
  if (dialect === 'esri' && method === 'web-mercator') entries.push(['standardParallel1', 0]);
  if (dialect === 'esri' && method === 'lambert-conic-1sp')
    entries.push(['standardParallel1', parameterValue(projection, 'latitudeOfOrigin')]);
  if (dialect === 'wkt2' && (method === 'mercator-a' || method === 'web-mercator'))
    entries.unshift(['latitudeOfOrigin', 0]);

  const names = namesFor(projection, dialect);
  const parameters = entries.map(([key, value]): [string, number] => [
    names[key] ?? key,
    value / (isLength(key) ? unit.metres : key === 'scaleFactor' ? 1 : base.unit.degrees),
  ]);
  if (dialect === 'esri' && method === 'web-mercator') parameters.push(['Auxiliary_Sphere_Type', 0]);
  const [wkt1, esri, wkt2] = METHODS[method].names;
  const name = { wkt1, esri, wkt2 }[dialect];
  if (dialect !== 'esri') return { name, parameters };
  const titled = parameters.map(
    ([key, value]) => [key.replace(/(^|_)[a-z]/g, (start) => start.toUpperCase()), value] as const,
  );
  return { name: (projection.standardParallel1 ?? 0) < 0 ? name.replace('North', 'South') : name, parameters: titled };
}
