import type { Crs } from '../crs/crs.js';

/** The typed arrays that can hold a grid's cells. */
export type CellArray =
  Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array | Float32Array | Float64Array;

/** A kind of `CellArray` by name, for when there is no array yet, as in a file's header. */
export type CellType = 'int8' | 'uint8' | 'int16' | 'uint16' | 'int32' | 'uint32' | 'float32' | 'float64';

/** Map coordinates, longitude or easting first. */
export type Point = readonly [x: number, y: number];

/** A point with its height. */
export type Point3 = readonly [x: number, y: number, z: number];

/**
 * Cell to map coordinates, in GDAL's order. Counting from the outer corner of the first cell,
 * x = x0 + column xPerColumn + row xPerRow, and y likewise.
 */
export type Affine = readonly [
  x0: number,
  xPerColumn: number,
  xPerRow: number,
  y0: number,
  yPerColumn: number,
  yPerRow: number,
];

/** A box in map coordinates, in GeoJSON's order. */
export type Bounds = readonly [west: number, south: number, east: number, north: number];

/** The size of a raster and its place on the map. */
export interface GridGeometry {
  /** The number of columns. */
  readonly width: number;
  /** The number of rows. */
  readonly height: number;
  /** From cells to map coordinates, in GDAL's order, anchored at the outer corner of the first cell. */
  readonly transform: Affine;
  /** Without one, map units are metres. */
  readonly crs?: Crs;
}

/** A raster of heights or other values. It is plain data: it survives `structuredClone` and crosses to a worker. */
export interface Grid<Cells extends CellArray = Float32Array> extends GridGeometry {
  /** Row by row, north row first. */
  readonly data: Cells;
  /** The value that marks a void in an integer grid. In a float grid a void is NaN, and infinities count as voids. */
  readonly nodata?: number;
}

/** A grid of any cell type. */
export type AnyGrid = Grid<CellArray>;

/** A rectangle of whole cells. */
export interface CellWindow {
  /** Of its first cell, counting from 0. */
  readonly column: number;
  /** Of its first cell, counting from 0. */
  readonly row: number;
  readonly width: number;
  readonly height: number;
}

/** A picture with its place on the map. `data` is laid out as a canvas's `ImageData`, with straight alpha. */
export interface RgbaImage extends GridGeometry {
  /** Red, green, blue and alpha for each pixel, top row first, as `ImageData` takes them. */
  readonly data: Uint8ClampedArray<ArrayBuffer>;
}

export interface OutOptions {
  /**
   * A Float32 grid of the result's size, whose cells the result reuses. It saves the cost of fresh memory. It may be the
   * input itself, except where cells move, as in `resample` and `warp`.
   */
  readonly out?: Grid;
}

export interface CellLimitOptions {
  /** The most cells to hold in one grid. Default 2^28. */
  readonly maxCells?: number;
}
