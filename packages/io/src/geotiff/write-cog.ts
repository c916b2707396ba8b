import type { GridSource } from '@terrain/grid';
import { readTiles, stageOf } from '@terrain/grid/internal';
import type { ByteSink } from '../bytes/byte-sink.js';
import { encodeDirectories, type Field } from './encode-directory.js';
import { georeferenceFields } from './image-fields.js';
import { TAG } from './tags.js';
import { fillOverviews, Overview } from './write-overviews.js';
import { type GeoTiffOptions, needsBigTiff, TiledImage } from './write-tiles.js';

/** What GDAL looks for after the header, to know a COG. The space is room for it to change NO into YES. */
const LAYOUT =
  'LAYOUT=IFDS_BEFORE_DATA\nBLOCK_ORDER=ROW_MAJOR\nBLOCK_LEADER=SIZE_AS_UINT4\nBLOCK_TRAILER=LAST_4_BYTES_REPEATED\nKNOWN_INCOMPATIBLE_EDITION=NO\n ';
const PREAMBLE = `GDAL_STRUCTURAL_METADATA_SIZE=${String(LAYOUT.length).padStart(6, '0')} bytes\n${LAYOUT}`;

/** The share of the time that the overviews take. */
const OVERVIEW_SHARE = 0.3;

/**
 * Writes a cloud-optimised GeoTIFF: all the directories, then the tiles from the coarsest overview to the full image.
 * The source is read twice, so that only the packed overviews, a quarter of the file, are held in memory.
 */
export async function writeCog(sink: ByteSink, source: GridSource, options: GeoTiffOptions): Promise<void> {
  const main = new TiledImage(source, options);
  const overviews: Overview[] = [];
  for (let each = Overview.of(source, main.tileSize, options); each; each = each.coarser) overviews.push(each);
  const isBig = needsBigTiff([main, ...overviews.map(({ image }) => image)], options);
  const directories: Field[][] = [
    [...main.fields, ...georeferenceFields(source)],
    ...overviews.map(({ image }): Field[] => [[TAG.newSubfileType, 'long', [1]], ...image.fields]),
  ];

  let position = encodeDirectories(directories, isBig, PREAMBLE).length;
  const writeTile = async (image: TiledImage, packed: Uint8Array): Promise<void> => {
    const framed = new Uint8Array(packed.length + 8);
    new DataView(framed.buffer).setUint32(0, packed.length, true);
    framed.set(packed, 4);
    framed.copyWithin(packed.length + 4, packed.length);
    image.place(position + 4, packed.length, isBig);
    await sink(framed, position);
    position += framed.length;
  };
  if (overviews.length > 0) await fillOverviews(overviews[0], source, stageOf(options, 0, OVERVIEW_SHARE));
  for (const { image, tiles } of overviews.toReversed())
    for (const tile of tiles.splice(0)) await writeTile(image, tile);
  for await (const { data } of readTiles(source, main.tileSize, stageOf(options, OVERVIEW_SHARE, 1)))
    await writeTile(main, main.pack(data));
  await sink(encodeDirectories(directories, isBig, PREAMBLE), 0);
}
