import { transformPath } from '@terrain/georef';
import { containsPoint, type Grid, heightRange, mosaic, TerrainError } from '@terrain/grid';
import { type RasterOptions, readGrid, readTracks } from '@terrain/io';
import { SIDE_EXTENSION } from '@terrain/io/internal';
import { drape, type Track } from '@terrain/path';
import type { Control } from '../workers/messages.js';

export const LINE_FILE = /\.(gpx|kml|kmz|geojson|json|tcx)(\.gz|\.zip)?$/i;
const OSM_FILE = /\.(osm|pbf)(\.gz|\.zip|\.xml)?$/i;
const DATABASE_FILE = /\.(gpkg|mbtiles)$/i;
/** These may hold a raster or tracks. */
const EITHER_FILE = /\.(csv|tsv|txt|xml|zip|gz)$/i;

export interface ReadSettings extends Pick<
  RasterOptions,
  'format' | 'heightUnit' | 'cellSize' | 'heightStep' | 'width'
> {
  readonly crs?: string;
}

export interface SortedFiles {
  readonly dem?: Grid;
  readonly demNames: readonly string[];
  readonly lines: readonly File[];
  readonly roads: readonly File[];
}

/** Reads the rasters among some files as one terrain, and tells what the rest are. */
export async function readFiles(
  { files, settings }: { files: readonly File[]; settings?: ReadSettings },
  control: Control,
): Promise<SortedFiles> {
  const sideFiles = files.filter(({ name }) => SIDE_EXTENSION.test(name));
  const mainFiles = sideFiles.length < files.length ? files.filter((file) => !sideFiles.includes(file)) : files;
  const [grids, demNames, lines, roads]: [Grid[], string[], File[], File[]] = [[], [], [], []];
  for (const file of mainFiles) {
    if (DATABASE_FILE.test(file.name))
      throw new Error(`The studio does not open "${file.name}". First make a GeoTIFF of it with terrain convert.`);
    if (OSM_FILE.test(file.name)) roads.push(file);
    else if (LINE_FILE.test(file.name)) lines.push(file);
    else {
      try {
        grids.push(await readGrid(file, { ...settings, ...control, sideFiles }));
        demNames.push(file.name);
      } catch (error) {
        const mayBeLines =
          error instanceof TerrainError && error.code === 'UNKNOWN_FORMAT' && EITHER_FILE.test(file.name);
        if (!mayBeLines || (await readTracks(file).catch(() => [])).length === 0) throw error;
        lines.push(file);
      }
    }
  }
  const dem = grids.length > 1 ? mosaic(grids, control) : grids[0];
  if (dem && !heightRange(dem)) throw new Error(`"${demNames.join('", "')}" holds no heights: every cell is void.`);
  return { dem, demNames, lines, roads };
}

/** The tracks of a file in the terrain's system. Those without heights get the terrain's. */
export async function placeTracks({ dem, file }: { dem: Grid; file: File }, { onWarning }: Control): Promise<Track[]> {
  const tracks = await readTracks(file, { onWarning });
  if (tracks.length === 0) throw new Error(`"${file.name}" holds no tracks.`);
  const placed = tracks
    .map((track) => inSystemOf(dem, track, file.name, onWarning))
    .filter(({ x, y }) => x.some((east, index) => containsPoint(dem, [east, y[index] ?? NaN])));
  if (placed.length === 0)
    throw new Error(`"${file.name}" lies outside this terrain. Open a DEM that covers it first.`);
  if (placed.length < tracks.length)
    onWarning({
      code: 'SKIPPED_DATA',
      message: `Tracks of "${file.name}" that lie outside this terrain are left out.`,
    });
  return placed.map((track) => ({
    ...(track.value.some(Number.isFinite) ? track : drape(track, dem)),
    name: track.name ?? file.name,
  }));
}

function inSystemOf({ crs }: Grid, track: Track, name: string, onWarning: Control['onWarning']): Track {
  if (!track.crs) return { ...track, crs };
  if (!crs) throw new Error(`This terrain has no coordinate system, so "${name}" cannot be placed on it.`);
  return transformPath(track, crs, { onWarning });
}
