import { type AnyGrid, blur, type BlurOptions, cellToMap, type Point, sample, TerrainError } from '@terrain/grid';
import { checkNumber, checkOnMap, checkOptions, checkPoint, distanceIn } from '@terrain/grid/internal';
import { amountsOf } from '../simulation/amounts.js';
import { type MaskOptions, sharesOf } from '../simulation/ground.js';
import { copyLayers, type SedimentTerrain } from './sediment-terrain.js';

// Each of these moves the rock, and the sand rides on it.

export interface UpliftOptions extends MaskOptions {
  /** Metres, everywhere or by cell; negative to sink. A void counts as 0. */
  readonly rise: AnyGrid | number;
}

/** Raises the bedrock. */
export function uplift(terrain: SedimentTerrain, options: UpliftOptions): SedimentTerrain {
  checkOptions(options);
  const layers = copyLayers(terrain);
  return moveBedrock(layers, options, amountsOf(layers.bedrock, 'rise', options.rise));
}

export type SmoothBedrockOptions = MaskOptions & Omit<BlurOptions, 'out'>;

/** Smooths the bedrock as `blur` does, by default over the neighbouring cells. */
export function smoothBedrock(terrain: SedimentTerrain, options: SmoothBedrockOptions = {}): SedimentTerrain {
  const layers = copyLayers(terrain);
  const smooth = blur(layers.bedrock, options).data;
  return moveBedrock(layers, options, (cell) => smooth[cell] - layers.bedrock.data[cell]);
}

export interface FlattenBedrockOptions extends MaskOptions {
  /** In map coordinates. */
  readonly centre: Point;
  /** Metres. The effect fades as (1 - d²/r²)³. */
  readonly radius: number;
  /** The share of the way that the rock moves, from 0 to 1. Default 0.25 to flatten, and 1 to level. */
  readonly strength?: number;
}

export interface LevelBedrockOptions extends FlattenBedrockOptions {
  /** Metres. */
  readonly height: number;
}

/** Draws the bedrock round a point towards a height. */
export function levelBedrock(terrain: SedimentTerrain, options: LevelBedrockOptions): SedimentTerrain {
  checkOptions(options);
  const layers = copyLayers(terrain);
  const { bedrock } = layers;
  const { centre } = options;
  checkPoint('centre', centre);
  const radius = checkNumber('radius', options.radius, { above: 0 });
  const height = checkNumber('height', options.height);
  const strength = checkNumber('strength', options.strength ?? 1, { min: 0, max: 1 });
  const distance = distanceIn(bedrock.crs);
  return moveBedrock(layers, options, (cell) => {
    const metres = distance(...centre, ...cellToMap(bedrock, cell % bedrock.width, Math.floor(cell / bedrock.width)));
    return metres < radius ? strength * (1 - (metres / radius) ** 2) ** 3 * (height - bedrock.data[cell]) : 0;
  });
}

/** Draws the bedrock round a point towards its height at that point. */
export function flattenBedrock(terrain: SedimentTerrain, options: FlattenBedrockOptions): SedimentTerrain {
  checkOptions(options);
  const layers = copyLayers(terrain);
  const { centre, strength = 0.25 } = options;
  checkOnMap(layers.bedrock, centre, 'centre');
  const height = sample(layers.bedrock, centre);
  if (Number.isNaN(height)) {
    throw new TerrainError('VOID_CELL', `The centre, ${centre.join(', ')}, has no height.`, {
      received: centre,
      remedy: 'Give one with levelBedrock.',
    });
  }
  return levelBedrock(layers, { ...options, strength, height });
}

function moveBedrock(layers: SedimentTerrain, options: MaskOptions, riseAt: (cell: number) => number): SedimentTerrain {
  const { data } = layers.bedrock;
  const mask = sharesOf(layers.bedrock, options.mask, 'mask');
  for (let cell = 0; cell < data.length; cell++) data[cell] += riseAt(cell) * (mask ? mask[cell] : 1);
  return layers;
}
