import type { AnyGrid, Grid } from '@terrain/grid';
import {
  cellValue,
  checkAligned,
  checkChoice,
  checkGrid,
  checkNumber,
  geometryOf,
  stageOf,
} from '@terrain/grid/internal';
import { asLabels } from '../depressions/conditioning.js';
import { blankVoids, type Routing } from '../routing/directions.js';
import { checkExponent, routeFlow, type SharingOptions } from '../routing/route-flow.js';
import { accumulate, cellAreas } from './accumulate.js';
import { accumulateWithin } from './accumulate-within.js';

export interface FlowAccumulationOptions extends SharingOptions {
  /** What each cell contributes: 1 with `'cells'`, the default, or its true ground area with `'square-metres'`. */
  readonly unit?: 'cells' | 'square-metres';
  /** Multiplies each cell's contribution, such as rainfall. A void in it contributes nothing. */
  readonly weights?: AnyGrid;
  /** Metres that water may travel, taken as whole steps of the shorter side of a cell. Default no limit. */
  readonly maxDistance?: number;
}

/**
 * How much ground drains through each cell, itself included. The DEM needs no filling: water is led across flats and
 * out of depressions, and leaves at the edge or beside a void. Cells are Float64, so that counts are exact on any grid.
 *
 * @example
 * const area = flowAccumulation(dem, { unit: 'square-metres' });
 */
export function flowAccumulation(dem: AnyGrid, options: FlowAccumulationOptions = {}): Grid<Float64Array> {
  const { amounts } = routeAndAccumulate(dem, options);
  return { ...geometryOf(dem), data: amounts };
}

export function routeAndAccumulate(
  dem: AnyGrid,
  options: FlowAccumulationOptions,
): { routing: Routing; amounts: Float64Array } {
  checkGrid(dem, 'dem');
  const { weights, maxDistance } = options;
  const unit = checkChoice('unit', options.unit ?? 'cells', ['cells', 'square-metres']);
  const exponent = checkExponent(options);
  if (weights !== undefined) checkAligned(dem, weights, 'weights');
  if (maxDistance !== undefined) checkNumber('maxDistance', maxDistance, { min: 0 });

  const amounts = new Float64Array(dem.data.length);
  const routing = routeFlow(dem, { ...options, ...stageOf(options, 0, 0.5) }, asLabels(amounts));
  const rowAmounts = unit === 'cells' ? new Float64Array(dem.height).fill(1) : cellAreas(dem);
  const rest = stageOf(options, 0.5, 1);
  if (!weights && maxDistance === undefined) accumulate(routing, amounts, exponent, { ...rest, rowAmounts });
  else {
    rowAmounts.forEach((amount, row) => amounts.fill(amount, row * dem.width, (row + 1) * dem.width));
    if (weights) for (let cell = 0; cell < amounts.length; cell++) amounts[cell] *= cellValue(weights, cell) || 0;
    if (maxDistance === undefined) accumulate(routing, amounts, exponent, rest);
    else accumulateWithin(routing, amounts, exponent, maxDistance, rest);
  }
  blankVoids(routing.directions, amounts);
  return { routing, amounts };
}
