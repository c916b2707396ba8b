import { linearUnitNamed, metresUp, withHeightsInMetres } from '@terrain/georef/internal';
import { type Bounds, type Crs, type GridLayout, TerrainError, type VerticalCrs } from '@terrain/grid';
import { describeValue, isFloatType } from '@terrain/grid/internal';
import { sql } from 'kysely';
import { readSystem } from '../database/systems.js';
import { COVERAGE, type Database, hasTable, type Tables } from '../database/tables.js';
import type { TileLevel } from '../tiles/tiled-source.js';

/** What a stored layer is and where it lies, without its cells. */
export interface LayerInfo extends GridLayout {
  readonly name: string;
  /** Its table in the GeoPackage, by which GDAL opens it: `GPKG:file:table`. */
  readonly table: string;
  /** How many coarser levels it has, each half as fine as the last. */
  readonly overviewCount: number;
}

/** A layer with what is needed to find and read its tiles. */
export interface LayerRecord {
  readonly info: LayerInfo;
  /** Differs after every change to the layer's cells. */
  readonly lastChange: string;
  /** Whether we laid out its tiles. */
  readonly isOurs: boolean;
  /** Why its coordinate system cannot be read. That must not keep the other layers from being used. */
  readonly crsFailure?: TerrainError;
  readonly hasFloatTiles: boolean;
  /** The value that marks a void in a tile. */
  readonly dataNull: number | null;
  /** For integer tiles, after each tile's own scale and offset. */
  readonly scale: number;
  readonly offset: number;
  /** Metres upward for each unit. Other programs' layers may be in feet, or depths. */
  readonly heightScale: number;
  /** Finest first. */
  readonly levels: readonly [TileLevel, ...TileLevel[]];
}

type Matrix = Tables['gpkg_tile_matrix'];

/** Every gridded coverage of the GeoPackage, ours or not, by name. */
export async function readLayers(db: Database): Promise<LayerRecord[]> {
  if (!(await hasTable(db, 'gpkg_2d_gridded_coverage_ancillary'))) return [];
  const rows = await db
    .selectFrom('gpkg_contents as contents')
    .innerJoin('gpkg_tile_matrix_set as extent', 'extent.table_name', 'contents.table_name')
    .innerJoin('gpkg_2d_gridded_coverage_ancillary as coverage', 'coverage.tile_matrix_set_name', 'contents.table_name')
    .selectAll(['coverage', 'contents'])
    .select(['extent.min_x as left', 'extent.max_y as top', 'extent.max_x as right', 'extent.min_y as bottom'])
    .select(['extent.srs_id as system'])
    .where('contents.data_type', '=', COVERAGE)
    .orderBy((eb) => eb.fn.coalesce('contents.identifier', 'contents.table_name'))
    .execute();
  const extras = (await hasTable(db, 'terrain_layers'))
    ? await db.selectFrom('terrain_layers').selectAll().execute()
    : [];

  const layers: LayerRecord[] = [];
  for (const row of rows) {
    const { table_name: table } = row;
    const [finest, ...coarser] = await usedMatrices(db, table);
    if (!finest) continue;
    // Our row outlives a layer that another program drops and makes anew. Unlike us, those state a precision.
    const extra = row.precision === null ? extras.find(({ table_name }) => table_name === table) : undefined;
    const typed = extra && (isFloatType(extra.cell_type) || !(await hasOthersTiles(db, table))) ? extra : undefined;
    // Our copy of the system yields to one that another program has assigned since.
    const { crs: declared, crsFailure } =
      extra?.srs_id === row.system
        ? { crs: (JSON.parse(extra.crs ?? 'null') as Crs | null) ?? undefined, crsFailure: undefined }
        : await trySystem(db, row.system);
    const crs = declared && withHeightsInMetres(declared);
    const bounds = [
      row.min_x ?? row.left,
      row.min_y ?? row.bottom,
      row.max_x ?? row.right,
      row.max_y ?? row.top,
    ] as const;
    const full = fullLevel(finest, bounds, row, crs);
    layers.push({
      info: {
        name: row.identifier ?? table,
        table,
        ...full.geometry,
        cellType: typed?.cell_type ?? 'float32',
        ...(typeof typed?.nodata === 'number' && { nodata: typed.nodata }),
        overviewCount: coarser.length,
      },
      lastChange: row.last_change,
      isOurs: extra !== undefined,
      crsFailure,
      hasFloatTiles: row.datatype === 'float',
      dataNull: row.data_null,
      scale: row.scale,
      offset: row.offset,
      heightScale: extra ? 1 : heightScaleOf(row.uom, declared?.vertical),
      levels: [full, ...coarser.map((matrix) => overviewLevel(matrix, full, row))],
    });
  }
  return layers;
}

/** GDAL sees floats, and may write what an integer type cannot hold. It gives each tile statistics, and we give none. */
async function hasOthersTiles(db: Database, table: string): Promise<boolean> {
  const { rows } = await sql`
    SELECT 1 FROM gpkg_2d_gridded_tile_ancillary WHERE tpudt_name = ${table} AND min NOT NULL LIMIT 1`.execute(db);
  return rows.length > 0;
}

/** Finest first. GDAL declares levels that it has not filled, so only those with tiles count, if any has. */
async function usedMatrices(db: Database, table: string): Promise<Matrix[]> {
  if (!(await hasTable(db, table))) return [];
  const matrices = await db
    .selectFrom('gpkg_tile_matrix as matrix')
    .selectAll()
    .select(sql<number>`EXISTS (SELECT 1 FROM ${sql.id(table)} WHERE zoom_level = matrix.zoom_level)`.as('isFilled'))
    .where('table_name', '=', table)
    .orderBy('zoom_level', 'desc')
    .execute();
  const filled = matrices.filter(({ isFilled }) => isFilled);
  return filled.length > 0 ? filled : matrices;
}

interface Corner {
  readonly left: number;
  readonly top: number;
}

function fullLevel(matrix: Matrix, [west, south, east, north]: Bounds, { left, top }: Corner, crs?: Crs): TileLevel {
  const { pixel_x_size: sizeX, pixel_y_size: sizeY } = matrix;
  return {
    geometry: {
      width: Math.round((east - west) / sizeX),
      height: Math.round((north - south) / sizeY),
      transform: [west, sizeX, 0, north, 0, -sizeY],
      ...(crs && { crs }),
    },
    zoom: matrix.zoom_level,
    tileWidth: matrix.tile_width,
    tileHeight: matrix.tile_height,
    firstColumn: Math.round((west - left) / sizeX),
    firstRow: Math.round((top - north) / sizeY),
  };
}

/** Every cell of a coarser matrix that the layer touches. */
function overviewLevel(matrix: Matrix, full: TileLevel, corner: Corner): TileLevel {
  const { width, height, transform, crs } = full.geometry;
  const edges = (first: number, count: number, fineSize: number, size: number): [number, number] => {
    const slack = 0.01;
    const inCells = (position: number): number => (position * fineSize) / size;
    return [size * Math.floor(inCells(first + slack)), size * Math.ceil(inCells(first + count - slack))];
  };
  const [west, east] = edges(full.firstColumn, width, transform[1], matrix.pixel_x_size);
  const [north, south] = edges(full.firstRow, height, -transform[5], matrix.pixel_y_size);
  const { left, top } = corner;
  return fullLevel(matrix, [left + west, top - south, left + east, top - north], corner, crs);
}

async function trySystem(db: Database, id: number): Promise<{ crs?: Crs; crsFailure?: TerrainError }> {
  try {
    return { crs: await readSystem(db, id) };
  } catch (error) {
    if (error instanceof TerrainError) return { crsFailure: error };
    throw error;
  }
}

function heightScaleOf(unitName: string | null, vertical: VerticalCrs | undefined): number {
  // The standard asks for UCUM's names, in which the international foot is [ft_i].
  const unit = linearUnitNamed(unitName === '[ft_i]' ? 'ft' : (unitName ?? ''));
  return unit ? unit.metres * Math.sign(metresUp(vertical)) : metresUp(vertical);
}

/** The layer of that name or, without a name, the only one. */
export function pickLayer(layers: readonly LayerRecord[], name: string | undefined, path: string): LayerRecord {
  const [layer, another] = layers.filter(({ info }) => name === undefined || info.name === name);
  if (layer && !another) return layer;
  const store = describeValue(path);
  if (layers.length === 0) throw new TerrainError('NOT_FOUND', `${store} has no elevation layers.`, { received: name });
  const names = layers.map(({ info }) => describeValue(info.name)).join(', ');
  const problem = name === undefined ? `${store} has several layers.` : `${store} has no layer ${describeValue(name)}.`;
  throw new TerrainError('NOT_FOUND', problem, { received: name, remedy: `Set layer to one of ${names}.` });
}
