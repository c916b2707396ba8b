import { type Crs, type Ellipsoid, type KnownProjection, type ProjectedCrs, TerrainError } from '@terrain/grid';
import { axesOf, describeValue } from '@terrain/grid/internal';
import { globeOf } from '../model/derive.js';
import { isLength, METHODS, parameterEntries, type ParameterName, parameterValue } from '../model/methods.js';

const PARAMETER_NAMES: Readonly<Record<ParameterName, string>> = {
  latitudeOfOrigin: 'lat_0',
  centralMeridian: 'lon_0',
  standardParallel1: 'lat_1',
  standardParallel2: 'lat_2',
  azimuth: 'alpha',
  gridAngle: 'gamma',
  scaleFactor: 'k_0',
  falseEasting: 'x_0',
  falseNorthing: 'y_0',
};

/** The system as a PROJ string. Names, the vertical part and angular units other than degrees do not fit in one. */
export function toProjString(crs: Crs): string {
  const { datum } = globeOf(crs);
  const terms = [crs.kind === 'projected' ? projectionTerms(crs) : `+proj=longlat ${ellipsoidTerms(datum.ellipsoid)}`];
  if (datum.primeMeridian !== 0) terms.push(`+pm=${datum.primeMeridian}`);
  if (crs.kind === 'projected' && crs.projection.method === 'web-mercator') terms.push('+nadgrids=@null');
  else if (datum.toWgs84) terms.push(`+towgs84=${datum.toWgs84.join(',')}`);
  if (crs.kind === 'projected') {
    const axes = axesOf(crs)
      .map((direction) => direction.charAt(0))
      .join('');
    if (axes !== 'en') terms.push(`+axis=${axes}u`);
    terms.push(crs.unit.metres === 1 ? '+units=m' : `+to_meter=${crs.unit.metres}`);
  }
  return `${terms.join(' ')} +no_defs`;
}

/** The projection and its ellipsoid alone: no datum shift, unit or axis. */
export function projectionTerms(
  { name, base, projection }: ProjectedCrs,
  ellipsoid: Ellipsoid = base.datum.ellipsoid,
): string {
  if (projection.method === 'other' || projection.method === 'cube-face') {
    const [method, who] = projection.method === 'other' ? [projection.name, 'Terrain'] : [projection.method, 'PROJ'];
    const problem = `${describeValue(name)} uses the projection method ${describeValue(method)}, which ${who} cannot compute.`;
    throw new TerrainError('UNSUPPORTED', problem, {
      received: method,
      remedy: 'Reproject the data with another tool first.',
    });
  }
  const isWeb = projection.method === 'web-mercator';
  return [
    `+proj=${isWeb ? 'merc' : isSwiss(projection) ? 'somerc' : (METHODS[projection.method].proj ?? '')}`,
    ...parameterTerms(projection),
    ellipsoidTerms(isWeb ? { ...ellipsoid, inverseFlattening: 0 } : ellipsoid),
  ].join(' ');
}

/** Switzerland and Hungary define their grids by a double projection, which EPSG approximates to some centimetres. */
function isSwiss({ method, azimuth, gridAngle }: KnownProjection): boolean {
  return method === 'oblique-mercator-b' && azimuth === 90 && gridAngle === 90;
}

function ellipsoidTerms({ semiMajorAxis, inverseFlattening }: Ellipsoid): string {
  return `+a=${semiMajorAxis} ${inverseFlattening === 0 ? `+b=${semiMajorAxis}` : `+rf=${inverseFlattening}`}`;
}

function parameterTerms(projection: KnownProjection): string[] {
  const { method } = projection;
  const names = { ...PARAMETER_NAMES };
  if (!METHODS[method].parameters.includes('standardParallel2')) names.standardParallel1 = 'lat_ts';
  if (METHODS[method].proj === 'omerc' && !isSwiss(projection)) names.centralMeridian = 'lonc';
  // PROJ adds the false origin before it turns the axes, and EPSG after.
  const sign = (key: ParameterName): number => (method === 'transverse-mercator-south' && isLength(key) ? -1 : 1);
  const terms = parameterEntries(projection).map(([key, value]) => `+${names[key]}=${sign(key) * value}`);
  if (method === 'lambert-conic-1sp') terms.push(`+lat_1=${parameterValue(projection, 'latitudeOfOrigin')}`);
  if (method === 'oblique-mercator-a') terms.push('+no_uoff');
  if (method === 'polar-stereographic-b')
    terms.push(`+lat_0=${parameterValue(projection, 'standardParallel1') < 0 ? -90 : 90}`);
  return terms;
}
