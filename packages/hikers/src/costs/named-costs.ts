import type { CostModel } from './cost-model.js';
import { distanceCost } from './distance-cost.js';
import { elevationCost, type ElevationCostOptions } from './elevation-cost.js';
import { minetti, pandolf, type PandolfOptions } from './energy.js';
import { irmischerClarke } from './irmischer-clarke.js';
import { naismith } from './naismith.js';
import { tobler, type ToblerOptions } from './tobler.js';

/** The built-in cost models, as the command line spells them. */
export type CostName = 'tobler' | 'naismith' | 'irmischer-clarke' | 'minetti' | 'pandolf' | 'elevation' | 'distance';

/** Each model takes the options that it knows. */
export type NamedCostOptions = ToblerOptions & PandolfOptions & ElevationCostOptions;

/** The cost models by name, for menus and flags. */
export const costModels: Readonly<Record<CostName, (options?: NamedCostOptions) => CostModel>> = {
  tobler,
  naismith,
  'irmischer-clarke': irmischerClarke,
  minetti,
  pandolf,
  elevation: elevationCost,
  distance: distanceCost,
};
