import type { CellType, HeightRange } from '@terrain/grid';

/** Whether a cell's least significant byte comes first (`little`) or last (`big`). */
export type ByteOrder = 'little' | 'big';

/** What heightmaps and map tiles leave unsaid. Each is taken in place of anything that the file says. */
export interface HeightmapOptions {
  /** The heights of black and white: of the ends of an integer type, of 24-bit colour, or of 0 and 1 in floats. */
  readonly heightRange?: HeightRange;
  /** The height of one level, with black at 0. In place of `heightRange`. */
  readonly heightStep?: number;
  /** Lays the raster out from the origin, with square cells of this size. */
  readonly cellSize?: number;
  /** The width and depth of the whole raster, edge to edge. In place of `cellSize`. */
  readonly groundSize?: readonly [x: number, y: number];
  /** Places the raster as this tile of a web map, in Web Mercator. Rows count from the north. */
  readonly tile?: { readonly z: number; readonly x: number; readonly y: number };
  /** Of a RAW file, which by default is square. One side is enough. */
  readonly width?: number;
  readonly height?: number;
  /** Of a RAW file. Default `uint16`, but `uint8` for `.r8` and `float32` for `.r32`. */
  readonly sampleType?: CellType;
  /** Of a RAW or BIL file. */
  readonly byteOrder?: ByteOrder;
}
