import { parse, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { tileBounds, type TransformOptions, warpSource, WEB_MERCATOR } from '@terrain/georef';
import {
  type AnyGrid,
  type Bounds,
  type CellLimitOptions,
  createGrid,
  crop,
  type GridSource,
  type ProgressOptions,
  TerrainError,
} from '@terrain/grid';
import {
  asSource,
  checkChoice,
  checkNumber,
  createProgress,
  intersectWindows,
  tilesCovering,
} from '@terrain/grid/internal';
import { COLOUR_ENCODINGS, encodeColourTile } from '@terrain/io/internal';
import { checkFilePath, makeWholeFile } from '@terrain/io/internal/node';
import type { OverwriteOptions } from '@terrain/io/node';
import { sql } from 'kysely';
import { databaseError } from '../database/errors.js';
import { openLink } from '../database/link.js';
import { PyramidWriter, TILE_SIZE, type TileShelf, voidTile } from '../tiles/pyramid.js';
import {
  ENCODING_NAMES,
  ENCODINGS,
  flipRow,
  type MbtilesTables,
  type TileEncoding,
  type Tileset,
} from './mbtiles-file.js';
import { planTileset, type TilesetPlan, type ZoomOptions } from './plan-tileset.js';

export interface WriteMbtilesOptions
  extends ZoomOptions, OverwriteOptions, TransformOptions, CellLimitOptions, ProgressOptions {
  /** Default `terrain-rgb`, which MapLibre calls `mapbox` and takes by default. */
  readonly encoding?: TileEncoding;
  /**
   * The height of voids, and of what a tile shows beyond the grid. Default 0. `transparent` keeps them as voids, but
   * MapLibre draws those as pits kilometres deep.
   */
  readonly voidHeight?: number | 'transparent';
  /** Default: the file's name. */
  readonly name?: string;
  /** The credit that a map should show. */
  readonly attribution?: string;
}

/** What a map needs to know of the tiles. */
export interface MbtilesInfo {
  readonly minZoom: number;
  readonly maxZoom: number;
  /** Longitudes and latitudes. */
  readonly bounds: Bounds;
  readonly tileSize: number;
  readonly tileCount: number;
}

const APPLICATION_ID = 0x4d504258; // "MPBX"
/** Tiles are warped this many at a time, side by side. */
const RUN = 16;

/**
 * Writes terrain as PNG tiles for web maps. The highest zoom is warped bilinearly, and each lower one is the mean of
 * the one above. Tiles that are all void are left out. The file appears whole or not at all.
 *
 * @example
 * await writeMbtiles('fuji.mbtiles', await store.openLayer('fuji'), { maxZoom: 12 });
 */
export async function writeMbtiles(
  path: string,
  grid: AnyGrid | GridSource,
  options: WriteMbtilesOptions = {},
): Promise<MbtilesInfo> {
  checkFilePath(path);
  const { voidHeight = 0, name = parse(path).name, attribution } = options;
  const encoding = checkChoice('encoding', options.encoding ?? 'terrain-rgb', ENCODINGS);
  const filling = voidHeight === 'transparent' ? NaN : checkNumber('voidHeight', voidHeight);
  const source = asSource(grid);
  const plan = planTileset(source, options);
  const { minZoom, maxZoom, bounds, centre } = plan;
  let tileCount = 0;

  await makeWholeFile(path, options, async (draft) => {
    const { db, sqlite } = openLink<MbtilesTables>(resolve(draft));
    try {
      // A draft that fails is thrown away, so it needs no journal on disk.
      sqlite.exec(`PRAGMA journal_mode = MEMORY; PRAGMA application_id = ${APPLICATION_ID}; BEGIN`);
      const centreZoom = Math.max(
        minZoom,
        maxZoom - Math.ceil(Math.log2(Math.max(plan.tiles.width, plan.tiles.height))),
      );
      await createTileset(db, {
        name,
        format: 'png',
        type: 'baselayer',
        encoding: ENCODING_NAMES[encoding],
        minzoom: String(minZoom),
        maxzoom: String(maxZoom),
        bounds: bounds.join(),
        center: [...centre, centreZoom].join(),
        ...(attribution !== undefined && { attribution }),
      });
      await warpTiles(
        source,
        plan,
        tilesetShelf(db, encoding, filling, () => tileCount++),
        options,
      );
      if (tileCount === 0) throw new TerrainError('VOID_CELL', `The grid has no height to show at zoom ${maxZoom}.`);
      sqlite.exec('COMMIT');
    } catch (error) {
      throw databaseError(error, path);
    } finally {
      sqlite.close();
    }
  });
  const { title, perMetre } = COLOUR_ENCODINGS[encoding];
  const voids = Number.isNaN(filling) ? '' : `, and any void as ${filling} m`;
  options.onWarning?.({
    code: 'LOSSY_FORMAT',
    message: `The tiles hold heights as ${title}, in steps of ${1 / perMetre} m${voids}.`,
  });
  return { minZoom, maxZoom, bounds, tileSize: TILE_SIZE, tileCount };
}

async function createTileset(db: Tileset, metadata: Record<string, string>): Promise<void> {
  await sql`CREATE TABLE metadata (name text, value text)`.execute(db);
  await sql`CREATE TABLE tiles (zoom_level integer, tile_column integer, tile_row integer, tile_data blob)`.execute(db);
  await sql`CREATE UNIQUE INDEX tile_index ON tiles (zoom_level, tile_column, tile_row)`.execute(db);
  await db
    .insertInto('metadata')
    .values(Object.entries(metadata).map(([name, value]) => ({ name, value })))
    .execute();
}

function tilesetShelf(db: Tileset, encoding: TileEncoding, voidHeight: number, onSaved: () => void): TileShelf {
  return {
    load: () => Promise.resolve(voidTile()),
    async save({ zoom, column, row }, cells) {
      const data = cells.includes(NaN) ? cells.map((height) => (Number.isNaN(height) ? voidHeight : height)) : cells;
      const tile_data = await encodeColourTile(createGrid({ width: TILE_SIZE, height: TILE_SIZE, data }), encoding);
      await db
        .insertInto('tiles')
        .values({ zoom_level: zoom, tile_column: column, tile_row: flipRow(zoom, row), tile_data })
        .execute();
      onSaved();
    },
  };
}

async function warpTiles(
  source: GridSource,
  { minZoom, maxZoom: z, tiles }: TilesetPlan,
  shelf: TileShelf,
  options: WriteMbtilesOptions,
): Promise<void> {
  const count = 2 ** z;
  // Runs begin at multiples of their length, so that none crosses the antimeridian.
  const runs = tilesCovering(tiles, Math.min(RUN, count), 1).map((run) => intersectWindows(run, tiles));
  const progress = createProgress(options, runs.length + 1);
  const pyramid = new PyramidWriter(shelf, z, minZoom);
  for (const [done, { column, row: y, width }] of runs.entries()) {
    const x = (column + count) % count;
    const [west, south] = tileBounds({ z, x, y });
    const [, , east, north] = tileBounds({ z, x: x + width - 1, y });
    const band = await warpSource(source, {
      ...options,
      // The plan has given any warning about datums, and a run that is all void is no surprise.
      onWarning: undefined,
      onProgress: undefined,
      crs: WEB_MERCATOR,
      bounds: [west, south, east, north],
      width: width * TILE_SIZE,
      height: TILE_SIZE,
    });
    for (let index = 0; index < width; index++) {
      const { data } = crop(band, { column: index * TILE_SIZE, row: 0, width: TILE_SIZE, height: TILE_SIZE });
      if (data.some(Number.isFinite)) await pyramid.add(x + index, y, data);
      await setImmediate();
      progress(done + (index + 1) / width);
    }
  }
  await pyramid.finish();
  progress(runs.length + 1);
}
