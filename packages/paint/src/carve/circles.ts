import type { AnyGrid } from '@terrain/grid';
import { checkNumber, checkOptions } from '@terrain/grid/internal';
import { type CircleOptions, shapeDisc, targetHeight } from './disc.js';
import { type CarvedGrid, fade } from './earthworks.js';

export interface PaintCircleOptions extends CircleOptions {
  /** Metres added at the centre. Negative makes a dent. */
  readonly height: number;
}

export interface FlattenCircleOptions extends CircleOptions {
  /** The elevation to draw the ground towards. By default that of the centre. */
  readonly height?: number;
  /** How much of the way the centre goes, from 0 to 1. Default 1. */
  readonly strength?: number;
}

const bell = (share: number): number => Math.exp(-4.5 * share * share);

/**
 * Adds a soft bump: a Gaussian whose deviation is a third of the radius, stretched down to end at 0. Voids stay voids.
 *
 * @example
 * const dented = paintCircle(dem, { centre: [500, 500], radius: 200, height: -15 });
 */
export function paintCircle(dem: AnyGrid, options: PaintCircleOptions): CarvedGrid {
  checkOptions(options);
  const rim = bell(1);
  const scale = checkNumber('height', options.height) / (1 - rim);
  return shapeDisc(dem, options, (ground, share) => ground + scale * (bell(share) - rim));
}

/**
 * Draws the ground towards one height, by strength x (1 - d²/r²)³. For a level floor, use `carveDisc`. Voids stay voids.
 *
 * @example
 * const clearing = flattenCircle(dem, { centre: [500, 500], radius: 200 });
 */
export function flattenCircle(dem: AnyGrid, options: FlattenCircleOptions): CarvedGrid {
  checkOptions(options);
  const height = targetHeight(dem, options);
  const strength = checkNumber('strength', options.strength ?? 1, { min: 0, max: 1 });
  return shapeDisc(dem, options, (ground, share) => ground + strength * fade(share) * (height - ground));
}
