import { multiScaleErosion } from '@terrain/erosion';
import { type CellLimitOptions, clamp, createGrid, type Grid, normalize, type ProgressOptions } from '@terrain/grid';
import { checkChoice, checkNumber } from '@terrain/grid/internal';
import { addFbm, islandMask, ridgeNoise, scaleFbm } from '@terrain/paint';

/** What `generateTerrain` can make. An island has its sea at 0; the others start at 0. */
export type Landscape = 'island' | 'mountains' | 'hills';

/** Every `Landscape`, as for a menu. */
export const LANDSCAPES: readonly Landscape[] = ['island', 'mountains', 'hills'];

export interface GenerateTerrainOptions extends ProgressOptions, CellLimitOptions {
  /** Default `island`, whose sea is at 0. */
  readonly landscape?: Landscape;
  /** Cells along each side. More cells show the same land in more detail. Default 513. */
  readonly size?: number;
  /** Metres from the first cell's centre to the last's. Default 8192. */
  readonly extent?: number;
  /** The height of the summit, in metres. By default it is in proportion to the extent. */
  readonly relief?: number;
  /** How deeply rivers cut; 0 leaves the noise as it is. Default 1. */
  readonly erosion?: number;
  /** Default 0. */
  readonly seed?: number | string;
}

interface Recipe {
  /** The default relief, as a share of the extent. */
  readonly steepness: number;
  /** Heights in any unit. */
  readonly shape: (plain: Grid, extent: number, seed: string) => Grid;
  /** The share of the heights that the sea covers. It rises after the erosion, so drowned valleys make the bays. */
  readonly flooded: number;
}

/** Ridges, with plain noise to break up their long, smooth crests. */
function ranges(plain: Grid, wavelength: number, seed: string, offset = 0): Grid {
  const ridges = ridgeNoise(plain, { wavelength, amplitude: 0.5, offset, gain: 0.42, seed });
  return addFbm(ridges, {
    wavelength: 0.8 * wavelength,
    amplitude: 0.8,
    gain: 0.47,
    seed: `${seed} peaks`,
    out: ridges,
  });
}

const RECIPES: Readonly<Record<Landscape, Recipe>> = {
  island: {
    steepness: 0.08,
    shape(plain, extent, seed) {
      const lobes = { wavelength: extent, amplitude: 0.7, octaves: 1, seed: `${seed} lobes` };
      const land = scaleFbm(ranges(plain, 0.6 * extent, seed, 0.55), lobes);
      return islandMask(clamp(land, { min: 0, out: land }), { falloff: 3, out: land });
    },
    flooded: 0.19,
  },
  mountains: { steepness: 0.15, shape: (plain, extent, seed) => ranges(plain, 1.1 * extent, seed), flooded: 0 },
  hills: {
    steepness: 0.05,
    shape: (plain, extent, seed) => addFbm(plain, { wavelength: 0.7 * extent, gain: 0.42, seed }),
    flooded: 0,
  },
};

/**
 * A finished landscape from a seed: noise, worn by rivers.
 *
 * @example
 * const island = generateTerrain({ size: 1025, seed: 7 });
 */
export function generateTerrain(options: GenerateTerrainOptions = {}): Grid {
  const { landscape = 'island', seed = 0, maxCells } = options;
  const { steepness, shape, flooded } = RECIPES[checkChoice('landscape', landscape, LANDSCAPES)];
  const size = checkNumber('size', options.size ?? 513, { integer: true, min: 8 });
  const extent = checkNumber('extent', options.extent ?? 8192, { above: 0 });
  const relief = checkNumber('relief', options.relief ?? steepness * extent, { above: 0 });
  const erosion = checkNumber('erosion', options.erosion ?? 1, { min: 0 });
  const cellSize = extent / (size - 1);
  const northWest = [-cellSize / 2, extent + cellSize / 2] as const;
  const plain = createGrid({ width: size, height: size, cellSize, northWest, maxCells });
  const heights = { min: (-relief * flooded) / (1 - flooded), max: relief };
  const raw = normalize(shape(plain, extent, String(seed)), heights);
  if (erosion === 0) return raw;
  const { onProgress, signal } = options;
  const worn = multiScaleErosion(raw, { strength: 1.5 * erosion, deposition: 0.15, seed, onProgress, signal });
  return normalize(worn, { ...heights, out: raw });
}
