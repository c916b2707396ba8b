import { cellSpacing, type ProgressOptions } from '@terrain/grid';
import { createProgress } from '@terrain/grid/internal';
import type { Routing } from '../routing/directions.js';
import { passOn } from './accumulate.js';

/** Adds to each cell's amount all that reaches it within a range, by moving all water on one step at a time. */
export function accumulateWithin(
  routing: Routing,
  amounts: Float64Array,
  exponent: number,
  maxDistance: number,
  options: ProgressOptions,
): void {
  const { x, y } = cellSpacing(routing);
  const steps = Math.floor(maxDistance / Math.min(x, y) + 1e-9);
  const progress = createProgress(options, steps);
  const moving = amounts.slice();
  const arriving = new Float64Array(amounts.length);
  const move = passOn(routing, moving, arriving, exponent);
  const wet = new Int32Array(amounts.length).map((_, cell) => cell);
  for (let step = 0, count = wet.length; step < steps && count > 0; step++) {
    progress(step);
    move(wet.subarray(0, count));
    count = 0;
    for (let cell = 0; cell < amounts.length; cell++) {
      if (arriving[cell] === 0) continue;
      amounts[cell] += moving[cell] = arriving[cell];
      arriving[cell] = 0;
      wet[count++] = cell;
    }
  }
  progress(steps);
}
