// What Terrain's packages share among themselves. Not for users: anything here may change in any release.
export {
  allocateCells,
  CELL_ARRAYS,
  cellValue,
  checkCellCount,
  DEFAULT_MAX_CELLS,
  fitsCellType,
  isFloatType,
  voidValue,
} from './core/cell-types.js';
export { copyAsFloat32 } from './core/cells.js';
export { checkAligned, checkGrid, checkSameCells, checkTransform, geometryOf, resultGrid } from './core/check-grid.js';
export { axesOf, toEastNorth } from './crs/axes.js';
export { clashingSurfaces, datumKey, sameDatum, surfaceKey } from './crs/crs-equals.js';
export { anchorOf, anchorWindow } from './geometry/anchor.js';
export { applyAffine, cellPosition, isNorthUp } from './geometry/coordinates.js';
export { eccentricitySquared, RADIANS_PER_DEGREE } from './geometry/ellipsoid.js';
export { globeFrame } from './geometry/globe-frame.js';
export { distanceIn, groundOffset, groundSteps, type GroundSteps, rotatedGridError } from './geometry/ground.js';
export { checkOnMap, locateCell } from './geometry/locate-cell.js';
export { NEIGHBOURS } from './geometry/neighbours.js';
export { defineKernel, type Kernel } from './kernel/kernel.js';
export { mapRows } from './kernel/map-rows.js';
export { GRADIENT_METHODS, mapGradient } from './kernel/map-gradient.js';
export { layoutOf } from './reshape/crop.js';
export { mosaicLayout } from './reshape/mosaic-layout.js';
export { resizedGeometry } from './reshape/resample.js';
export {
  allocateWindow,
  copyOverlap,
  intersectWindows,
  tilesCovering,
  wholeWindow,
  windowGeometry,
} from './reshape/window.js';
export { gradientGrids } from './sampling/gradient-at.js';
export { asSource, checkLevel } from './source/grid-source.js';
export {
  checkChoice,
  checkGeometry,
  checkLimits,
  checkNumber,
  checkObject,
  checkOptions,
  checkPoint,
  describeValue,
  invalidArgument,
} from './support/checks.js';
export { escapeMarkup } from './support/escape-markup.js';
export { PriorityQueue } from './support/priority-queue.js';
export { createProgress, stageOf, throwIfAborted } from './support/progress.js';
export { mosaicOfParts } from './source/mosaic-source.js';
export { readTiles } from './source/read-tiles.js';
export { focalStatistic } from './focal/focal.js';
export { windowSums } from './focal/slide-window.js';
export { mapWindowMoments } from './focal/window-moments.js';
export {
  largest,
  longestReach,
  radiusInCells,
  windowMargin,
  windowReach,
  type WindowReach,
} from './focal/window-reach.js';
export { blurMargin } from './focal/blur.js';
export { GRID_SYMMETRIES } from './reshape/orient.js';
export { markVoids } from './reshape/result-like.js';
export { interpolator } from './sampling/interpolate.js';
