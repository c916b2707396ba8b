export { hillshade, type HillshadeOptions, type LightOptions, type Shading } from './shading/hillshade.js';
export {
  illuminate,
  shadows,
  type IlluminateOptions,
  type LightDirection,
  type ShadowsOptions,
  type WeightedLight,
} from './shading/shadows.js';
export {
  accessibility,
  ambientOcclusion,
  skyView,
  type SkyOptions,
  type SkyViewOptions,
  type SkyWeighting,
} from './horizon/sky-view.js';
export { sunExposure, type SunExposureOptions } from './sun/sun-exposure.js';
export type { SunPathOptions } from './sun/sun-path.js';
export { sunPosition, type SunPosition, type SunPositionOptions } from './sun/sun-position.js';
export { lineOfSight, type LineOfSight, type LineOfSightOptions } from './sight/line-of-sight.js';
export type { SightOptions } from './sight/sight-options.js';
export { totalViewshed, type TotalViewshedOptions } from './sight/total-viewshed.js';
export { viewshed, type ViewshedOptions, type ViewshedMeasure } from './sight/viewshed.js';
export { heightHierarchy, type HeightHierarchy } from './rays/height-hierarchy.js';
export { intersectRay, intersectRayAll } from './rays/intersect-ray.js';
export { intersectSides, type IntersectSidesOptions } from './rays/intersect-sides.js';
export type { Direction, Ray, RayHit, RayResult } from './rays/ray.js';
export { lipschitzBound, signedHeightDistance } from './rays/signed-distance.js';
