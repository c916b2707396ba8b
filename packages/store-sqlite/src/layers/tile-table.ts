import { TerrainError } from '@terrain/grid';
import { describeValue } from '@terrain/grid/internal';
import { decodeFloatTile, decodePngTile, encodeFloatTile } from '@terrain/io/internal';
import { sql } from 'kysely';
import type { Database, TileRow } from '../database/tables.js';
import { TILE_SIZE, type TilePlace, type TileShelf, voidTile } from '../tiles/pyramid.js';
import type { LayerRecord } from './catalogue.js';

/** The standard forbids NaN in tiles, so voids are stored as the lowest Float32. */
export const DATA_NULL = -3.4028234663852886e38;

export async function createTileTable(db: Database, table: string): Promise<void> {
  await sql`CREATE TABLE ${sql.id(table)} (
    id INTEGER PRIMARY KEY AUTOINCREMENT, zoom_level INTEGER NOT NULL, tile_column INTEGER NOT NULL,
    tile_row INTEGER NOT NULL, tile_data BLOB NOT NULL, UNIQUE (zoom_level, tile_column, tile_row))`.execute(db);
}

export interface StoredTile extends Pick<TileRow, 'tile_data'> {
  readonly scale: number | null;
  readonly offset: number | null;
}

/** Written out, because kysely would take a dot in another program's table name for a schema. */
export async function fetchTile(db: Database, table: string, place: TilePlace): Promise<StoredTile | undefined> {
  const { rows } = await sql<StoredTile>`
    SELECT tile_data, scale, "offset" FROM ${sql.id(table)} AS tile
    LEFT JOIN gpkg_2d_gridded_tile_ancillary ON tpudt_name = ${table} AND tpudt_id = tile.id
    WHERE zoom_level = ${place.zoom} AND tile_column = ${place.column} AND tile_row = ${place.row}`.execute(db);
  return rows[0];
}

/** A tile's cells in metres, with NaN for voids. */
export async function decodeTile(layer: LayerRecord, place: TilePlace, tile: StoredTile): Promise<Float32Array> {
  const { tileWidth: width, tileHeight: height } =
    layer.levels.find(({ zoom }) => zoom === place.zoom) ?? layer.levels[0];
  const { dataNull, heightScale } = layer;
  try {
    if (layer.hasFloatTiles) {
      const cells = await decodeFloatTile(tile.tile_data, width, height);
      replaceAll(cells, Math.fround(dataNull ?? NaN));
      return heightScale === 1 ? cells : cells.map((value) => value * heightScale);
    }
    const { data, ...shape } = await decodePngTile(tile.tile_data, width * height);
    if (shape.width !== width || shape.height !== height || shape.channels !== 1) throw new Error('Wrong size or type');
    const cells = new Float32Array(data.length);
    const [scale, offset] = [tile.scale ?? 1, tile.offset ?? 0];
    for (let index = 0; index < cells.length; index++) {
      const level = data[index] ?? NaN;
      cells[index] = level === dataNull ? NaN : ((level * scale + offset) * layer.scale + layer.offset) * heightScale;
    }
    return cells;
  } catch (cause) {
    const problem = `Tile ${place.column}, ${place.row} of layer ${describeValue(layer.info.name)} is damaged, at zoom level ${place.zoom}.`;
    throw new TerrainError('CORRUPT_DATA', problem, {
      remedy: 'Import the layer again, or restore the store from a backup.',
      cause,
    });
  }
}

/** Most tiles have no void, and the engine's own search finds that out fastest. */
function replaceAll(cells: Float32Array, voidMark: number): void {
  const first = cells.indexOf(voidMark);
  if (first >= 0) for (let at = first; at < cells.length; at++) if (cells[at] === voidMark) cells[at] = NaN;
}

/** The tiles of one of our layers, inside a transaction. A tile that is all void is not stored. */
export function layerShelf(db: Database, layer: LayerRecord): TileShelf {
  const { table } = layer.info;
  const marked = new Float32Array(TILE_SIZE ** 2);
  return {
    async load(place) {
      const tile = await fetchTile(db, table, place);
      return tile ? decodeTile(layer, place, tile) : voidTile();
    },
    async save({ zoom, column, row }, cells) {
      if (markVoids(cells, marked) === cells.length) return;
      const { rows } = await sql<{ id: number }>`
        INSERT INTO ${sql.id(table)} (zoom_level, tile_column, tile_row, tile_data)
        VALUES (${zoom}, ${column}, ${row}, ${encodeFloatTile(marked, TILE_SIZE)})
        ON CONFLICT (zoom_level, tile_column, tile_row) DO UPDATE SET tile_data = excluded.tile_data
        RETURNING id`.execute(db);
      const entries = rows.map(({ id }) => ({ tpudt_name: table, tpudt_id: id }));
      await db.replaceInto('gpkg_2d_gridded_tile_ancillary').values(entries).execute();
    },
  };
}

/** Returns how many there are. */
function markVoids(cells: Float32Array, marked: Float32Array): number {
  let count = 0;
  marked.set(cells);
  if (!cells.includes(NaN)) return 0;
  for (let index = 0; index < cells.length; index++) {
    if (!Number.isNaN(cells[index])) continue;
    marked[index] = DATA_NULL;
    count++;
  }
  return count;
}
