import type { AnyGrid, OutOptions } from '@terrain/grid';
import { checkChoice, checkOptions } from '@terrain/grid/internal';
import { type HydraulicErosionOptions, hydraulicModel } from '../drops/hydraulic-erosion.js';
import { type RainErosionOptions, rainModel } from '../drops/rain-erosion.js';
import { type StreamPowerErosionOptions, streamPowerModel } from '../rivers/stream-power-erosion.js';
import { type MultiScaleErosionOptions, multiScaleModel } from '../scales/multi-scale-erosion.js';
import { smoothBreachModel, type SmoothBreachOptions } from '../scales/smooth-breach.js';
import { type ThermalErosionOptions, thermalModel } from '../slopes/thermal-erosion.js';
import { createGround, type ErodedGrid, erodedGrid, type Ground } from './ground.js';
import { Simulation } from './simulation.js';

/** A model with the options of its function, but for `out`, `onProgress` and `signal`. */
export type ErosionSimulationOptions = (
  | ({ readonly model: 'multi-scale' } & MultiScaleErosionOptions)
  | ({ readonly model: 'stream-power' } & StreamPowerErosionOptions)
  | ({ readonly model: 'hydraulic' } & HydraulicErosionOptions)
  | ({ readonly model: 'rain' } & RainErosionOptions)
  | ({ readonly model: 'thermal' } & ThermalErosionOptions)
  | ({ readonly model: 'smooth-breach' } & SmoothBreachOptions)
) & { readonly out?: never; readonly onProgress?: never; readonly signal?: never };

const MODELS = {
  'multi-scale': multiScaleModel,
  'stream-power': streamPowerModel,
  hydraulic: hydraulicModel,
  rain: rainModel,
  thermal: thermalModel,
  'smooth-breach': smoothBreachModel,
};

/**
 * Any model of erosion, a step at a time. With `multi-scale`, the work of a scale shows when that scale ends.
 *
 * @example
 * const simulation = new ErosionSimulation(dem, { model: 'hydraulic', seed: 7 });
 * while (simulation.step()) draw(simulation.result());
 */
export class ErosionSimulation extends Simulation<ErodedGrid> {
  readonly #ground: Ground;

  constructor(dem: AnyGrid, options: ErosionSimulationOptions) {
    checkOptions(options);
    const model = checkChoice('model', options.model, Object.keys(MODELS) as (keyof typeof MODELS)[]);
    const ground = createGround(dem, options);
    // The union pairs each model with its own options, which the compiler cannot follow through the table.
    super(MODELS[model](ground, options as never));
    this.#ground = ground;
  }

  /** The terrain and its balance so far. It may be read between steps, to show the work as it goes. */
  result(options: OutOptions = {}): ErodedGrid {
    return erodedGrid(this.#ground, options);
  }
}
