import type { AnyGrid } from '@terrain/grid';
import { checkChoice, checkNumber, checkOptions } from '@terrain/grid/internal';
import { type CircleOptions, shapeDisc } from './disc.js';
import type { CarvedGrid } from './earthworks.js';

/** At a distance d from the centre, `spheroid` is H sqrt(1 - d²/r²) and `paraboloid` is H (1 - d²/r²). */
export type HillShape = 'spheroid' | 'paraboloid';

export interface HillOptions extends CircleOptions {
  /** Metres from the rim to the top. Negative makes a hollow. */
  readonly height: number;
  /** Default `spheroid`. */
  readonly shape?: HillShape;
}

export interface DigHillOptions extends HillOptions {
  /** The elevation of the rim. Default 0. */
  readonly baseHeight?: number;
}

/** A hill of height 1, by the distance from its centre as a share of its radius. */
export function hillProfile(shape: HillShape = 'spheroid'): (share: number) => number {
  const isRound = checkChoice('shape', shape, ['spheroid', 'paraboloid']) === 'spheroid';
  return (share) => (isRound ? Math.sqrt(1 - share * share) : 1 - share * share);
}

/**
 * Adds a hill to the ground. Voids stay voids.
 *
 * @example
 * const mound = addHill(dem, { centre: [500, 500], radius: 200, height: 40 });
 */
export function addHill(dem: AnyGrid, options: HillOptions): CarvedGrid {
  checkOptions(options);
  const height = checkNumber('height', options.height);
  const profile = hillProfile(options.shape);
  return shapeDisc(dem, options, (ground, share) => ground + height * profile(share));
}

/**
 * Raises the ground to a hill that stands on `baseHeight`, or for a negative height lowers it to that hollow. Unlike those of
 * `addHill`, shapes that overlap do not pile up. Voids stay voids.
 *
 * @example
 * const pond = digHill(dem, { centre, radius: 60, height: -4, baseHeight: sample(dem, centre) });
 */
export function digHill(dem: AnyGrid, options: DigHillOptions): CarvedGrid {
  checkOptions(options);
  const height = checkNumber('height', options.height);
  const baseHeight = checkNumber('baseHeight', options.baseHeight ?? 0);
  const profile = hillProfile(options.shape);
  const outermost = height > 0 ? Math.max : Math.min;
  return shapeDisc(dem, options, (ground, share) =>
    share < 1 ? outermost(ground, baseHeight + height * profile(share)) : ground,
  );
}
