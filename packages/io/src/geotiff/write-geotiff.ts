import type { GridSource } from '@terrain/grid';
import { readTiles } from '@terrain/grid/internal';
import type { ByteSink } from '../bytes/byte-sink.js';
import { encodeDirectory } from './encode-directory.js';
import { georeferenceFields } from './image-fields.js';
import { type GeoTiffOptions, needsBigTiff, TiledImage } from './write-tiles.js';

export type { GeoTiffOptions, TiffCompression } from './write-tiles.js';

/** Writes a tiled GeoTIFF, with its directory first. Only one row of tiles is in memory at a time. */
export async function writeGeoTiff(sink: ByteSink, source: GridSource, options: GeoTiffOptions): Promise<void> {
  const image = new TiledImage(source, options);
  const isBig = needsBigTiff([image], options);
  const fields = [...image.fields, ...georeferenceFields(source)];
  let position = encodeDirectory(fields, isBig).length;
  // One tile is written while the next is packed.
  let written: Promise<void> = Promise.resolve();
  for await (const { data } of readTiles(source, image.tileSize, options)) {
    const packed = image.pack(data);
    image.place(position, packed.length, isBig);
    await written;
    written = Promise.resolve(sink(packed, position));
    written.catch(() => undefined);
    position += packed.length;
  }
  await written;
  await sink(encodeDirectory(fields, isBig), 0);
}
