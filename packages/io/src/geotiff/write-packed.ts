// A tiled GeoTIFF in two steps, so that many threads or machines can compress while one writes.
import { type AnyGrid, type GridLayout } from '@terrain/grid';
import { CELL_ARRAYS, copyOverlap, layoutOf, tilesCovering, voidValue, wholeWindow } from '@terrain/grid/internal';
import type { ByteSink } from '../bytes/byte-sink.js';
import { encodeDirectory } from './encode-directory.js';
import { georeferenceFields } from './image-fields.js';
import { type TiffCompression, TiledImage } from './write-tiles.js';

export interface Packing {
  /** Cells along the side of the file's own tiles. */
  readonly tileSize: number;
  readonly compression?: TiffCompression;
}

/** One of the file's tiles, with the cell of the image that it begins at. */
export interface PackedBlock {
  readonly column: number;
  readonly row: number;
  readonly bytes: Uint8Array;
}

/** A part of the image that begins at the corner of a tile, as the file's tiles, row by row. */
export function packBlocks(part: AnyGrid, packing: Packing): Uint8Array[] {
  const layout = layoutOf(part);
  const image = new TiledImage(layout, packing);
  return tilesCovering(wholeWindow(part), image.tileSize, image.tileSize).map((window) => {
    const data = new CELL_ARRAYS[layout.cellType](window.width * window.height);
    if (window.column + window.width > part.width || window.row + window.height > part.height)
      data.fill(voidValue(layout.cellType, layout.nodata) ?? 0);
    copyOverlap({ data: part.data, window: wholeWindow(part) }, { data, window });
    return image.pack(data);
  });
}

/** Writes a BigTIFF from all its tiles, which may come in any order. */
export async function writePackedGeoTiff(
  sink: ByteSink,
  layout: GridLayout,
  packing: Packing,
  blocks: Iterable<PackedBlock>,
): Promise<void> {
  const image = new TiledImage(layout, packing);
  const fields = [...image.fields, ...georeferenceFields(layout)];
  const across = Math.ceil(layout.width / image.tileSize);
  const positions = new Float64Array(across * Math.ceil(layout.height / image.tileSize));
  const lengths = new Uint32Array(positions.length);
  let position = encodeDirectory(fields, true).length;
  for (const { column, row, bytes } of blocks) {
    const index = (row * across + column) / image.tileSize;
    await sink(bytes, (positions[index] = position));
    position += lengths[index] = bytes.length;
  }
  for (const [index, length] of lengths.entries()) image.place(positions[index], length, true);
  await sink(encodeDirectory(fields, true), 0);
}
