import { type AnyGrid, type Grid, heightRange, type OutOptions, type ProgressOptions } from '@terrain/grid';
import { checkChoice, checkGrid, checkNumber, createProgress, invalidArgument } from '@terrain/grid/internal';
import { RADIANS_PER_DEGREE, stageOf } from '@terrain/grid/internal';
import { mostCellsPerMetre } from '../horizon/cells-per-metre.js';
import { NEAR_CELLS } from '../horizon/far-horizon.js';
import { bearingVector, findHorizon } from '../horizon/find-horizon.js';
import { sumOverPlanes } from '../horizon/planes.js';

/** A light at an endless distance. The result of `sunPosition` is one. */
export interface LightDirection {
  /** The bearing that the light comes from, in degrees clockwise from grid north. Default 315. */
  readonly azimuth?: number;
  /** Degrees above the horizontal. Below 0 the light has set, and lights nothing. Default 45. */
  readonly altitude?: number;
}

export interface ShadowsOptions extends LightDirection, OutOptions, ProgressOptions {}

/**
 * 1 where the light reaches the ground and 0 in shadow. Voids stay voids; they and what lies beyond the edge cast none.
 *
 * @example
 * const lit = shadows(dem, sunPosition(new Date('2025-12-21T09:00Z'), { longitude: 7.66, latitude: 45.98 }));
 */
export function shadows(dem: AnyGrid, options: ShadowsOptions = {}): Grid {
  const { azimuth, tangent } = checkLight(options, '');
  const radius = shadowReach(dem)(tangent);
  return sumOverPlanes(dem, { out: options.out, horizonCount: 1 }, (planes) => {
    const [horizon] = planes.horizons;
    findHorizon(planes, horizon, { azimuth, radius, ...stageOf(options, 0, 1) });
    if (tangent >= 0) planes.functions.addLit(planes.sum.byteOffset, horizon.byteOffset, tangent);
    return 1;
  });
}

/** One of the lights of `illuminate`: where it shines from, and how much it counts. */
export interface WeightedLight extends LightDirection {
  /** Its strength beside the others. Default 1. */
  readonly weight?: number;
}

export interface IlluminateOptions extends OutOptions, ProgressOptions {
  readonly lights: readonly WeightedLight[];
  /** Whether the terrain casts shadows. Default true. */
  readonly shadows?: boolean;
}

/**
 * Brightness from 0 to 1 under several lights: the weighted mean of max(0, n · l), where each reaches the ground. Voids
 * and edges are as in `shadows`.
 *
 * @example
 * const lit = illuminate(dem, { lights: [{ azimuth: 250, altitude: 15, weight: 3 }, { altitude: 90 }] });
 */
export function illuminate(dem: AnyGrid, options: IlluminateOptions): Grid {
  const given = (options as Partial<IlluminateOptions> | undefined)?.lights;
  if (!Array.isArray(given) || given.length === 0) throw invalidArgument('lights', 'a list of lights', given);
  const lights = options.lights.map((light, index) => ({
    ...checkLight(light, `lights[${index}].`),
    weight: checkNumber(`lights[${index}].weight`, light.weight ?? 1, { min: 0 }),
  }));
  const total = lights.reduce((sum, { weight }) => sum + weight, 0);
  checkNumber('The sum of the weights', total, { above: 0 });
  const castsShadows = checkChoice('shadows', options.shadows ?? true, [true, false]);
  const reachAt = shadowReach(dem);
  const progress = createProgress(options, lights.length);
  return sumOverPlanes(dem, { out: options.out, horizonCount: 1 }, (planes) => {
    const { functions, height, sum } = planes;
    const horizon = planes.horizons[0].fill(0);
    const at = horizon.byteOffset;
    lights.forEach(({ azimuth, tangent, weight }, index) => {
      if (tangent >= 0) {
        const onProgress = (share: number): void => progress(index + share);
        if (castsShadows) findHorizon(planes, horizon, { azimuth, radius: reachAt(tangent), onProgress });
        const level = weight / total / Math.hypot(1, tangent);
        const [east, north] = bearingVector(azimuth);
        for (let row = 0; row < height; row++)
          functions.addLight(sum.byteOffset, at, at, 0, row, tangent, level * east, level * north, level * tangent);
      }
      progress(index + 1);
    });
    return 1;
  });
}

/** How far to look for what shades a light of some tangent. No shadow is longer than the terrain's relief allows. */
function shadowReach(dem: AnyGrid): (tangent: number) => number {
  checkGrid(dem, 'dem');
  const { min, max } = heightRange(dem) ?? { min: 0, max: 0 };
  const near = NEAR_CELLS / mostCellsPerMetre(dem);
  // The sweep is cheaper without a limit than with one.
  return (tangent) => (max - min < near * tangent ? near : Infinity);
}

function checkLight(light: LightDirection, prefix: string): { azimuth: number; tangent: number } {
  if (Object(light) !== light) throw invalidArgument('A light', 'an object with an azimuth and an altitude', light);
  const altitude = checkNumber(`${prefix}altitude`, light.altitude ?? 45, { min: -90, max: 90 });
  return {
    azimuth: checkNumber(`${prefix}azimuth`, light.azimuth ?? 315),
    tangent: Math.tan(altitude * RADIANS_PER_DEGREE),
  };
}
