import { readGrid } from '../raster/read-grid.js';
import { COMPRESSION } from './decompress.js';
import { encodeDirectory, type Field } from './encode-directory.js';
import { imageFields } from './image-fields.js';
import { decodeLzw, encodeLzw } from './lzw.js';
import { TAG } from './tags.js';

/** With no predictor, LZW often makes measured floats larger. It is used where it leaves at most this share. */
const WORTH_PACKING = 0.85;
/** The TIFF header, and a directory of 11 fields. */
const HEADER_LENGTH = 8 + 2 + 11 * 12 + 4;

/** A square of floats as a TIFF that a GeoPackage coverage allows: one strip, plain or in LZW, with no predictor or position. */
export function encodeFloatTile(cells: Float32Array, size: number): Uint8Array {
  const plain = new Uint8Array(cells.buffer, cells.byteOffset, cells.byteLength);
  const packed = encodeLzw(plain);
  const strip = packed.length <= WORTH_PACKING * plain.length ? packed : plain;
  const header = tileHeader(size, size, strip.length);
  const tile = new Uint8Array(header.length + strip.length);
  tile.set(header);
  tile.set(strip, header.length);
  return tile;
}

/** The cells of any TIFF of the given size. One that `encodeFloatTile` made needs no parsing. */
export async function decodeFloatTile(tile: Uint8Array, width: number, height: number): Promise<Float32Array> {
  const size = 4 * width * height;
  const strip = tile.subarray(HEADER_LENGTH);
  if (strip.length > 0 && tileHeader(width, height, strip.length).every((byte, at) => byte === tile[at])) {
    const bytes = strip.length === size ? new Uint8Array(strip) : decodeLzw(strip, size);
    if (bytes.length === size) return new Float32Array(bytes.buffer, bytes.byteOffset, width * height);
  }
  const grid = await readGrid(tile, { format: 'geotiff', maxCells: width * height });
  if (grid.width !== width || grid.height !== height) throw new Error(`It has ${grid.width} x ${grid.height} cells.`);
  return grid.data;
}

function tileHeader(width: number, height: number, stripLength: number): Uint8Array {
  const compression = stripLength === 4 * width * height ? COMPRESSION.none : COMPRESSION.lzw;
  const fields: Field[] = [
    ...imageFields({ width, height, cellType: 'float32' }, compression),
    [TAG.rowsPerStrip, 'long', [height]],
    [TAG.stripOffsets, 'offset', [HEADER_LENGTH]],
    [TAG.stripByteCounts, 'long', [stripLength]],
  ];
  return encodeDirectory(fields, false);
}
