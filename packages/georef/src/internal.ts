// What io and the store need to read and write coordinate systems, without loading proj4. Not for users.
export { ELLIPSOID_CODES, ellipsoidFromAxes, PRIME_MERIDIANS, recogniseDatum, WGS84 } from './model/datums.js';
export { createProjection, isLength, parameterEntries, type ParameterName } from './model/methods.js';
export {
  ANGULAR_UNITS,
  angularUnit,
  DEGREE,
  LINEAR_UNITS,
  linearUnit,
  linearUnitNamed,
  METRE,
  unitCode,
} from './model/units.js';
export { EGM96_HEIGHT, ELLIPSOIDAL_HEIGHT, utm, WEB_MERCATOR } from './model/well-known.js';
export { parseDegrees } from './points/parse-degrees.js';
export { loadCrs, parseCrs } from './text/parse-crs.js';
export { toWkt } from './wkt/to-wkt.js';
export { tileBounds } from './points/tiles.js';
export { metresUp, withHeightsInMetres } from './model/derive.js';
