import type { AnyGrid, GradientOptions, Grid } from '@terrain/grid';
import { checkChoice, mapGradient } from '@terrain/grid/internal';
import { kernel } from '../generated/slope.js';

/** `grade` is rise over run, and `percent` is 100 times that. */
export type SlopeUnit = 'degrees' | 'percent' | 'grade';

export interface SlopeOptions extends GradientOptions {
  /** Default `degrees`. */
  readonly unit?: SlopeUnit;
}

/**
 * The steepness of each cell, in true ground metres whatever the coordinate system. Voids stay voids, and every other
 * cell has a slope: at edges and beside voids it is that of the plane fitted to the valid neighbours.
 *
 * @example
 * const steepness = slope(dem, { unit: 'percent' });
 */
export function slope(dem: AnyGrid, options: SlopeOptions = {}): Grid {
  const unit = slopeUnit(options);
  return mapGradient(dem, kernel, options, (functions) => {
    if (unit === 'degrees') functions.degreesRow();
    else functions.gradeRow(unit === 'percent' ? 100 : 1);
  });
}

export function slopeUnit(options: SlopeOptions): SlopeUnit {
  return checkChoice('unit', options.unit ?? 'degrees', ['degrees', 'percent', 'grade']);
}
