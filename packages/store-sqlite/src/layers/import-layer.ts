import { type CellWindow, type GridLayout, type GridSource, type ProgressOptions, TerrainError } from '@terrain/grid';
import {
  describeValue,
  geometryOf,
  invalidArgument,
  isNorthUp,
  mosaicLayout,
  rotatedGridError,
  wholeWindow,
} from '@terrain/grid/internal';
import { sql } from 'kysely';
import { checkName, freeTableName } from '../database/names.js';
import type { Database } from '../database/tables.js';
import { PyramidWriter, TILE_SIZE, type TileShelf } from '../tiles/pyramid.js';
import { type LayerRecord, pickLayer, readLayers } from './catalogue.js';
import { dropLayer, registerLayer } from './register-layer.js';
import { type MatrixPlan, moveTiles, planGrowth, planMatrix } from './tile-matrix.js';
import { createTileTable, DATA_NULL, layerShelf } from './tile-table.js';
import { writeParts } from './write-parts.js';

export interface ImportGridOptions extends ProgressOptions {
  /** Replace a layer of the same name. */
  readonly overwrite?: boolean;
  /** Add to a layer of the same name, if there is one. It grows as needed, and valid cells replace those under them. */
  readonly append?: boolean;
  /** Accept cells that Float32 cannot hold exactly: most Float64 values, and whole numbers past 2^24. */
  readonly allowRounding?: boolean;
}

/** A layer that is ready for cells, and the window of it that each source takes. */
interface Prepared {
  readonly shelf: TileShelf;
  readonly plan: MatrixPlan;
  readonly places: readonly CellWindow[];
}

/** Runs inside the caller's transaction. A source may be the very layer that changes, since reads see the old state. */
export async function importLayer(
  db: Database,
  name: string,
  sources: readonly GridSource[],
  options: ImportGridOptions,
): Promise<void> {
  checkName('layer', name);
  if (sources.length === 0) throw invalidArgument('grids', 'at least one grid or source', sources);
  if (options.append && options.overwrite) throw invalidArgument('overwrite', 'left out beside append', true);
  for (const source of sources) if (!isNorthUp(source)) throw rotatedGridError('A GeoPackage needs', source);

  const existing = await layerToChange(db, name, options);
  const { shelf, plan, places } =
    existing && options.append
      ? await growLayer(db, existing, sources, options)
      : await createLayer(db, name, existing, sources, options);
  const parts = sources.map((source, index) => {
    const { column = 0, row = 0 } = places[index] ?? {};
    return { source, place: { ...wholeWindow(source), column: column + plan.firstColumn, row: row + plan.firstRow } };
  });
  await writeParts(shelf, plan.zoom, parts, options);
}

async function layerToChange(db: Database, name: string, options: ImportGridOptions): Promise<LayerRecord | undefined> {
  const existing = await db
    .selectFrom('gpkg_contents')
    .select('data_type')
    .where((eb) => eb(eb.fn.coalesce('identifier', 'table_name'), '=', name))
    .executeTakeFirst();
  if (!existing) return undefined;
  const layer = (await readLayers(db)).find(({ info }) => info.name === name);
  if (layer && (options.overwrite || options.append)) return layer;
  const what = layer ? 'a layer' : `a table of ${existing.data_type}`;
  throw new TerrainError('ALREADY_EXISTS', `The store already has ${what} named ${describeValue(name)}.`, {
    received: name,
    remedy: layer ? 'Choose another name, set append to add to it, or set overwrite.' : 'Choose another name.',
  });
}

async function createLayer(
  db: Database,
  name: string,
  replaced: LayerRecord | undefined,
  sources: readonly GridSource[],
  options: ImportGridOptions,
): Promise<Prepared> {
  // Alone, a grid of integers keeps its type even if it has no way to mark voids.
  const [only, another] = sources;
  const { layout, places } = only && !another ? { layout: only, places: [wholeWindow(only)] } : mosaicLayout(sources);
  if (replaced) await dropLayer(db, replaced.info.table);
  const table = replaced?.info.table ?? (await freeTableName(db, name, 'layer'));
  const plan = planMatrix(layout);
  await createTileTable(db, table);
  await registerLayer(db, { table, name }, storedLayout(layout, options), plan, replaced);
  return { shelf: layerShelf(db, pickLayer(await readLayers(db), name, table)), plan, places };
}

async function growLayer(
  db: Database,
  layer: LayerRecord,
  sources: readonly GridSource[],
  options: ImportGridOptions,
): Promise<Prepared> {
  checkGrowable(layer);
  const { info, levels } = layer;
  const names = [`layer ${describeValue(info.name)}`, ...sources.map((_, index) => `Part ${index + 1}`)];
  const { layout, places } = mosaicLayout([info, ...sources], names);
  const growth = planGrowth(levels[0], layout, places[0] ?? wholeWindow(info));
  await registerLayer(db, info, storedLayout(layout, options), growth.plan, layer);
  await moveTiles(db, info.table, growth);
  const shelf = layerShelf(db, layer);
  if (growth.addedLevels > 0) await fillNewLevels(db, info.table, shelf, growth.addedLevels);
  return { shelf, plan: growth.plan, places: places.slice(1) };
}

function checkGrowable({ info, isOurs, dataNull, levels, crsFailure }: LayerRecord): void {
  if (crsFailure) throw crsFailure;
  const isHalving = levels.every(
    ({ zoom, tileWidth, tileHeight, geometry }, index) =>
      zoom === levels.length - 1 - index &&
      tileWidth === TILE_SIZE &&
      tileHeight === TILE_SIZE &&
      geometry.transform[1] === info.transform[1] * 2 ** index,
  );
  if (isOurs && dataNull === DATA_NULL && isHalving) return;
  throw new TerrainError(
    'UNSUPPORTED',
    `Another program laid out layer ${describeValue(info.name)}, so it cannot be added to.`,
    { received: info.name, remedy: 'Import it and the new parts together as one layer.' },
  );
}

/** Carries what was the coarsest level, now at `zoom`, up into the levels above it. */
async function fillNewLevels(db: Database, table: string, shelf: TileShelf, zoom: number): Promise<void> {
  const { rows } = await sql<{ column: number; row: number }>`
    SELECT tile_column AS "column", tile_row AS "row" FROM ${sql.id(table)} WHERE zoom_level = ${zoom}
    ORDER BY tile_row`.execute(db);
  const pyramid = new PyramidWriter(shelf, zoom, 0);
  for (const { column, row } of rows) await pyramid.add(column, row, await shelf.load({ zoom, column, row }));
  await pyramid.finish();
}

/** Rounding can carry a 32-bit integer onto the nodata value or out of its type, so such a layer is kept as floats. */
function storedLayout(layout: GridLayout, { allowRounding }: ImportGridOptions): GridLayout {
  return allowRounding && layout.cellType.endsWith('int32') ? { ...geometryOf(layout), cellType: 'float32' } : layout;
}
