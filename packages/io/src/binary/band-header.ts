import type { Affine, CellType } from '@terrain/grid';
import type { ByteOrder } from '../raster/heightmap-options.js';

/** Bands interleaved by line, interleaved by pixel, or one after another. */
export const INTERLEAVINGS = { bil: 'bil', bip: 'bip', bsq: 'bsq' } as const;

/** What a `.hdr` file says, in either of its dialects. */
export interface BandHeader {
  readonly width: number;
  readonly height: number;
  readonly bands: number;
  readonly cellType: CellType;
  readonly byteOrder?: ByteOrder;
  readonly interleaving: keyof typeof INTERLEAVINGS;
  readonly skipBytes: number;
  /** These three count any padding. */
  readonly bandRowBytes?: number;
  readonly totalRowBytes?: number;
  readonly bandGapBytes?: number;
  readonly transform?: Affine;
  /** WKT or an EPSG code. */
  readonly crs?: string;
  readonly nodata?: number;
  /** For each band. */
  readonly scales?: readonly number[];
  readonly offsets?: readonly number[];
  readonly heightUnit?: string;
}
