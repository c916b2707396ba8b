import {
  type AnyGrid,
  type CellWindow,
  cellToMap,
  type Grid,
  type GridGeometry,
  groundDistance,
  mapToCell,
  type Point,
  TerrainError,
} from '@terrain/grid';
import { checkAligned, intersectWindows, locateCell, wholeWindow, windowGeometry } from '@terrain/grid/internal';
import { type HikeAreaOptions, hikeWindow, loadHikeArea } from '@terrain/hikers';
import type { Track } from '@terrain/path';
import { withInput } from '../files/open-input.js';
import { pointFromFlag } from '../operation/point-flag.js';
import { progressBar } from '../terminal/progress.js';
import type { HikeFlags } from './hike-flags.js';

/** What a hike between points is made on. */
export interface HikeGround {
  readonly dem: Grid;
  readonly from: Point;
  readonly to: Point;
  readonly via: readonly Point[];
  readonly friction?: AnyGrid;
  readonly barriers?: AnyGrid;
  /** Set if only a part of the input was read. */
  readonly cut?: { readonly padding: number; readonly window: CellWindow; readonly whole: GridGeometry };
}

/** An input of up to this many cells is read whole, so that no route is missed. */
const ORDINARY_CELLS = 2 ** 25;
/** In metres: round points that are close together in a huge input. */
const AMPLE_PADDING = 5000;

export async function readGround(path: string, flags: HikeFlags): Promise<HikeGround> {
  const { allowUnknownShift, maxCells } = flags;
  const ground = await withInput(path, flags, 'float32', async (source): Promise<HikeGround> => {
    const place = (text = ''): Point => pointFromFlag(text, source, allowUnknownShift);
    const points = { from: place(flags.from), to: place(flags.to), via: (flags.via ?? []).map((text) => place(text)) };
    const area = { ...points, padding: flags.padding ?? choosePadding(source, points, maxCells) };
    const window = hikeWindow(source, area);
    const dem = await loadHikeArea(source, { ...area, maxCells, ...progressBar('Reading') });
    // Checked here, so that an error names the flag.
    for (const [name, each] of Object.entries({ from: [points.from], to: [points.to], via: points.via }))
      for (const point of each) locateCell(dem, point, name);
    const isWhole = dem.width === source.width && dem.height === source.height;
    return { dem, ...points, cut: isWhole ? undefined : { padding: area.padding, window, whole: source } };
  });
  const read = async (file: string | undefined, flag: string): Promise<AnyGrid | undefined> =>
    file === undefined ? undefined : readAlongside(ground.dem, file, flag, maxCells);
  return {
    ...ground,
    friction: await read(flags.friction, '--friction'),
    barriers: await read(flags.barriers, '--barriers'),
  };
}

/** All of an ordinary input. Of a huge one, twice the length of the hike, or as much of that as memory allows. */
function choosePadding(grid: GridGeometry, points: HikeAreaOptions, maxCells = Infinity): number {
  if (grid.width * grid.height <= Math.min(ORDINARY_CELLS, maxCells)) return Number.MAX_VALUE;
  const cellsWithin = (padding: number): number => {
    const { width, height } = hikeWindow(grid, { ...points, padding });
    return width * height;
  };
  const budget = Math.min(Math.max(ORDINARY_CELLS, 2 * cellsWithin(0)), maxCells);
  const lengths = [...(points.via ?? []), points.to].map((point) => groundDistance(grid, points.from, point));
  let padding = Math.max(AMPLE_PADDING, Math.round(2 * Math.max(...lengths)));
  while (padding > 0 && cellsWithin(padding) > budget) padding = Math.floor(0.9 * padding);
  return padding;
}

/** The part of another raster that lies under the DEM. It may be larger or smaller, but its cells must line up. */
function readAlongside(dem: Grid, path: string, flag: string, maxCells?: number): Promise<AnyGrid> {
  return withInput(path, { maxCells }, 'float32', async (source) => {
    const name = `${flag} ${JSON.stringify(path)}`;
    const [column, row] = mapToCell(source, cellToMap(dem, 0, 0));
    const window = { column, row, width: dem.width, height: dem.height };
    // A file that names no system is taken to be in the DEM's.
    const crs = source.crs ?? dem.crs;
    try {
      checkAligned(dem, { ...dem, ...windowGeometry(source, window), crs }, name);
    } catch (error) {
      if (!(error instanceof TerrainError)) throw error;
      const remedy = "Bring it onto the DEM's cells with terrain warp --like DEM --method nearest.";
      throw new TerrainError(error.code, error.problem, { remedy, cause: error });
    }
    const shared = intersectWindows(window, wholeWindow(source));
    if (shared.width <= 0 || shared.height <= 0)
      throw new TerrainError('GRID_MISMATCH', `${name} covers none of the ground of the hike.`);
    return { ...(await source.read(window, { maxCells })), crs };
  });
}

/** Whether a track comes to a side of the window where the input goes on. */
export function touchesCut({ dem, cut }: HikeGround, { x, y }: Track): boolean {
  if (!cut) return false;
  const { window, whole } = cut;
  const isCut = (position: number, start: number, size: number, all: number): boolean =>
    (position === 0 && start > 0) || (position === size - 1 && start + size < all);
  return x.some((east, index) => {
    const [column, row] = mapToCell(dem, [east, y[index] ?? NaN]);
    return (
      isCut(column, window.column, window.width, whole.width) || isCut(row, window.row, window.height, whole.height)
    );
  });
}
