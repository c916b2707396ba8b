import { type CellWindow, type GridLayout, type GridSource, TerrainError } from '@terrain/grid';
import {
  allocateWindow,
  checkLevel,
  copyOverlap,
  createProgress,
  describeValue,
  geometryOf,
  intersectWindows,
  tilesCovering,
  voidValue,
  wholeWindow,
} from '@terrain/grid/internal';
import { readGrid } from '@terrain/io/internal';
import { sql } from 'kysely';
import type { Connection } from '../database/connection.js';
import type { Database, TileRow } from '../database/tables.js';
import type { LayerRecord } from './catalogue.js';

/** A layer as a source. A window costs only the tiles that it touches. */
export function layerSource(connection: Connection, layer: LayerRecord, keepCellType: boolean): GridSource {
  const { info, firstColumn, firstRow } = layer;
  if (!layer.hasFloatTiles) {
    throw new TerrainError(
      'UNSUPPORTED',
      `Layer ${describeValue(info.name)} has 16-bit PNG tiles, and Terrain reads only float tiles.`,
      { remedy: 'Convert it to a GeoTIFF first.' },
    );
  }
  const nodata = keepCellType ? info.nodata : undefined;
  const layout: GridLayout = {
    ...geometryOf(info),
    cellType: keepCellType ? info.cellType : 'float32',
    ...(nodata !== undefined && { nodata }),
  };
  const inMatrix = (window: CellWindow): CellWindow => ({
    ...window,
    column: window.column + firstColumn,
    row: window.row + firstRow,
  });

  return {
    ...layout,
    overviews: [],
    read: (window = wholeWindow(layout), options = {}) =>
      connection.read(async (db) => {
        checkLevel(options, 0);
        const grid = allocateWindow(layout, window, options);
        grid.data.fill(voidValue(layout.cellType, nodata) ?? 0);
        const target = { data: grid.data, window: inMatrix(window) };
        const covered = intersectWindows(target.window, inMatrix(wholeWindow(layout)));
        const tiles = tilesCovering(covered, layer.tileWidth, layer.tileHeight);
        const progress = createProgress(options, tiles.length);
        for (const [index, tile] of tiles.entries()) {
          const data = await readTile(db, layer, tile, nodata);
          if (data) copyOverlap({ data, window: tile }, target, covered);
          progress(index + 1);
        }
        await checkUnchanged(db, layer);
        return grid;
      }),
    close: () => Promise.resolve(),
  };
}

/** Undefined for a tile that is all void, since those are not stored. */
async function readTile(
  db: Database,
  layer: LayerRecord,
  tile: CellWindow,
  nodata: number | undefined,
): Promise<Float32Array | Float64Array | undefined> {
  const [column, row] = [tile.column / tile.width, tile.row / tile.height];
  const { rows } = await sql<Pick<TileRow, 'tile_data'>>`
    SELECT tile_data FROM ${sql.id(layer.info.table)}
    WHERE zoom_level = ${layer.zoom} AND tile_column = ${column} AND tile_row = ${row}`.execute(db);
  if (!rows[0]) return undefined;
  const damaged = (cause?: unknown): never => {
    const problem = `Tile ${column}, ${row} of layer ${describeValue(layer.info.name)} is damaged.`;
    throw new TerrainError('CORRUPT_DATA', problem, {
      remedy: 'Import the layer again, or restore the store from a backup.',
      cause,
    });
  };
  const options = { nodata: layer.dataNull ?? undefined, maxCells: tile.width * tile.height };
  const { width, height, data } = await readGrid(rows[0].tile_data, options).catch(damaged);
  if (width !== tile.width || height !== tile.height) damaged();
  if (layer.heightScale !== 1) return data.map((value) => value * layer.heightScale);
  // A 32-bit integer nodata may not fit in Float32.
  return nodata === undefined ? data : new Float64Array(data).map((value) => (Number.isNaN(value) ? nodata : value));
}

async function checkUnchanged(db: Database, { info, lastChange }: LayerRecord): Promise<void> {
  const now = await db
    .selectFrom('gpkg_contents')
    .select('last_change')
    .where('table_name', '=', info.table)
    .executeTakeFirst();
  if (now?.last_change === lastChange) return;
  throw new TerrainError('IO_FAILED', `Layer ${describeValue(info.name)} has changed since it was opened.`, {
    remedy: 'Open it again.',
  });
}
