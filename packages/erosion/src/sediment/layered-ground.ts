import type { ProgressOptions } from '@terrain/grid';
import { geometryOf } from '@terrain/grid/internal';
import { balanceOf, createGround, type Ground, type HardnessOptions } from '../simulation/ground.js';
import { type Process, runProcess } from '../simulation/process.js';
import { copyLayers, type ErodedTerrain, type SedimentTerrain } from './sediment-terrain.js';

/** Ground whose heights are the top of the sand. */
export interface LayeredGround extends Ground {
  readonly rock: Float64Array;
}

export function createLayeredGround(terrain: SedimentTerrain, options: HardnessOptions): LayeredGround {
  const { bedrock, sand } = copyLayers(terrain);
  const ground = createGround(bedrock, options);
  const { heights, datum } = ground;
  const rock = heights.slice();
  for (let cell = 0; cell < heights.length; cell++) datum[cell] = heights[cell] += sand.data[cell];
  return { ...ground, rock };
}

/** What rounding takes from the rock goes to the sand, whose small numbers can hold it. */
export function erodedLayers(ground: LayeredGround): ErodedTerrain {
  const bedrock = new Float32Array(ground.rock);
  const sand = bedrock.map((rock, cell) => Math.max(0, ground.heights[cell] - rock));
  const geometry = geometryOf(ground);
  return { bedrock: { ...geometry, data: bedrock }, sand: { ...geometry, data: sand }, balance: balanceOf(ground) };
}

export function runLayeredModel<Options extends HardnessOptions & ProgressOptions>(
  model: (ground: LayeredGround, options: Options) => Process,
  terrain: SedimentTerrain,
  options: Options,
): ErodedTerrain {
  const ground = createLayeredGround(terrain, options);
  runProcess(model(ground, options), options);
  return erodedLayers(ground);
}
