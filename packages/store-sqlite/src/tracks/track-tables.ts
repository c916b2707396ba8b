import { TerrainError } from '@terrain/grid';
import { describeValue } from '@terrain/grid/internal';
import { type Generated, type Kysely, sql } from 'kysely';
import { registerExtension } from '../database/extensions.js';
import { type Database, hasTable, type Tables } from '../database/tables.js';

export const TRACKS = 'terrain_tracks';
export const TRACK_INDEX = 'rtree_terrain_tracks_geom';
export const TRACK_SYSTEM = 4326;

interface TrackTables extends Pick<Tables, 'gpkg_contents'> {
  /** Any of its columns may have been changed or emptied in a GIS. */
  terrain_tracks: {
    fid: Generated<number>;
    geom: Uint8Array | null;
    name: string | null;
    distance: number | null;
    ascent: number | null;
    descent: number | null;
    max_grade: number | null;
    min_elevation: number | null;
    max_elevation: number | null;
    duration: number | null;
  };
  /** A track as it was given: `header` is JSON, and `columns` its Float64 x, y, value and any times. */
  terrain_track_originals: { fid: number; header: string; columns: Uint8Array };
  rtree_terrain_tracks_geom: { id: number; minx: number; maxx: number; miny: number; maxy: number };
}

export function withTracks(db: Database): Kysely<TrackTables> {
  return db as never;
}

/** The column of each figure. */
const FIGURES = {
  distance: 'distance',
  ascent: 'ascent',
  descent: 'descent',
  maxGrade: 'max_grade',
  minElevation: 'min_elevation',
  maxElevation: 'max_elevation',
  duration: 'duration',
} as const;

type Figure = [name: string, column: (typeof FIGURES)[keyof typeof FIGURES]];

/** The figures whose columns have not been deleted in a GIS. */
export async function keptFigures(db: Database): Promise<Figure[]> {
  const { rows } = await sql<{ name: string }>`SELECT lower(name) AS name FROM pragma_table_info(${TRACKS})`.execute(
    db,
  );
  return Object.entries(FIGURES).filter(([, column]) => rows.some(({ name }) => name === column));
}

const INDEX_EXTENSION = {
  extension_name: 'gpkg_rtree_index',
  definition: 'http://www.geopackage.org/spec120/#extension_rtree',
  scope: 'write-only',
};

const HAS_SHAPE = '(NEW.geom NOT NULL AND NOT ST_IsEmpty(NEW.geom))';
const INDEX_IT = `INSERT OR REPLACE INTO ${TRACK_INDEX} VALUES (NEW.fid, ST_MinX(NEW.geom), ST_MaxX(NEW.geom), ST_MinY(NEW.geom), ST_MaxY(NEW.geom));`;
const UNINDEX_IT = `DELETE FROM ${TRACK_INDEX} WHERE id = OLD.fid;`;
const FORGET_ORIGINAL = 'DELETE FROM terrain_track_originals WHERE fid = OLD.fid;';

/** The first six are the standard's, which keep the index true. Ours clears up after a track that is deleted. */
const TRIGGERS: Record<string, [event: string, when: string, action: string]> = {
  [`${TRACK_INDEX}_insert`]: ['INSERT', HAS_SHAPE, INDEX_IT],
  [`${TRACK_INDEX}_update1`]: ['UPDATE OF geom', `OLD.fid = NEW.fid AND ${HAS_SHAPE}`, INDEX_IT],
  [`${TRACK_INDEX}_update2`]: ['UPDATE OF geom', `OLD.fid = NEW.fid AND NOT ${HAS_SHAPE}`, UNINDEX_IT],
  [`${TRACK_INDEX}_update3`]: ['UPDATE', `OLD.fid != NEW.fid AND ${HAS_SHAPE}`, UNINDEX_IT + INDEX_IT],
  [`${TRACK_INDEX}_update4`]: ['UPDATE', `OLD.fid != NEW.fid AND NOT ${HAS_SHAPE}`, UNINDEX_IT],
  [`${TRACK_INDEX}_delete`]: ['DELETE', 'OLD.geom NOT NULL', UNINDEX_IT],
  terrain_tracks_deleted: ['DELETE', 'TRUE', FORGET_ORIGINAL],
};

/** Makes the tables ready for a track, whatever a GIS has done to them. */
export async function prepareTrackTables(db: Database, path: string): Promise<void> {
  if (!(await hasTable(db, TRACKS))) {
    await checkNotRenamed(db, path);
    await createTrackTables(db);
  }
  const kept = (await keptFigures(db)).map(([, column]) => column);
  for (const column of Object.values(FIGURES))
    if (!kept.includes(column)) await db.schema.alterTable(TRACKS).addColumn(column, 'real').execute();
}

/** A renamed table takes our trigger with it. Starting afresh would drop the originals of its tracks. */
async function checkNotRenamed(db: Database, path: string): Promise<void> {
  const { rows } = await sql<{ tbl_name: string }>`
    SELECT tbl_name FROM sqlite_master WHERE name = 'terrain_tracks_deleted'`.execute(db);
  const table = rows[0]?.tbl_name;
  if (table === undefined) return;
  const problem = `Another program has renamed the tracks of ${describeValue(path)} to ${describeValue(table)}.`;
  throw new TerrainError('UNSUPPORTED', problem, { received: table, remedy: `Rename that layer to ${TRACKS}.` });
}

/** Made with the first track, so that a GIS does not offer an empty layer in every store. A GIS may also drop it. */
async function createTrackTables(db: Database): Promise<void> {
  const statements = [
    `CREATE TABLE IF NOT EXISTS gpkg_geometry_columns (
      table_name TEXT NOT NULL, column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL,
      z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name), UNIQUE (table_name),
      FOREIGN KEY (table_name) REFERENCES gpkg_contents (table_name),
      FOREIGN KEY (srs_id) REFERENCES gpkg_spatial_ref_sys (srs_id))`,
    `CREATE TABLE ${TRACKS} (
      fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom MULTILINESTRING, name TEXT UNIQUE, distance REAL, ascent REAL,
      descent REAL, max_grade REAL, min_elevation REAL, max_elevation REAL, duration REAL)`,
    'DROP TABLE IF EXISTS terrain_track_originals',
    'CREATE TABLE terrain_track_originals (fid INTEGER PRIMARY KEY NOT NULL, header TEXT NOT NULL, columns BLOB NOT NULL)',
    `CREATE VIRTUAL TABLE "${TRACK_INDEX}" USING rtree(id, minx, maxx, miny, maxy)`,
    `INSERT INTO gpkg_contents (table_name, data_type, identifier, srs_id) VALUES ('${TRACKS}', 'features', NULL, ${TRACK_SYSTEM})`,
    `INSERT INTO gpkg_geometry_columns VALUES ('${TRACKS}', 'geom', 'MULTILINESTRING', ${TRACK_SYSTEM}, 2, 0)`,
    ...Object.entries(TRIGGERS).map(
      ([name, [event, when, action]]) =>
        `CREATE TRIGGER ${name} AFTER ${event} ON ${TRACKS} WHEN ${when} BEGIN ${action} END`,
    ),
  ];
  for (const statement of statements) await sql.raw(statement).execute(db);
  await registerExtension(db, TRACKS, INDEX_EXTENSION, 'geom');
  await registerExtension(db, 'terrain_track_originals');
}
