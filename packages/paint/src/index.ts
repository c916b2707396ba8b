export type { BankOptions } from './carve/banks.js';
export { carveDisc, type CarveDiscOptions } from './carve/carve-disc.js';
export { carve, type CarveOptions } from './carve/carve.js';
export { flattenCircle, paintCircle, type FlattenCircleOptions, type PaintCircleOptions } from './carve/circles.js';
export { digBezier, type DigBezierOptions, type Tapered } from './carve/dig-bezier.js';
export type { CircleOptions } from './carve/disc.js';
export type { CarvedGrid, Earthworks, EarthworksOptions } from './carve/earthworks.js';
export { addHill, digHill, type DigHillOptions, type HillOptions, type HillShape } from './carve/hills.js';
export { islandMask, type IslandMaskOptions } from './generate/island-mask.js';
export { midpointDisplacement, type MidpointDisplacementOptions } from './generate/midpoint-displacement.js';
export { addVoronoi, type AddVoronoiOptions } from './generate/voronoi.js';
export { addFbm, scaleFbm, type AddFbmOptions, type ScaleFbmOptions } from './noise/fbm.js';
export { ridgeNoise, type RidgeNoiseOptions } from './noise/ridge-noise.js';
export type { NoiseOptions } from './noise/octaves.js';
export {
  cloneRegion,
  copyRegion,
  type CopyRegionOptions,
  type CornerOptions,
  orientRegion,
  type OrientRegionOptions,
} from './region/copy-region.js';
export { coverageOf, type CoverageSummary, modulateRegion, type ModulateRegionOptions } from './region/coverage.js';
export {
  addLayers,
  createRegion,
  type CreateRegionOptions,
  regionBytes,
  sampleIndex,
  subRegion,
} from './region/create-region.js';
export {
  clearRegion,
  type ClearRegionOptions,
  fillRegion,
  type FillRegionOptions,
  setSample,
} from './region/fill-region.js';
export { gatherSamples, type GatherSamplesOptions } from './region/gather-samples.js';
export { padRegion, type PadRegionOptions } from './region/pad-region.js';
export {
  regionFromGrid,
  type RegionFromGridOptions,
  regionToGrid,
  type RegionToGridOptions,
} from './region/region-grid.js';
export type { Layer, LayerOptions, Region, RegionLayers, StepOptions } from './region/region.js';
export { getSample, type MaterialWeight, type Rgba, type Sample } from './region/sample.js';
export { type ShiftedRegion, shiftRegion, type ShiftRegionOptions } from './region/shift-region.js';
export { type WarpMatrix, warpRegion, type WarpRegionOptions } from './region/warp-region.js';
export type { PixelOptions, Pixels } from './region/pixels.js';
export type { BrushBuffer } from './brush/brush-buffer.js';
export type { Brush, BrushSize } from './brush/brush.js';
export { averageBrush, combineBrushes, invertBrush, modulateBrush } from './brush/compose.js';
export { type BrushBufferOptions, computeBrush, createBrushBuffer } from './brush/compute-brush.js';
export { createBrush, type CreateBrushOptions } from './brush/create-brush.js';
export { filterBrush, type FilterBrushOptions, type HeightFilter } from './brush/filter-brush.js';
export {
  copyBrush,
  groundBrush,
  imageBrush,
  sourceBrush,
  type SourceBrushOptions,
  uniformBrush,
} from './brush/input-brushes.js';
export { outputBrush } from './brush/output-brush.js';
export type { BrushShape } from './brush/placement.js';
export { radialMask, type RadialMaskOptions } from './brush/radial-mask.js';
export type { CanvasChange } from './canvas/edit.js';
export { importPixels, type ImportPixelsOptions } from './canvas/import-pixels.js';
export type { DabOptions, DabSettings, Stroke, StrokeOptions, StrokeSettings } from './canvas/stroke.js';
export {
  type PasteOptions,
  type ReadCanvasOptions,
  TerrainCanvas,
  type TerrainCanvasOptions,
} from './canvas/terrain-canvas.js';
