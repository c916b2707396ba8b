import type { AnyGrid, Grid } from '@terrain/grid';
import { groundOffset, groundSteps, NEIGHBOURS, resultGrid } from '@terrain/grid/internal';
import { routeAndAccumulate, type FlowAccumulationOptions } from './flow-accumulation.js';
import { firstDirection, VOID } from '../routing/directions.js';
import { flowShares } from '../routing/receiver-sets.js';

export interface FlowFieldOptions extends Omit<FlowAccumulationOptions, 'method'> {
  /** Default `'multiple'`. */
  readonly method?: FlowAccumulationOptions['method'];
}

/** The mean direction in which water crosses each cell, and how much of it does. */
export interface FlowField {
  /** The mean of the unit vectors to the receivers, by share. It is shorter where water spreads. */
  readonly east: Grid;
  readonly north: Grid;
  /** As `flowAccumulation` gives it. Times the vector, it is the flux. */
  readonly accumulation: Grid<Float64Array>;
}

/**
 * The way that water moves at each cell, and how much. The vector is 0 at outlets and kept pits, and NaN at voids.
 *
 * @example
 * const { east, north, accumulation } = flowField(dem);
 */
export function flowField(dem: AnyGrid, options: FlowFieldOptions = {}): FlowField {
  const { routing, amounts } = routeAndAccumulate(dem, { ...options, method: options.method ?? 'multiple' });
  const [east, north] = [resultGrid(dem, {}), resultGrid(dem, {})];
  const share = flowShares(routing, options.exponent ?? 1);
  const shares = new Float64Array(8);
  const stepsOf = groundSteps(dem);
  for (let row = 0, cell = 0; row < dem.height; row++) {
    const units = NEIGHBOURS.slice(0, 8).map((step, direction) =>
      groundOffset(stepsOf(row), ...step).map((metres) => metres / routing.lengths[8 * row + direction]),
    );
    for (let column = 0; column < dem.width; column++, cell++) {
      let x = routing.directions[cell] === VOID ? NaN : 0;
      let y = x;
      for (let rest = share(cell, shares); rest !== 0; rest &= rest - 1) {
        const direction = firstDirection(rest);
        x += shares[direction] * units[direction][0];
        y += shares[direction] * units[direction][1];
      }
      east.data[cell] = x;
      north.data[cell] = y;
    }
  }
  return { east, north, accumulation: { ...east, data: amounts } };
}
