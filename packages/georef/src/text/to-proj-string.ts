import { type Crs, type Ellipsoid, type KnownProjection, type ProjectedCrs, TerrainError } from '@terrain/grid';
import { describeValue } from '@terrain/grid/internal';
import { METHODS, parameterEntries, type ParameterName, parameterValue } from '../model/methods.js';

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
  if (crs.kind === 'local') throw localCrsError(crs);
  const { datum } = crs.kind === 'projected' ? crs.base : crs;
  const terms = [crs.kind === 'projected' ? projectionTerms(crs) : `+proj=longlat ${ellipsoidTerms(datum.ellipsoid)}`];
  if (datum.primeMeridian !== 0) terms.push(`+pm=${datum.primeMeridian}`);
  if (crs.kind === 'projected' && crs.projection.method === 'web-mercator') terms.push('+nadgrids=@null');
  else if (datum.toWgs84) terms.push(`+towgs84=${datum.toWgs84.join(',')}`);
  if (crs.kind === 'projected') {
    if (crs.projection.method === 'transverse-mercator-south') terms.push('+axis=wsu');
    terms.push(crs.unit.metres === 1 ? '+units=m' : `+to_meter=${crs.unit.metres}`);
  }
  return `${terms.join(' ')} +no_defs`;
}

export function localCrsError(crs: Crs): TerrainError {
  return new TerrainError('MISSING_CRS', `${describeValue(crs.name)} is a local system, with no place on the globe.`, {
    received: crs,
    remedy: 'Give the data its real coordinate system.',
  });
}

/** The projection and its ellipsoid alone: no datum shift, unit or axis. */
export function projectionTerms({ name, base, projection }: ProjectedCrs): string {
  if (projection.method === 'other') {
    const problem = `${describeValue(name)} uses the projection method ${describeValue(projection.name)}, which Terrain cannot compute.`;
    throw new TerrainError('UNSUPPORTED', problem, {
      received: projection.name,
      remedy: 'Reproject the data with another tool first.',
    });
  }
  const { ellipsoid } = base.datum;
  const isWeb = projection.method === 'web-mercator';
  return [
    `+proj=${isWeb ? 'merc' : isSwiss(projection) ? 'somerc' : METHODS[projection.method].proj}`,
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
  const terms = parameterEntries(projection).map(([key, value]) => `+${names[key]}=${value}`);
  if (method === 'lambert-conic-1sp') terms.push(`+lat_1=${parameterValue(projection, 'latitudeOfOrigin')}`);
  if (method === 'oblique-mercator-a') terms.push('+no_uoff');
  if (method === 'polar-stereographic-b')
    terms.push(`+lat_0=${parameterValue(projection, 'standardParallel1') < 0 ? -90 : 90}`);
  return terms;
}
