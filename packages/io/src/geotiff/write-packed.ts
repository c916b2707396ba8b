// A tiled GeoTIFF in two steps, so that many threads or machines can compress while one writes.
import { type AnyGrid, type CellWindow, type GridLayout } from '@terrain/grid';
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

/** A part of the image that begins at the corner of one of the file's tiles. */
export interface PackedPart {
  readonly window: CellWindow;
  /** Its tiles end to end, row by row. */
  readonly bytes: Uint8Array;
  readonly lengths: Uint32Array;
}

/** A window of a grid as the file's tiles, row by row. Each is lent only until the next is asked for. */
export function* packBlocks(grid: AnyGrid, part: CellWindow, packing: Packing): Generator<Uint8Array> {
  const layout = layoutOf(grid);
  const image = new TiledImage(layout, packing);
  const data = new CELL_ARRAYS[layout.cellType](image.tileSize ** 2);
  const whole = { data: grid.data, window: { ...wholeWindow(grid), column: -part.column, row: -part.row } };
  for (const window of tilesCovering({ ...part, column: 0, row: 0 }, image.tileSize, image.tileSize)) {
    if (window.column + window.width > part.width || window.row + window.height > part.height)
      data.fill(voidValue(layout.cellType, layout.nodata) ?? 0);
    copyOverlap(whole, { data, window });
    yield image.pack(data);
  }
}

/** Writes a BigTIFF from all its parts, which may come in any order. */
export async function writePackedGeoTiff(
  sink: ByteSink,
  layout: GridLayout,
  packing: Packing,
  parts: Iterable<PackedPart>,
): Promise<void> {
  const image = new TiledImage(layout, packing);
  const fields = [...image.fields, ...georeferenceFields(layout)];
  const across = Math.ceil(layout.width / image.tileSize);
  const positions = new Float64Array(across * Math.ceil(layout.height / image.tileSize));
  const lengths = new Uint32Array(positions.length);
  let position = encodeDirectory(fields, true).length;
  for (const part of parts) {
    await sink(part.bytes, position);
    for (const [at, { column, row }] of tilesCovering(part.window, image.tileSize, image.tileSize).entries()) {
      const index = (row * across + column) / image.tileSize;
      positions[index] = position;
      position += lengths[index] = part.lengths[at];
    }
  }
  for (const [index, length] of lengths.entries()) image.place(positions[index], length, true);
  await sink(encodeDirectory(fields, true), 0);
}
