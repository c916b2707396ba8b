export { CUBE_FACES, type CubeFace } from './cube/cube-geometry.js';
export {
  cubemapFace,
  cubeToGeographic,
  faceBounds,
  geographicToCube,
  type CubeOptions,
  type CubePoint,
} from './cube/cubemap.js';
export {
  createCrs,
  groundScale,
  missingParameters,
  type CreateCrsOptions,
  type LengthUnit,
} from './model/create-crs.js';
export { WGS84 } from './model/datums.js';
export {
  toGeographic,
  toLocalSpace,
  toProjected,
  withVertical,
  type LocalSpaceOptions,
  type Matrix3,
  type ToProjectedOptions,
} from './model/derive.js';
export {
  EGM96_HEIGHT,
  ELLIPSOIDAL_HEIGHT,
  LOCAL,
  MOON,
  utm,
  WEB_MERCATOR,
  WEB_MERCATOR_EXTENT,
  WEB_MERCATOR_LATITUDE,
  WGS84_3D,
  type Hemisphere,
} from './model/well-known.js';
export { parsePoint, type ParsePointOptions } from './points/parse-point.js';
export { tileBounds, type TileBoundsOptions, type WebTile } from './points/tiles.js';
export { utmZone, type UtmZone } from './points/utm-zone.js';
export {
  affineFromBounds,
  affineFromTiepoint,
  applyAffine,
  invertAffine,
  offsetAffine,
  scaleAffine,
  type ControlPoint,
  type Pair,
} from './raster/affine.js';
export { affineFromTriangle, fitAffine, type AffineFit } from './raster/fit-affine.js';
export {
  coversEquator,
  groundSampleDistance,
  rasterProjection,
  type RasterPosition,
  type RasterProjection,
  type RasterProjectionOptions,
} from './raster/raster-projection.js';
export {
  adjustRaster,
  createRaster,
  localRaster,
  MOON_CUBEMAP,
  WEB_MERCATOR_RASTER,
  WGS84_CUBEMAP,
  type CreateRasterOptions,
  type CubemapRaster,
  type LocalRasterOptions,
  type Raster,
  type RasterAdjustment,
  type RectangularRaster,
} from './raster/raster.js';
export type { CrsRegistry } from './registry/crs-registry.js';
export { loadCrs, parseCrs, type ParseCrsOptions } from './text/parse-crs.js';
export { toProjString } from './text/to-proj-string.js';
export { createTransform, type Move, type PointArrays, type Transform } from './transform/create-transform.js';
export type { Geoid, TransformOptions } from './transform/datum-steps.js';
export { geocentricToMap, mapToGeocentric } from './transform/earth-centred.js';
export { topocentric, type TopocentricMethod, type TopocentricOptions } from './transform/topocentric.js';
export { transformPath, type PlacedPoints } from './transform/transform-path.js';
export type { WarpMethod } from './warp/samplers.js';
export type { TargetOptions } from './warp/target-geometry.js';
export { warp, type WarpOptions } from './warp/warp.js';
export { warpedGeometry, warpSource } from './warp/warp-source.js';
export type { WktDialect } from './wkt/parameter-names.js';
export { toWkt, type ToWktOptions } from './wkt/to-wkt.js';
