import type { GridGeometry, HeightRange } from '@terrain/grid';

/** The kinds of value that a region can hold at each sample. */
export type Layer = 'elevation' | 'displacement' | 'texture' | 'material' | 'coverage';

/** The arrays of a region. Every value is stored multiplied by its sample's coverage, so a void is all zeros. */
export interface RegionLayers {
  /** Metres. */
  elevation?: Float32Array;
  /** Metres of fine detail, which a renderer adds along the normal. */
  displacement?: Float32Array;
  /** Four bytes a sample: red, green and blue, each multiplied by alpha, then alpha. */
  texture?: Uint8ClampedArray;
  /** Eight bytes a sample: four material ids, heaviest first, then their weights, which add up to at most 255. */
  material?: Uint8Array;
  /** From 0, a void or a hole, to 1. Without this layer every sample is solid. */
  coverage?: Float32Array;
}

/**
 * A rectangle of terrain samples in up to five layers. Like a grid it is plain data, and has a place on the map.
 * The sample at a column and row has the index `offset + row * stride + column`.
 */
export interface Region extends GridGeometry {
  /** Shared with every view of the same samples. */
  readonly layers: RegionLayers;
  readonly offset: number;
  readonly stride: number;
  /** How many samples the arrays hold. In a view, that is more than `width * height`. */
  readonly capacity: number;
  /** The heights that black and white stand for in pictures of this terrain. It does not limit the elevations. */
  readonly verticalRange?: HeightRange;
}

export interface LayerOptions {
  /** The layers to work on. Default all. */
  readonly layers?: readonly Layer[];
}

export interface StepOptions {
  /** Take only every nth column and row, starting with the first. Default 1. */
  readonly step?: number;
}
