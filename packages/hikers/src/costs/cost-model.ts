import { TerrainError } from '@terrain/grid';
import { checkNumber, invalidArgument } from '@terrain/grid/internal';
import { KERNEL_MODELS } from './kernel-models.js';

/**
 * The cost of a straight step of `run` level metres that gains `rise` metres (negative downhill). It must not be
 * negative or NaN. Infinity forbids the step.
 */
export type StepCost = (run: number, rise: number) => number;

/** A promise that no step costs less than `perRun x run + perRise x rise`. `perRun` must not be negative. */
export interface CostFloor {
  /** The cost of each level metre. */
  readonly perRun: number;
  /** The cost of each metre of rise, which is negative going down. */
  readonly perRise: number;
}

/** What a route minimises: the cost of a step, from its level run and its rise. `tobler()` is one. */
export interface CostModel {
  /** What the cost is measured in, such as `seconds`. */
  readonly unit: string;
  readonly step: StepCost;
  /** They let a search head for its goal. Without any, it spreads evenly and finds a route just as cheap, later. */
  readonly floors?: readonly CostFloor[];
}

export function costModelOf(cost: CostModel | StepCost): CostModel {
  if (typeof cost === 'function') return { unit: 'cost', step: cost };
  if (typeof (cost as Partial<CostModel> | undefined)?.step !== 'function') {
    throw invalidArgument('cost', 'a cost model such as tobler(), or a function of run and rise', cost);
  }
  const { unit, step } = cost;
  const floors: unknown = cost.floors ?? [];
  if (!Array.isArray(floors)) throw invalidArgument('floors', 'a list of { perRun, perRise }', floors);
  for (const floor of floors as (CostFloor | undefined)[]) {
    checkNumber('perRun', floor?.perRun, { min: 0 });
    checkNumber('perRise', floor?.perRise);
  }
  // A user's step may be a method, which needs its object.
  return { unit, step: KERNEL_MODELS.has(step) ? step : step.bind(cost), floors: cost.floors };
}

export function checkedCost(step: StepCost, run: number, rise: number): number {
  const cost = step(run, rise);
  if (typeof cost !== 'number' || !(cost >= 0)) throw badCost(cost, run, rise);
  return cost;
}

function badCost(cost: unknown, run: number, rise: number): TerrainError {
  const remedy =
    typeof cost === 'object'
      ? 'Call the model: tobler(), not tobler.'
      : 'Return 0 or more, or Infinity to forbid a step.';
  return new TerrainError(
    'INVALID_ARGUMENT',
    `The cost function gave ${String(cost)} for a run of ${run} m and a rise of ${rise} m.`,
    { received: cost, remedy },
  );
}
