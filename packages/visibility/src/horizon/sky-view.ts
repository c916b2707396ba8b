import type { AnyGrid, Grid, OutOptions, ProgressOptions } from '@terrain/grid';
import { checkChoice, checkNumber, stageOf } from '@terrain/grid/internal';
import { bearingVector, findHorizon } from './find-horizon.js';
import { sumOverPlanes } from './planes.js';

export interface SkyOptions extends OutOptions, ProgressOptions {
  /** How far to look for the horizon, in metres. By default, to the edge. */
  readonly radius?: number;
  /** How many bearings to look along, evenly spaced from grid north. Default 16. */
  readonly directions?: number;
}

/**
 * - `solid-angle`: every part of the sky counts alike. An open slope of angle α has 1 − α/180°.
 * - `cosine`: by the cosine from the ground's normal, which gives the share of diffuse light that arrives (Dozier and
 *   Frew 1990; SAGA's sky-view factor). An open slope has (1 + cos α) / 2.
 */
export type SkyWeighting = 'solid-angle' | 'cosine';

export interface SkyViewOptions extends SkyOptions {
  /** Default `solid-angle`. */
  readonly weighting?: SkyWeighting;
}

/**
 * The share of the sky that is in view, from 0 to 1. Voids stay voids; they and what lies beyond the edge hide nothing.
 *
 * @example
 * const openness = skyView(dem, { radius: 600 });
 */
export function skyView(dem: AnyGrid, options: SkyViewOptions = {}): Grid {
  const weighting = checkChoice('weighting', options.weighting ?? 'solid-angle', ['solid-angle', 'cosine']);
  return openShare(dem, options, { aboutNormal: false, byCosine: weighting === 'cosine' });
}

/**
 * The share of the hemisphere round the ground's normal that no terrain blocks, by solid angle. Any open plane has 1,
 * however steep. Voids and edges are as in `skyView`.
 */
export function accessibility(dem: AnyGrid, options: SkyOptions = {}): Grid {
  return openShare(dem, options, { aboutNormal: true, byCosine: false });
}

/**
 * Brightness under light that comes evenly from all round, to multiply a texture by: 1 in the open, 0 if enclosed. It is
 * `accessibility` weighted by the cosine from the normal.
 */
export function ambientOcclusion(dem: AnyGrid, options: SkyOptions = {}): Grid {
  return openShare(dem, options, { aboutNormal: true, byCosine: true });
}

export function checkDirections(directions: number): number {
  return checkNumber('directions', directions, { integer: true, min: 4, max: 3600 });
}

function openShare(
  dem: AnyGrid,
  options: SkyOptions,
  { aboutNormal, byCosine }: Record<'aboutNormal' | 'byCosine', boolean>,
): Grid {
  const directions = checkDirections(options.directions ?? 16);
  const { radius = Infinity } = options;
  if (radius !== Infinity) checkNumber('radius', radius, { above: 0 });
  return sumOverPlanes(dem, { out: options.out, horizonCount: 1 }, (planes) => {
    const { functions, sum, horizons } = planes;
    for (let index = 0; index < directions; index++) {
      const azimuth = (360 * index) / directions;
      const stage = stageOf(options, index / directions, (index + 1) / directions);
      findHorizon(planes, horizons[0], { azimuth, radius, ...stage });
      functions.addSky(sum.byteOffset, horizons[0].byteOffset, ...bearingVector(azimuth), aboutNormal, byCosine);
    }
    return directions;
  });
}
