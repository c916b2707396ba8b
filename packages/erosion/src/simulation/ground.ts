import {
  type AnyGrid,
  cellSpacing,
  type Grid,
  type GridGeometry,
  type OutOptions,
  TerrainError,
  toFloat32,
} from '@terrain/grid';
import { checkAligned, checkGrid, geometryOf, groundSteps, invalidArgument, resultGrid } from '@terrain/grid/internal';
import { cellAreas } from '@terrain/hydro/internal';

export interface MaskOptions {
  /** How freely each cell may change, from 0 (not at all) to 1. A void counts as 0. */
  readonly mask?: AnyGrid;
}

export interface HardnessOptions extends MaskOptions {
  /** How well each cell resists wear, from 0 to 1, which is never worn but may be buried. A void counts as 0. */
  readonly hardness?: AnyGrid;
}

/** Cubic metres, such that eroded = deposited + exported + removed. */
export interface MassBalance {
  /** Lost by the cells that ended lower, uplift aside. */
  readonly eroded: number;
  /** Gained by the cells that ended higher, uplift aside. */
  readonly deposited: number;
  /** Carried off the map, over an edge or into a void. */
  readonly exported: number;
  /** Taken away by a model that does not follow its sediment, or dropped where the mask allows none. */
  readonly removed: number;
  /** Added by uplift. */
  readonly uplifted: number;
}

/** Terrain after erosion. */
export interface ErodedGrid extends Grid {
  /** Where the ground went, in cubic metres. */
  readonly balance: MassBalance;
}

/** The state that every model works on. Float64, because Float32 would round away the thin layers that a step moves. */
export interface Ground extends GridGeometry {
  /** NaN at voids. */
  readonly heights: Float64Array;
  /** What the heights would be without erosion. */
  readonly datum: Float64Array;
  /** Square metres of a cell in each row. */
  readonly areas: Float64Array;
  /** The share of a deposit that each cell accepts; all of it if absent. */
  readonly mask: Float32Array | undefined;
  /** The share of the wear that each cell suffers; all of it if absent. */
  readonly softness: Float32Array | undefined;
  exported: number;
  removed: number;
  uplifted: number;
}

export function createGround(dem: AnyGrid, options: HardnessOptions = {}): Ground {
  checkGrid(dem, 'dem');
  checkRightAngles(dem);
  const heights = new Float64Array(toFloat32(dem).data);
  // x - x is NaN for an infinite cell.
  for (let cell = 0; cell < heights.length; cell++) heights[cell] += heights[cell] - heights[cell];
  const mask = sharesOf(dem, options.mask, 'mask');
  const softness = sharesOf(dem, options.hardness, 'hardness')?.map((hard, cell) => (1 - hard) * (mask?.[cell] ?? 1));
  const { width, height, transform, crs } = dem;
  return {
    width,
    height,
    transform,
    crs,
    heights,
    datum: heights.slice(),
    areas: cellAreas(dem),
    mask,
    softness: softness ?? mask,
    exported: 0,
    removed: 0,
    uplifted: 0,
  };
}

/** The cells of a grid of values from 0 to 1, with 0 at its voids. */
export function sharesOf(geometry: GridGeometry, grid: AnyGrid | undefined, name: string): Float32Array | undefined {
  if (grid === undefined) return undefined;
  checkAligned(geometry, grid, name);
  return toFloat32(grid).data.map((share) => {
    if (!Number.isFinite(share)) return 0;
    if (share >= 0 && share <= 1) return share;
    throw invalidArgument(`Each cell of ${name}`, 'from 0 to 1', share, 'Normalize or clamp it first.');
  });
}

function checkRightAngles(grid: GridGeometry): void {
  const [eastPerColumn, eastPerRow, northPerColumn, northPerRow] = groundSteps(grid)(0);
  const { x, y } = cellSpacing(grid, 0);
  if (Math.abs(eastPerColumn * eastPerRow + northPerColumn * northPerRow) <= 1e-3 * x * y) return;
  throw new TerrainError('UNSUPPORTED', 'Erosion needs rectangular cells, but these are sheared.', {
    received: grid.transform,
    remedy: 'First warp it to a north-up grid.',
  });
}

/** The side in metres of a square as large as a cell of the middle row. */
export function cellSide(grid: GridGeometry): number {
  const { x, y } = cellSpacing(grid);
  return Math.sqrt(x * y);
}

/** The side in metres of a square as large as the map. Default lengths follow it, and so not the size of its cells. */
export function mapSide(grid: GridGeometry): number {
  return cellSide(grid) * Math.sqrt(grid.width * grid.height);
}

/** The cubic metres by which `change` lowers and raises the ground. */
export function volumesOf({ width, areas }: Ground, change: (cell: number) => number): [lost: number, gained: number] {
  let [lost, gained] = [0, 0];
  for (let row = 0, cell = 0; row < areas.length; row++) {
    for (const end = cell + width; cell < end; cell++) {
      const volume = change(cell) * areas[row];
      if (volume < 0) lost -= volume;
      else if (volume > 0) gained += volume;
    }
  }
  return [lost, gained];
}

export function balanceOf(ground: Ground): MassBalance {
  const { heights, datum, exported, removed, uplifted } = ground;
  const [eroded, deposited] = volumesOf(ground, (cell) => heights[cell] - datum[cell]);
  return { eroded, deposited, exported, removed, uplifted };
}

export function surfaceGrid(ground: Ground, options: OutOptions = {}): Grid {
  const result = resultGrid(geometryOf(ground), options);
  result.data.set(ground.heights);
  return result;
}

export function erodedGrid(ground: Ground, options: OutOptions): ErodedGrid {
  return { ...surfaceGrid(ground, options), balance: balanceOf(ground) };
}
