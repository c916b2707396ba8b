import type { AnyGrid } from '@terrain/grid';
import { checkOptions } from '@terrain/grid/internal';
import { type BankOptions, banksOf } from './banks.js';
import { type CircleOptions, shapeDisc, targetHeight } from './disc.js';
import type { CarvedGrid } from './earthworks.js';

export interface CarveDiscOptions extends CircleOptions, BankOptions {
  /** The elevation of the floor. By default that of the centre. */
  readonly height?: number;
}

/**
 * Makes a level floor within `radius`, which fades into the ground over `blend`. Voids stay voids.
 *
 * @example
 * const { cut, fill } = carveDisc(dem, { centre: [500, 500], radius: 40, blend: 30 }).earthworks;
 */
export function carveDisc(dem: AnyGrid, options: CarveDiscOptions): CarvedGrid {
  checkOptions(options);
  const { radius, blend, heightAt } = banksOf(options);
  const floor = targetHeight(dem, options);
  const reach = radius + blend;
  return shapeDisc(dem, { ...options, radius: reach }, (ground, share) => heightAt(ground, floor, share * reach));
}
