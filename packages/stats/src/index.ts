export { type BlockDescription, describeBlocks, type DescribeBlocksOptions } from './descriptors/describe-blocks.js';
export {
  DESCRIPTOR_BITS,
  type DescriptorOptions,
  terrainDescriptor,
  topographyDescriptor,
  type TopographyDescriptorOptions,
} from './descriptors/descriptors.js';
export { type DescriptorMatch, matchDescriptor } from './descriptors/match-descriptor.js';
export { aspect } from './gradient/aspect.js';
export { averageSlope, type AverageSlopeOptions } from './gradient/average-slope.js';
export { curvature, type CurvatureKind, type CurvatureOptions } from './gradient/curvature.js';
export { gradientDistance, normals, type Normals, type NormalsOptions } from './gradient/normals.js';
export { slope, type SlopeOptions, type SlopeUnit } from './gradient/slope.js';
export { type CreaseMaskOptions, ridgeMask, valleyMask } from './landforms/crease-masks.js';
export { aggregateLandforms, type GeomorphonOptions, geomorphons } from './landforms/geomorphons.js';
export { GEOMORPHON_CLASSES, LANDFORM_CLASSES } from './landforms/landform-classes.js';
export {
  closestElevation,
  countCells,
  type HeightLimits,
  type Percentile,
  percentileOf,
  quantile,
} from './summary/distribution.js';
export { contiguousModality, frequencies, type Frequencies, modes } from './summary/frequencies.js';
export { histogram, type Histogram, type HistogramOptions } from './summary/histogram.js';
export { hasLandOnBorder, type LandOnBorderOptions } from './summary/land-on-border.js';
export { summarize, type Summary } from './summary/summarize.js';
export { zonalStats, type ZoneSummary } from './summary/zonal-stats.js';
export type { DiscOptions } from './wide/disc.js';
export { jut, rut } from './wide/jut.js';
export { peakedness } from './wide/peakedness.js';
export { reliefSteepness, type ReliefSteepnessOptions } from './wide/relief-steepness.js';
export { areaRatio } from './windows/area-ratio.js';
export { hillslopeAsymmetry, type HillslopeAsymmetryOptions } from './windows/hillslope-asymmetry.js';
export { localDeviation, localRange, topographicPosition } from './windows/local-relief.js';
export { ruggedness, type RuggednessOptions } from './windows/ruggedness.js';
export { surfaceRoughness, type SurfaceRoughnessOptions } from './windows/surface-roughness.js';
