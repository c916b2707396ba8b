export { cellTypeOf } from './core/cell-types.js';
export { cloneGrid, getCell, heightRange, mapGrid, setCell, toFloat32, type HeightRange } from './core/cells.js';
export { createGrid, type CreateGridOptions } from './core/create-grid.js';
export type {
  Affine,
  AnyGrid,
  Bounds,
  CellArray,
  CellLimitOptions,
  CellType,
  CellWindow,
  Grid,
  GridGeometry,
  OutOptions,
  Point,
  Point3,
  RgbaImage,
} from './core/grid.js';
export { crsEquals } from './crs/crs-equals.js';
export type {
  AngularUnit,
  Axes,
  AxisDirection,
  Crs,
  CrsIdentity,
  Datum,
  Ellipsoid,
  GeographicCrs,
  KnownProjection,
  LinearUnit,
  LocalCrs,
  OtherProjection,
  ProjectedCrs,
  Projection,
  ProjectionMethod,
  ProjectionParameters,
  VerticalCrs,
} from './crs/crs.js';
export { cellToMap, containsPoint, gridBounds, mapToCell, type MapToCellOptions } from './geometry/coordinates.js';
export { cellSpacing, groundDistance, type CellSpacing } from './geometry/ground.js';
export type { GradientMethod, GradientOptions } from './kernel/map-gradient.js';
export { crop } from './reshape/crop.js';
export { resample, type ResampleOptions } from './reshape/resample.js';
export { boundsToWindow, type GridLayout } from './reshape/window.js';
export { gradientAt, normalAt, type GradientAtOptions, type NormalAtOptions } from './sampling/gradient-at.js';
export type { SampleMethod } from './sampling/interpolate.js';
export {
  gradeBetween,
  profile,
  sample,
  type Profile,
  type ProfileOptions,
  type SampleOptions,
} from './sampling/sample.js';
export { gridSource, type GridSource, type ReadWindowOptions } from './source/grid-source.js';
export type { AbortFlag, ProgressOptions } from './support/progress.js';
export { createRandom, type Random } from './support/random.js';
export {
  TerrainError,
  type TerrainErrorCode,
  type TerrainErrorDetails,
  type TerrainWarning,
  type WarningOptions,
} from './support/terrain-error.js';
export { mosaicSource } from './source/mosaic-source.js';
export { cropSource } from './source/crop-source.js';
export { focalMax, focalMean, focalMin, type FocalOptions } from './focal/focal.js';
export type { WindowOptions } from './focal/window-reach.js';
export { blur, sharpen, type BlurOptions, type SharpenOptions } from './focal/blur.js';
export { convolve, type ConvolveOptions, type Tap } from './focal/convolve.js';
export type { ArithmeticOptions } from './arithmetic/apply-formula.js';
export { add, lerp, multiply, subtract, type AddOptions, type LerpOptions } from './arithmetic/combine.js';
export { equalize } from './arithmetic/equalize.js';
export {
  clamp,
  invert,
  normalize,
  terrace,
  type ClampOptions,
  type InvertOptions,
  type NormalizeOptions,
  type TerraceOptions,
} from './arithmetic/remap.js';
export { concat, mosaic, type ConcatOptions } from './reshape/mosaic.js';
export { orient, type GridSymmetry, type OrientOptions } from './reshape/orient.js';
export { pad, type PadMode, type PadOptions } from './reshape/pad.js';
export type { RearrangeOptions } from './reshape/result-like.js';
export { fitUnitBox, scaleTerrain, type ScaleTerrainOptions } from './reshape/scale.js';
export { subdivide, type SubdivideOptions } from './reshape/subdivide.js';
export { distanceField, type DistanceFieldOptions } from './distance/distance-field.js';
export { fillVoids, type FillVoidsOptions } from './voids/fill-voids.js';
