import { type CellArray, type GridLayout, type ProgressOptions, TerrainError } from '@terrain/grid';
import { CELL_ARRAYS, checkChoice, checkNumber, invalidArgument, isFloatType } from '@terrain/grid/internal';
import { zlibSync } from 'fflate';
import { deflateRuns } from '../bytes/deflate-runs.js';
import { COMPRESSION } from './decompress.js';
import { type Field, textField } from './encode-directory.js';
import { imageFields } from './image-fields.js';
import { encodeLzw } from './lzw.js';
import { differenceFloats, differenceIntegers } from './predictor.js';
import { TAG } from './tags.js';

/** All three are lossless. */
export type TiffCompression = 'deflate' | 'lzw' | 'none';

export interface GeoTiffOptions extends ProgressOptions {
  /** All are lossless. Default `deflate`. */
  readonly compression?: TiffCompression;
  /** Store differences between neighbours, which compress better. Default true. */
  readonly predictor?: boolean;
  /** Cells along a tile's side: a multiple of 16. Default 256. */
  readonly tileSize?: number;
  /** By default, only a file that could pass 4 GB is a BigTIFF. */
  readonly bigTiff?: boolean;
}

const CLASSIC_LIMIT = 2 ** 32;

/** One image of a tiled TIFF as it is written: its tags, and where its tiles went. */
export class TiledImage {
  readonly tileSize: number;
  readonly fields: Field[];
  /** The size of its tiles before packing. */
  readonly rawBytes: number;
  private readonly compression: TiffCompression;
  private readonly predictor: number;
  private readonly offsets: Float64Array;
  private readonly byteCounts: Float64Array;
  private placed = 0;

  constructor(layout: Pick<GridLayout, 'width' | 'height' | 'cellType' | 'nodata'>, options: GeoTiffOptions) {
    const { width, height, cellType, nodata } = layout;
    this.compression = checkChoice<TiffCompression>('compression', options.compression ?? 'deflate', [
      'deflate',
      'lzw',
      'none',
    ]);
    const size = (this.tileSize = checkNumber('tileSize', options.tileSize ?? 256, {
      integer: true,
      min: 16,
      max: 8192,
    }));
    if (size % 16 !== 0) throw invalidArgument('tileSize', 'a multiple of 16', size);
    const isFloat = isFloatType(cellType);
    this.predictor = this.compression === 'none' || options.predictor === false ? 1 : isFloat ? 3 : 2;
    const tileCount = Math.ceil(width / size) * Math.ceil(height / size);
    this.rawBytes = tileCount * size ** 2 * CELL_ARRAYS[cellType].BYTES_PER_ELEMENT;
    this.offsets = new Float64Array(tileCount);
    this.byteCounts = new Float64Array(tileCount);
    this.fields = [
      ...imageFields(layout, COMPRESSION[this.compression]),
      [TAG.tileWidth, 'long', [size]],
      [TAG.tileLength, 'long', [size]],
      [TAG.tileOffsets, 'offset', this.offsets],
      [TAG.tileByteCounts, 'long', this.byteCounts],
    ];
    if (this.predictor !== 1) this.fields.push([TAG.predictor, 'short', [this.predictor]]);
    if (isFloat || nodata !== undefined) this.fields.push(textField(TAG.gdalNodata, isFloat ? 'nan' : String(nodata)));
  }

  /** Overwrites the cells. */
  pack(cells: CellArray): Uint8Array {
    const bytes = new Uint8Array(cells.buffer, cells.byteOffset, cells.byteLength);
    const shape = { samples: this.tileSize, bands: 1, sampleBytes: cells.BYTES_PER_ELEMENT };
    if (this.predictor === 2) differenceIntegers(bytes, shape);
    if (this.predictor === 3) differenceFloats(bytes, shape);
    if (this.compression === 'none') return bytes;
    if (this.compression === 'lzw') return encodeLzw(bytes);
    return this.predictor === 1 ? zlibSync(bytes, { level: 3 }) : deflateRuns(bytes);
  }

  /** Notes where the next tile lies in the file. */
  place(position: number, length: number, isBig: boolean): void {
    if (!isBig && position + length > CLASSIC_LIMIT)
      throw new TerrainError('LIMIT_EXCEEDED', 'A classic TIFF cannot pass 4 GB.', { remedy: 'Set bigTiff.' });
    this.offsets[this.placed] = position;
    this.byteCounts[this.placed++] = length;
  }
}

export function needsBigTiff(images: readonly TiledImage[], { bigTiff }: GeoTiffOptions): boolean {
  // LZW can make noise half as large again.
  return bigTiff ?? images.reduce((sum, { rawBytes }) => sum + rawBytes, 0) * 1.6 > CLASSIC_LIMIT;
}
