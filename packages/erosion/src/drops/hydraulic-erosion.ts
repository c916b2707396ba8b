import type { AnyGrid } from '@terrain/grid';
import type { ErodedGrid, Ground } from '../simulation/ground.js';
import { type ErosionOptions, type Process, runModel } from '../simulation/process.js';
import { type TalusOptions, caveIn } from './cave-in.js';
import { depthOf, type DropletOptions, droplets, maxDistanceOf } from './droplets.js';

export interface HydraulicErosionOptions extends ErosionOptions, DropletOptions, TalusOptions {}

export function hydraulicModel(ground: Ground, options: HydraulicErosionOptions): Process {
  return caveIn(ground, droplets(ground, options), depthOf(ground, options), maxDistanceOf(ground, options), options);
}

/**
 * Drops with inertia cut gullies into slopes, and spread what they took as fans and valley floors. A drop that runs
 * over an edge or into a void exports its load.
 *
 * @example
 * const gullied = hydraulicErosion(hills, { maxDistance: 800, depth: 30, seed: 7 });
 */
export function hydraulicErosion(dem: AnyGrid, options: HydraulicErosionOptions = {}): ErodedGrid {
  return runModel(hydraulicModel, dem, options);
}
