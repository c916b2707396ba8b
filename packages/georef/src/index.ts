export { WGS84 } from './model/datums.js';
export { LOCAL, utm, WEB_MERCATOR, type Hemisphere } from './model/well-known.js';
export { parsePoint, type ParsePointOptions } from './points/parse-point.js';
export { loadCrs, parseCrs, type CrsRegistry, type ParseCrsOptions } from './text/parse-crs.js';
export { toProjString } from './text/to-proj-string.js';
export { toWkt } from './wkt/to-wkt.js';
export { createTransform, type Transform, type TransformOptions } from './transform/create-transform.js';
export { transformPath, type PlacedPoints } from './transform/transform-path.js';
