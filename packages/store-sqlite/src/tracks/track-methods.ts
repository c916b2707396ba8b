import type { TransformOptions } from '@terrain/georef';
import { WGS84 } from '@terrain/georef/internal';
import { type Bounds, crsEquals, TerrainError } from '@terrain/grid';
import { invalidArgument } from '@terrain/grid/internal';
import type { OverwriteOptions } from '@terrain/io/node';
import { type Track, trackMetrics } from '@terrain/path';
import { checkPath } from '@terrain/path/internal';
import { sql } from 'kysely';
import { meetsBounds } from '../database/bounds.js';
import type { Connection } from '../database/connection.js';
import { alreadyExists, damaged, notFound } from '../database/named-rows.js';
import { checkName } from '../database/names.js';
import { type Database, hasTable } from '../database/tables.js';
import { decodeGeometry, encodeGeometry } from './geometry-blob.js';
import { decodeOriginal, encodeOriginal } from './original-track.js';
import { keptFigures, prepareTrackTables, TRACK_INDEX, TRACK_SYSTEM, TRACKS, withTracks } from './track-tables.js';

export interface SaveTrackOptions extends OverwriteOptions, Pick<TransformOptions, 'allowUnknownShift' | 'onWarning'> {}

/** The figures of `trackMetrics`, with no threshold. One that the track does not have is absent. */
export interface TrackInfo {
  readonly name: string;
  readonly distance?: number;
  readonly ascent?: number;
  readonly descent?: number;
  readonly maxGrade?: number;
  readonly minElevation?: number;
  readonly maxElevation?: number;
  readonly duration?: number;
}

export interface ListTracksOptions {
  /** Only tracks whose own box meets this one, in longitude and latitude. West may exceed east, across the antimeridian. */
  readonly bounds?: Bounds;
}

/** What a store does with tracks. A GIS sees them as the lines of `terrain_tracks`, in WGS 84. */
export interface TrackMethods {
  /** Keeps it exactly, and as a line that a GIS shows. A name that is taken is an error, unless `overwrite` is set. */
  saveTrack(name: string, track: Track, options?: SaveTrackOptions): Promise<void>;
  /** Several at once, by name: all are saved or none. */
  saveTracks(tracks: ReadonlyMap<string, Track>, options?: SaveTrackOptions): Promise<void>;
  /** Exactly as it was saved and with this name, unless its shape has been edited in a GIS since. */
  loadTrack(name: string): Promise<Track>;
  /** In order of name. */
  listTracks(options?: ListTracksOptions): Promise<TrackInfo[]>;
  /** An unknown name is an error. */
  removeTrack(name: string): Promise<void>;
}

/** A line drawn in a GIS may have been given no name. */
const NAME = sql<string>`coalesce(name, '#' || terrain_tracks.fid)`;

export function trackMethods(connection: Connection): TrackMethods {
  const { path } = connection;
  const saveTracks: TrackMethods['saveTracks'] = (tracks, options = {}) =>
    connection.write(async (db) => {
      if (!(tracks instanceof Map)) throw invalidArgument('tracks', 'a Map from names to tracks', tracks);
      await prepareTrackTables(db, path);
      for (const [name, track] of tracks as ReadonlyMap<string, Track>) {
        if ((await deleteTrack(db, name)) && !options.overwrite) throw alreadyExists(path, 'track', name);
        await insertTrack(db, name, track, options);
      }
      await updateExtent(db);
    });
  return {
    saveTrack: (name, track, options) => saveTracks(new Map([[name, track]]), options),
    saveTracks,
    loadTrack: (name) => connection.read((db) => readTrack(db, name, path)),
    listTracks: (options = {}) => connection.read((db) => listTracks(db, options)),
    removeTrack: (name) =>
      connection.write(async (db) => {
        if (!(await hasTable(db, TRACKS)) || !(await deleteTrack(db, name))) throw notFound(path, 'track', name);
        await updateExtent(db);
      }),
  };
}

async function deleteTrack(db: Database, name: string): Promise<boolean> {
  checkName('track', name);
  const row = await withTracks(db).selectFrom(TRACKS).select('fid').where('name', '=', name).executeTakeFirst();
  const fid = row?.fid ?? (await unnamedId(db, name));
  if (fid !== undefined) await withTracks(db).deleteFrom(TRACKS).where('fid', '=', fid).execute();
  return fid !== undefined;
}

async function unnamedId(db: Database, name: string): Promise<number | undefined> {
  const unnamed = withTracks(db).selectFrom(TRACKS).select('fid').where('name', 'is', null);
  return (await unnamed.where(NAME, '=', name).executeTakeFirst())?.fid;
}

async function insertTrack(db: Database, name: string, track: Track, options: SaveTrackOptions): Promise<void> {
  checkPath(track, 'track');
  const onEarth = await inWgs84(track, options);
  const metrics = trackMetrics(track);
  const known = (value: number | undefined): number | null => (Number.isFinite(value) ? Number(value) : null);
  const feature = { geom: onEarth ? encodeGeometry(onEarth, TRACK_SYSTEM) : null, distance: known(metrics.distance) };
  const { fid } = await withTracks(db)
    .insertInto(TRACKS)
    .values({
      ...feature,
      name,
      ascent: metrics.ascent,
      descent: metrics.descent,
      max_grade: metrics.maxGrade,
      min_elevation: known(metrics.minElevation),
      max_elevation: known(metrics.maxElevation),
      duration: known(metrics.duration),
    })
    .returning('fid')
    .executeTakeFirstOrThrow();
  // A table that a GIS has rewritten leaves originals behind, whose numbers come round again.
  await withTracks(db)
    .replaceInto('terrain_track_originals')
    .values({ fid, ...encodeOriginal(track, feature) })
    .execute();
}

/** Undefined for a track that has no place on the Earth. It is kept all the same, but a GIS does not show it. */
async function inWgs84(track: Track, options: SaveTrackOptions): Promise<Track | undefined> {
  const { crs } = track;
  if (track.x.length === 0 || !crs || crs.kind === 'local') return undefined;
  if (crsEquals(crs, WGS84)) return track;
  const { datum } = crs.kind === 'projected' ? crs.base : crs;
  if (Math.abs(datum.ellipsoid.semiMajorAxis / WGS84.datum.ellipsoid.semiMajorAxis - 1) > 0.01) return undefined;
  return (await import('@terrain/georef')).transformPath(track, WGS84, options);
}

/** A GIS zooms to the box in the table of contents. */
async function updateExtent(db: Database): Promise<void> {
  await sql`UPDATE gpkg_contents SET last_change = strftime('%Y-%m-%dT%H:%M:%fZ', 'now'),
    (min_x, min_y, max_x, max_y) = (SELECT min(minx), min(miny), max(maxx), max(maxy) FROM ${sql.id(TRACK_INDEX)})
    WHERE table_name = ${TRACKS}`.execute(db);
}

async function readTrack(db: Database, name: string, path: string): Promise<Track> {
  checkName('track', name);
  if (!(await hasTable(db, TRACKS))) throw notFound(path, 'track', name);
  const fid = (await unnamedId(db, name)) ?? -1;
  const row = await withTracks(db)
    .selectFrom(TRACKS)
    .leftJoin('terrain_track_originals as original', 'original.fid', 'terrain_tracks.fid')
    .selectAll(TRACKS)
    .select(['header', 'columns'])
    .where((eb) => eb('name', '=', name).or('terrain_tracks.fid', '=', fid))
    .executeTakeFirst();
  if (!row) throw notFound(path, 'track', name);
  const { geom, header, columns } = row;
  try {
    const original = header !== null && columns !== null && decodeOriginal({ header, columns }, row);
    if (original) return { ...original, name };
    if (geom) return { ...decodeGeometry(geom), crs: WGS84, name };
  } catch (cause) {
    throw damaged(path, 'track', name, cause);
  }
  throw new TerrainError('NOT_FOUND', `The track ${JSON.stringify(name)} has no shape.`, { received: name });
}

async function listTracks(db: Database, { bounds }: ListTracksOptions): Promise<TrackInfo[]> {
  const isInBox = bounds && meetsBounds(['minx', 'miny', 'maxx', 'maxy'], bounds, WGS84);
  if (!(await hasTable(db, TRACKS))) return [];
  const figures = (await keptFigures(db)).map(([name, column]) => sql.ref(column).as(name));
  let query = withTracks(db)
    .selectFrom(TRACKS)
    .select([NAME.as('name'), ...figures])
    .orderBy('name');
  if (isInBox) query = query.where('fid', 'in', withTracks(db).selectFrom(TRACK_INDEX).select('id').where(isInBox));
  const withoutNulls = (row: object): object =>
    Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null));
  return (await query.execute()).map((row) => withoutNulls(row) as TrackInfo);
}
