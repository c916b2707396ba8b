import { resolve } from 'node:path';
import {
  type CellLimitOptions,
  type Grid,
  type GridSource,
  type ProgressOptions,
  TerrainError,
  type WarningOptions,
} from '@terrain/grid';
import { checkChoice, describeValue } from '@terrain/grid/internal';
import { COLOUR_ENCODINGS, colourHeights, decodePngTile, likelyEncoding, packedColours } from '@terrain/io/internal';
import { checkIsFile } from '../database/connection.js';
import { databaseError, sqliteCode } from '../database/errors.js';
import { type Link, openLink } from '../database/link.js';
import { type TileLevel, tiledSource } from '../tiles/tiled-source.js';
import {
  encodingNamed,
  ENCODINGS,
  flipRow,
  type MbtilesTables,
  type TileEncoding,
  type Tileset,
} from './mbtiles-file.js';
import { tilesetLevel, zoomLevels } from './tileset-levels.js';

export interface OpenMbtilesOptions extends WarningOptions {
  /** Default: the highest. Those below it are the overviews. */
  readonly zoom?: number;
  /** Default: what the file says or, with a warning, the only one that gives heights on Earth. */
  readonly encoding?: TileEncoding;
}

export interface ReadMbtilesOptions extends OpenMbtilesOptions, ProgressOptions, CellLimitOptions {}

const LARGEST_TILE = 4096;
const TILES_TO_GUESS_FROM = 8;

/**
 * One zoom level of an MBTiles file of terrain, in Web Mercator. Missing tiles and transparent pixels are voids.
 *
 * @example
 * const dem = await readMbtiles('alps.mbtiles', { zoom: 10 });
 */
export async function readMbtiles(path: string, options: ReadMbtilesOptions = {}): Promise<Grid> {
  const source = await openMbtiles(path, options);
  try {
    return await source.read(undefined, options);
  } finally {
    await source.close();
  }
}

/** `readMbtiles` as a source, which reads only the tiles under each window. Close it when done. */
export async function openMbtiles(path: string, options: OpenMbtilesOptions = {}): Promise<GridSource<Float32Array>> {
  await checkIsFile(path);
  let link: Link<MbtilesTables> | undefined;
  try {
    link = openLink<MbtilesTables>(resolve(path), { readonly: true, timeout: 5000 });
    return await tilesetSource(link, path, options);
  } catch (error) {
    link?.sqlite.close();
    throw sqliteCode(error) === 'NOTADB' ? notMbtiles(path) : databaseError(error, path);
  }
}

function notMbtiles(path: string): TerrainError {
  return new TerrainError('UNKNOWN_FORMAT', `${describeValue(path)} is not an MBTiles file.`, { received: path });
}

async function tilesetSource(
  { db, sqlite }: Link<MbtilesTables>,
  path: string,
  options: OpenMbtilesOptions,
): Promise<GridSource<Float32Array>> {
  const metadata = await readMetadata(db, path);
  const zooms = await zoomsFrom(db, path, options);
  const samples = await db
    .selectFrom('tiles')
    .selectAll()
    .where('zoom_level', '=', Math.max(...zooms))
    .limit(TILES_TO_GUESS_FROM)
    .execute();
  const format = metadata.get('format') ?? 'png';
  if (!/png/i.test(format)) {
    throw new TerrainError(
      'UNSUPPORTED',
      `${describeValue(path)} has tiles of format ${describeValue(format)}, and Terrain reads only PNG tiles.`,
      { received: format },
    );
  }
  const [first] = samples;
  if (!first) throw notMbtiles(path);
  const { width: tileSize } = await decodeColours(first, path);
  const encoding = await chooseEncoding(metadata.get('encoding'), samples, path, options);
  const levels: TileLevel[] = [];
  for (const zoom of zooms) levels.push(await tilesetLevel(db, zoom, tileSize, metadata.get('bounds')));

  const source = tiledSource(
    { cellType: 'float32' },
    {
      levels: levels as [TileLevel, ...TileLevel[]],
      async guard(read) {
        if (!sqlite.open) throw new TerrainError('IO_FAILED', `${describeValue(path)} is closed.`);
        return read().catch((error: unknown) => {
          throw databaseError(error, path);
        });
      },
      async readTile({ zoom }, column, row) {
        const tile = await db
          .selectFrom('tiles')
          .selectAll()
          .where('zoom_level', '=', zoom)
          .where('tile_column', '=', column % 2 ** zoom)
          .where('tile_row', '=', flipRow(zoom, row))
          .executeTakeFirst();
        if (!tile) return undefined;
        const { colours, mask } = await decodeColours(tile, path, tileSize);
        const heights = colourHeights(colours, encoding);
        return mask ? heights.map((height, index) => (mask[index] ? height : NaN)) : heights;
      },
      close: () => Promise.resolve(void sqlite.close()),
    },
  );
  return source as GridSource<Float32Array>;
}

async function readMetadata(db: Tileset, path: string): Promise<Map<string, string>> {
  const tables = await db
    .selectFrom('sqlite_master')
    .select('name')
    .where('name', 'in', ['tiles', 'metadata'])
    .execute();
  if (tables.length < 2) throw notMbtiles(path);
  const rows = await db
    .selectFrom('metadata')
    .select((eb) => ['name', eb.cast<string>('value', 'text').as('value')])
    .where('value', 'is not', null)
    .execute();
  return new Map(rows.map(({ name, value }) => [name, value]));
}

async function zoomsFrom(db: Tileset, path: string, { zoom }: OpenMbtilesOptions): Promise<number[]> {
  const zooms = await zoomLevels(db);
  if (zooms.length === 0)
    throw new TerrainError('NOT_FOUND', `${describeValue(path)} has no tiles.`, { received: path });
  if (zoom === undefined || zooms.includes(zoom)) return zooms.filter((each) => each <= (zoom ?? Infinity));
  throw new TerrainError('NOT_FOUND', `${describeValue(path)} has no tiles at zoom ${describeValue(zoom)}.`, {
    received: zoom,
    remedy: `It has zoom ${zooms.toReversed().join(', ')}.`,
  });
}

type Tile = MbtilesTables['tiles'];

async function decodeColours(
  tile: Tile,
  path: string,
  size?: number,
): Promise<{ width: number; colours: Uint32Array; mask?: Uint8Array }> {
  const name = `Tile ${tile.zoom_level}/${tile.tile_column}/${flipRow(tile.zoom_level, tile.tile_row)} of ${describeValue(path)}`;
  const png = await decodePngTile(tile.tile_data, LARGEST_TILE ** 2).catch((cause: unknown) => {
    throw new TerrainError('CORRUPT_DATA', `${name} is damaged, or is not a PNG.`, { received: path, cause });
  });
  const { width, height, channels, data, mask } = png;
  if (channels < 3 || data.BYTES_PER_ELEMENT !== 1)
    throw new TerrainError(
      'UNSUPPORTED',
      `${name} is not in 8-bit colour, so it is neither Terrain-RGB nor Terrarium.`,
    );
  if (width !== height || width !== (size ?? width))
    throw new TerrainError(
      'CORRUPT_DATA',
      `${name} has ${width} x ${height} pixels, but tiles must be squares of one size.`,
    );
  return { width, colours: packedColours(png), mask };
}

async function chooseEncoding(
  declared: string | undefined,
  samples: readonly Tile[],
  path: string,
  { encoding, onWarning }: OpenMbtilesOptions,
): Promise<TileEncoding> {
  if (encoding !== undefined) return checkChoice('encoding', encoding, ENCODINGS);
  const named = encodingNamed(declared);
  if (named) return named;
  for (const tile of samples) {
    const { colours, mask } = await decodeColours(tile, path);
    const likely = mask?.every((opacity) => opacity === 0) ? undefined : likelyEncoding(colours, mask);
    if (!likely) continue;
    const message = `${describeValue(path)} does not name its encoding, and was read as ${COLOUR_ENCODINGS[likely].title}, the only one that gives heights on Earth. To be sure, set encoding.`;
    onWarning?.({ code: 'ASSUMED_ENCODING', message });
    return likely;
  }
  throw new TerrainError(
    'UNKNOWN_FORMAT',
    `${describeValue(path)} holds pictures, and nothing shows that they are heights.`,
    { received: path, remedy: 'If they are, set encoding to terrain-rgb or terrarium.' },
  );
}
