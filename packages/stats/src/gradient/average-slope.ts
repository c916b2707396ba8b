import type { AnyGrid, Grid } from '@terrain/grid';
import { perMetre } from './ground-metric.js';
import { mapAdjacent } from './map-adjacent.js';
import { type SlopeOptions, slopeUnit } from './slope.js';

export type AverageSlopeOptions = Omit<SlopeOptions, 'method'>;

/**
 * The mean of the grades, up or down, to the eight neighbours; in degrees, the angle of that mean. Unlike `slope` it is
 * high on a sharp summit. A missing neighbour takes the grade of its opposite, and if both are missing they are left out.
 */
export function averageSlope(dem: AnyGrid, options: AverageSlopeOptions = {}): Grid {
  const unit = slopeUnit(options);
  return mapAdjacent(dem, options, (functions, steps) => {
    const along = (columns: number, rows: number): number => perMetre(steps(), columns, rows);
    const scale = unit === 'percent' ? 100 : 1;
    functions.averageSlopeRow(along(1, 0), along(0, 1), along(1, 1), along(1, -1), unit === 'degrees', scale);
  });
}
