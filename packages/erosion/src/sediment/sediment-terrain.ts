import {
  add,
  type AnyGrid,
  type CellLimitOptions,
  type Grid,
  mapGrid,
  type OutOptions,
  resample,
  subdivide,
} from '@terrain/grid';
import { checkAligned, checkGrid, checkNumber, geometryOf, invalidArgument } from '@terrain/grid/internal';
import { amountsOf } from '../simulation/amounts.js';
import type { MassBalance } from '../simulation/ground.js';

/** Bedrock under a layer of sand. Plain data; both grids lie on the same cells and have the same voids. */
export interface SedimentTerrain {
  /** Heights of the rock. */
  readonly bedrock: Grid;
  /** Metres of loose sediment on it, never negative. */
  readonly sand: Grid;
}

/** Layers after sediment has moved. The balance is that of the surface. */
export interface ErodedTerrain extends SedimentTerrain {
  /** Where the ground went, in cubic metres. */
  readonly balance: MassBalance;
}

export interface CreateSedimentTerrainOptions {
  /** Metres laid on top, everywhere or by cell. A void counts as 0. Default 0. */
  readonly sand?: AnyGrid | number;
}

/**
 * Makes layered terrain with a DEM as its bedrock.
 *
 * @example
 * const dunes = createSedimentTerrain(dem, { sand: 2 });
 */
export function createSedimentTerrain(
  bedrock: AnyGrid,
  { sand = 0 }: CreateSedimentTerrainOptions = {},
): SedimentTerrain {
  checkGrid(bedrock, 'bedrock');
  const sandAt = amountsOf(bedrock, 'sand', sand, 0);
  return {
    bedrock: mapGrid(bedrock, (height) => height),
    sand: mapGrid(bedrock, (_, column, row) => sandAt(row * bedrock.width + column)),
  };
}

/** Checks layers that may have come from anywhere, and returns a copy that is free to change. */
export function copyLayers(terrain: SedimentTerrain): SedimentTerrain {
  checkLayers(terrain);
  return createSedimentTerrain(terrain.bedrock, { sand: terrain.sand });
}

function checkLayers(terrain: Partial<SedimentTerrain> | undefined): void {
  const { bedrock, sand } = terrain ?? {};
  if (!bedrock || !sand)
    throw invalidArgument('terrain', 'bedrock and sand', terrain, 'Make it with createSedimentTerrain.');
  checkGrid(bedrock, 'bedrock');
  checkAligned(bedrock, sand, 'sand');
}

/** The heights of the ground: bedrock plus sand. */
export function surfaceOf(terrain: SedimentTerrain, options: OutOptions = {}): Grid {
  checkLayers(terrain);
  return add(terrain.bedrock, terrain.sand, options);
}

export interface SandCoverOptions extends OutOptions {
  /** Metres of sand that hide the rock. Default 1. */
  readonly thickness?: number;
}

/** From 0 on bare rock to 1 where sand hides it, for blending two textures. */
export function sandCover(terrain: SedimentTerrain, options: SandCoverOptions = {}): Grid {
  checkLayers(terrain);
  const thickness = checkNumber('thickness', options.thickness ?? 1, { above: 0 });
  return mapGrid(terrain.sand, (sand) => Math.min(1, sand / thickness), options);
}

export interface SubdivideLayersOptions extends CellLimitOptions {
  /** Each cell becomes this many across and down. Default 2. */
  readonly factor?: number;
}

/** The same layers in finer cells. The rock is bicubic; the sand is bilinear, which cannot go below 0. */
export function subdivideLayers(terrain: SedimentTerrain, options: SubdivideLayersOptions = {}): SedimentTerrain {
  const layers = copyLayers(terrain);
  const bedrock = subdivide(layers.bedrock, options);
  return { bedrock, sand: resample(layers.sand, { ...geometryOf(bedrock), maxCells: options.maxCells }) };
}
