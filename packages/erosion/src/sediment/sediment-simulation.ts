import { checkChoice, checkOptions } from '@terrain/grid/internal';
import { Simulation } from '../simulation/simulation.js';
import { createLayeredGround, erodedLayers, type LayeredGround } from './layered-ground.js';
import type { ErodedTerrain, SedimentTerrain } from './sediment-terrain.js';
import { stabilizeModel, type StabilizeOptions } from './stabilize.js';
import { transportModel, type TransportSedimentOptions } from './transport-sediment.js';

/** A model with the options of its function, but for `onProgress` and `signal`. */
export type SedimentSimulationOptions = (
  ({ readonly model: 'stabilize' } & StabilizeOptions) | ({ readonly model: 'transport' } & TransportSedimentOptions)
) & { readonly onProgress?: never; readonly signal?: never };

/** `stabilize` or `transportSediment`, a step at a time. */
export class SedimentSimulation extends Simulation<ErodedTerrain> {
  readonly #ground: LayeredGround;

  constructor(terrain: SedimentTerrain, options: SedimentSimulationOptions) {
    checkOptions(options);
    checkChoice('model', options.model, ['stabilize', 'transport']);
    const ground = createLayeredGround(terrain, options);
    super(options.model === 'stabilize' ? stabilizeModel(ground, options) : transportModel(ground, options));
    this.#ground = ground;
  }

  /** The layers and their balance so far. It may be read between steps. */
  result(): ErodedTerrain {
    return erodedLayers(this.#ground);
  }
}
