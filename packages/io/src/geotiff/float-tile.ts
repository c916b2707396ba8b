import { COMPRESSION } from './decompress.js';
import { encodeDirectory, type Field } from './encode-directory.js';
import { imageFields } from './image-fields.js';
import { encodeLzw } from './lzw.js';
import { TAG } from './tags.js';

/** A square of floats as the TIFF that a GeoPackage coverage allows: one LZW strip, with no predictor or position. */
export function encodeFloatTile(cells: Float32Array, size: number): Uint8Array {
  const packed = encodeLzw(new Uint8Array(cells.buffer, cells.byteOffset, cells.byteLength));
  const offset = [0];
  const fields: Field[] = [
    ...imageFields({ width: size, height: size, cellType: 'float32' }, COMPRESSION.lzw),
    [TAG.rowsPerStrip, 'long', [size]],
    [TAG.stripOffsets, 'offset', offset],
    [TAG.stripByteCounts, 'long', [packed.length]],
  ];
  offset[0] = encodeDirectory(fields, false).length;
  const tile = new Uint8Array(offset[0] + packed.length);
  tile.set(encodeDirectory(fields, false));
  tile.set(packed, offset[0]);
  return tile;
}
