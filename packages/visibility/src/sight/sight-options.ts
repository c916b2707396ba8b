import type { GridGeometry } from '@terrain/grid';
import { checkChoice, checkNumber } from '@terrain/grid/internal';

export interface SightOptions {
  /** Metres from the ground to the eye. Default 2. */
  readonly observerHeight?: number;
  /** Metres from the ground to what is looked at. Default 0. */
  readonly targetHeight?: number;
  /** Whether the ground curves away, as the ellipsoid of its system does, or else the Earth. Default true. */
  readonly curvature?: boolean;
  /** The share of that curvature that light follows. Default 0.14286, a seventh, for ordinary air. */
  readonly refraction?: number;
}

export interface Sight {
  readonly observerHeight: number;
  readonly targetHeight: number;
  /** Ground at distance d is lower by this times d²: (1 − refraction) / 2R. */
  readonly dropPerSquareMetre: number;
}

/** Metres. A line that dips no further into the ground only grazes it, and is clear. */
export const GRAZING = 1e-6;

const EARTH_RADIUS = 6378137;

export function checkSight({ crs }: GridGeometry, options: SightOptions): Sight {
  const geographic = crs?.kind === 'projected' ? crs.base : crs;
  const radius = geographic?.kind === 'geographic' ? geographic.datum.ellipsoid.semiMajorAxis : EARTH_RADIUS;
  const refraction = checkNumber('refraction', options.refraction ?? 0.14286, { min: -10, max: 10 });
  const curves = checkChoice('curvature', options.curvature ?? true, [true, false]);
  return {
    observerHeight: checkNumber('observerHeight', options.observerHeight ?? 2, { min: 0 }),
    targetHeight: checkNumber('targetHeight', options.targetHeight ?? 0, { min: 0 }),
    dropPerSquareMetre: curves ? (1 - refraction) / (2 * radius) : 0,
  };
}

export function checkMaxDistance(maxDistance = Infinity): number {
  return maxDistance === Infinity ? Infinity : checkNumber('maxDistance', maxDistance, { above: 0 });
}
