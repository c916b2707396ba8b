import type { ProgressOptions } from '@terrain/grid';
import { checkNumber } from '@terrain/grid/internal';
import { type DropletOptions, droplets } from '../drops/droplets.js';
import type { HardnessOptions } from '../simulation/ground.js';
import type { Process } from '../simulation/process.js';
import { type LayeredGround, runLayeredModel } from './layered-ground.js';
import type { ErodedTerrain, SedimentTerrain } from './sediment-terrain.js';

export interface TransportSedimentOptions extends DropletOptions, HardnessOptions, ProgressOptions {
  /** How fast bare rock wears, as a share of the rate of sand. `hardness` applies to the rock alone. Default 0.2. */
  readonly rockErodibility?: number;
}

export function transportModel(ground: LayeredGround, options: TransportSedimentOptions): Process {
  const erodibility = checkNumber('rockErodibility', options.rockErodibility ?? 0.2, { min: 0, max: 1 });
  return droplets(ground, options, { heights: ground.rock, erodibility });
}

/**
 * The drops of `hydraulicErosion` on two layers: they take sand before rock, and all that they lay down is sand.
 *
 * @example
 * const washed = transportSediment(weather(terrain, { depth: 2 }), { seed: 7 });
 */
export function transportSediment(terrain: SedimentTerrain, options: TransportSedimentOptions = {}): ErodedTerrain {
  return runLayeredModel(transportModel, terrain, options);
}
