import { type CellArray, type GridSource, type ProgressOptions, TerrainError } from '@terrain/grid';
import { CELL_ARRAYS, checkChoice, checkNumber, invalidArgument, isFloatType, readTiles } from '@terrain/grid/internal';
import { zlibSync } from 'fflate';
import type { ByteSink } from '../bytes/byte-sink.js';
import { COMPRESSION } from './decompress.js';
import { encodeDirectory, type Field, textField } from './encode-directory.js';
import { georeferenceFields, imageFields } from './image-fields.js';
import { encodeLzw } from './lzw.js';
import { differenceFloats, differenceIntegers } from './predictor.js';
import { TAG } from './tags.js';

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

/** Writes a tiled GeoTIFF, with its directory first. Only one row of tiles is in memory at a time. */
export async function writeGeoTiff(sink: ByteSink, source: GridSource, options: GeoTiffOptions): Promise<void> {
  const compression = checkChoice<TiffCompression>('compression', options.compression ?? 'deflate', [
    'deflate',
    'lzw',
    'none',
  ]);
  const tileSize = checkNumber('tileSize', options.tileSize ?? 256, { integer: true, min: 16, max: 8192 });
  if (tileSize % 16 !== 0) throw invalidArgument('tileSize', 'a multiple of 16', tileSize);
  const isFloat = isFloatType(source.cellType);
  const predictor = compression === 'none' || options.predictor === false ? 1 : isFloat ? 3 : 2;
  const tileCount = Math.ceil(source.width / tileSize) * Math.ceil(source.height / tileSize);
  const rawBytes = tileCount * tileSize ** 2 * CELL_ARRAYS[source.cellType].BYTES_PER_ELEMENT;
  // LZW can make noise half as large again.
  const isBig = options.bigTiff ?? rawBytes * 1.6 > CLASSIC_LIMIT;

  const offsets = new Float64Array(tileCount);
  const byteCounts = new Float64Array(tileCount);
  const fields: Field[] = [
    ...imageFields(source, COMPRESSION[compression]),
    ...georeferenceFields(source),
    [TAG.tileWidth, 'long', [tileSize]],
    [TAG.tileLength, 'long', [tileSize]],
    [TAG.tileOffsets, 'offset', offsets],
    [TAG.tileByteCounts, 'long', byteCounts],
  ];
  if (predictor !== 1) fields.push([TAG.predictor, 'short', [predictor]]);
  if (isFloat || source.nodata !== undefined)
    fields.push(textField(TAG.gdalNodata, isFloat ? 'nan' : String(source.nodata)));

  let position = encodeDirectory(fields, isBig).length;
  let index = 0;
  for await (const { data } of readTiles(source, tileSize, options)) {
    const packed = packTile(data, tileSize, predictor, compression);
    if (!isBig && position + packed.length > CLASSIC_LIMIT) {
      throw new TerrainError('LIMIT_EXCEEDED', 'A classic TIFF cannot pass 4 GB.', { remedy: 'Set bigTiff.' });
    }
    offsets[index] = position;
    byteCounts[index++] = packed.length;
    await sink(packed, position);
    position += packed.length;
  }
  await sink(encodeDirectory(fields, isBig), 0);
}

/** Overwrites the cells. */
function packTile(cells: CellArray, tileSize: number, predictor: number, compression: TiffCompression): Uint8Array {
  const bytes = new Uint8Array(cells.buffer, cells.byteOffset, cells.byteLength);
  const shape = { samples: tileSize, bands: 1, sampleBytes: cells.BYTES_PER_ELEMENT };
  if (predictor === 2) differenceIntegers(bytes, shape);
  if (predictor === 3) differenceFloats(bytes, shape);
  if (compression === 'none') return bytes;
  return compression === 'lzw' ? encodeLzw(bytes) : zlibSync(bytes, { level: 3 });
}
