import { toWkt, WGS84 } from '@terrain/georef/internal';
import { TerrainError } from '@terrain/grid';
import { describeValue } from '@terrain/grid/internal';
import { sql } from 'kysely';
import { createBlockTables } from '../blocks/block-tables.js';
import { createRegionTables } from '../regions/region-tables.js';
import { createSearchTables } from '../searches/search-tables.js';
import { COVERAGE_EXTENSION, registerExtension } from './extensions.js';
import { addSystem } from './systems.js';
import { type Database, hasTable } from './tables.js';

const APPLICATION_ID = 0x47504b47; // "GPKG"
const GEOPACKAGE_VERSION = 10300;

/** The standard's own definitions: validators compare them to the letter, defaults included. */
const STANDARD_TABLES = {
  gpkg_spatial_ref_sys: sql`
    srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
    organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT`,
  gpkg_contents: sql`
    table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE, description TEXT DEFAULT '',
    last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
    min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys (srs_id)`,
  gpkg_tile_matrix_set: sql`
    table_name TEXT NOT NULL PRIMARY KEY REFERENCES gpkg_contents (table_name),
    srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys (srs_id),
    min_x DOUBLE NOT NULL, min_y DOUBLE NOT NULL, max_x DOUBLE NOT NULL, max_y DOUBLE NOT NULL`,
  gpkg_tile_matrix: sql`
    table_name TEXT NOT NULL REFERENCES gpkg_contents (table_name), zoom_level INTEGER NOT NULL,
    matrix_width INTEGER NOT NULL, matrix_height INTEGER NOT NULL, tile_width INTEGER NOT NULL,
    tile_height INTEGER NOT NULL, pixel_x_size DOUBLE NOT NULL, pixel_y_size DOUBLE NOT NULL,
    PRIMARY KEY (table_name, zoom_level)`,
  gpkg_extensions: sql`
    table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL, definition TEXT NOT NULL, scope TEXT NOT NULL,
    UNIQUE (table_name, column_name, extension_name)`,
  gpkg_2d_gridded_coverage_ancillary: sql`
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    tile_matrix_set_name TEXT NOT NULL UNIQUE REFERENCES gpkg_tile_matrix_set (table_name),
    datatype TEXT NOT NULL DEFAULT 'integer' CHECK (datatype IN ('integer', 'float')),
    scale REAL NOT NULL DEFAULT 1.0, offset REAL NOT NULL DEFAULT 0.0, precision REAL DEFAULT 1.0, data_null REAL,
    grid_cell_encoding TEXT DEFAULT 'grid-value-is-center', uom TEXT, field_name TEXT DEFAULT 'Height',
    quantity_definition TEXT DEFAULT 'Height'`,
  gpkg_2d_gridded_tile_ancillary: sql`
    id INTEGER PRIMARY KEY AUTOINCREMENT, tpudt_name TEXT NOT NULL REFERENCES gpkg_contents (table_name),
    tpudt_id INTEGER NOT NULL, scale REAL NOT NULL DEFAULT 1.0, offset REAL NOT NULL DEFAULT 0.0,
    min REAL DEFAULT NULL, max REAL DEFAULT NULL, mean REAL DEFAULT NULL, std_dev REAL DEFAULT NULL,
    UNIQUE (tpudt_name, tpudt_id)`,
};

/**
 * Migration n takes a store from format version n to n + 1, in steps: one for each kind of content. Version 0 is any
 * GeoPackage, or an empty file. A migration that has been released never changes.
 */
const MIGRATIONS: readonly (readonly ((db: Database) => Promise<void>)[])[] = [
  [createCoreTables, createBlockTables, createRegionTables, createSearchTables],
];

async function createCoreTables(db: Database): Promise<void> {
  const isNew = !(await hasTable(db, 'gpkg_contents'));
  if (isNew) {
    await sql`PRAGMA application_id = ${sql.lit(APPLICATION_ID)}`.execute(db);
    await sql`PRAGMA user_version = ${sql.lit(GEOPACKAGE_VERSION)}`.execute(db);
  }
  for (const [name, columns] of Object.entries(STANDARD_TABLES)) {
    await sql`CREATE TABLE IF NOT EXISTS ${sql.id(name)} (${columns})`.execute(db);
  }
  await db.schema
    .createTable('terrain_format')
    .addColumn('version', 'integer', (column) => column.notNull())
    .execute();
  await db.schema
    .createTable('terrain_layers')
    .addColumn('table_name', 'text', (column) => column.notNull().primaryKey())
    .addColumn('cell_type', 'text', (column) => column.notNull())
    .addColumn('nodata', 'real')
    .addColumn('srs_id', 'integer', (column) => column.notNull())
    .addColumn('crs', 'text')
    .execute();
  await db.insertInto('terrain_format').values({ version: 0 }).execute();

  await addSystem(db, -1, 'NONE', 'Undefined Cartesian SRS', 'undefined');
  await addSystem(db, 0, 'NONE', 'Undefined geographic SRS', 'undefined');
  await addSystem(db, 4326, 'EPSG', WGS84.name, toWkt(WGS84));
  await addSystem(db, 4979, 'EPSG', 'WGS 84 3D', toWkt({ ...WGS84, epsg: 4979 }));
  for (const table of ['gpkg_2d_gridded_coverage_ancillary', 'gpkg_2d_gridded_tile_ancillary'])
    await registerExtension(db, table, COVERAGE_EXTENSION);
  for (const table of ['terrain_format', 'terrain_layers']) await registerExtension(db, table);
  if (isNew) await createSummaryView(db);
}

/**
 * GDAL offers every table for editing, unless the file lists one as attributes: then it offers only those listed. A view
 * cannot be edited. Another program's GeoPackage gets none, since that could hide tables of its own.
 */
async function createSummaryView(db: Database): Promise<void> {
  await sql`CREATE VIEW terrain_store AS SELECT rowid AS id, version FROM terrain_format`.execute(db);
  await sql`INSERT INTO gpkg_contents (table_name, data_type) VALUES ('terrain_store', 'attributes')`.execute(db);
}

/** The store's format version. One that is newer than this code is an error. */
export async function formatVersion(db: Database, path: string): Promise<number> {
  if (!(await hasTable(db, 'terrain_format'))) return 0;
  const { version } = await db.selectFrom('terrain_format').select('version').executeTakeFirstOrThrow();
  if (version <= MIGRATIONS.length) return version;
  const problem = `${describeValue(path)} is a store of format ${version}, and this Terrain knows formats up to ${MIGRATIONS.length}.`;
  throw new TerrainError('UNSUPPORTED', problem, { received: version, remedy: 'Upgrade Terrain.' });
}

/** Brings the store up to the current format. It runs inside the caller's transaction. */
export async function migrate(db: Database, path: string): Promise<void> {
  const pending = MIGRATIONS.slice(await formatVersion(db, path));
  for (const step of pending.flat()) await step(db);
  if (pending.length > 0) await db.updateTable('terrain_format').set({ version: MIGRATIONS.length }).execute();
}
