import type { AnyGrid, GradientOptions, Grid } from '@terrain/grid';
import { checkChoice, checkNumber, mapGradient, RADIANS_PER_DEGREE } from '@terrain/grid/internal';
import { kernel } from '../generated/hillshade.js';

/**
 * - `cosine`: the cosine of the angle between the light and the normal, and 0 where the ground faces away.
 * - `wrapped`: (1 + cosine) / 2, which keeps detail on the dark side.
 * - `multidirectional`: four lights, from 90° before `azimuth` to 45° after it, weighted to show ridges of any bearing.
 */
export type Shading = 'cosine' | 'wrapped' | 'multidirectional';

export interface LightOptions {
  /** The bearing that the light comes from, in degrees clockwise from grid north. Default 315. */
  readonly azimuth?: number;
  /** Degrees above the horizon. Default 45. */
  readonly altitude?: number;
  readonly shading?: Shading;
  /** Stretches heights, to show gentle relief. It is never needed to convert units. Default 1. */
  readonly exaggeration?: number;
}

export interface HillshadeOptions extends LightOptions, GradientOptions {}

/**
 * How brightly each cell is lit, from 0 to 1; `cosine` shading by default. Nothing casts a shadow. Voids stay voids,
 * and every other cell is shaded, at edges and beside voids too.
 *
 * @example
 * const evening = hillshade(dem, { azimuth: 270, altitude: 15 });
 */
export function hillshade(dem: AnyGrid, options: HillshadeOptions = {}): Grid {
  const azimuth = checkNumber('azimuth', options.azimuth ?? 315) * RADIANS_PER_DEGREE;
  const altitude = checkNumber('altitude', options.altitude ?? 45, { min: 0, max: 90 }) * RADIANS_PER_DEGREE;
  const exaggeration = checkNumber('exaggeration', options.exaggeration ?? 1, { above: 0 });
  const shading = checkChoice('shading', options.shading ?? 'cosine', ['cosine', 'wrapped', 'multidirectional']);
  const [towardEast, towardNorth] = [Math.sin(azimuth), Math.cos(azimuth)];
  const [flat, up] = [Math.cos(altitude), Math.sin(altitude)];
  const strength = shading === 'wrapped' ? 0.5 : 1;
  const light = [strength * flat * towardEast, strength * flat * towardNorth, strength * up] as const;

  return mapGradient(dem, kernel, options, (functions) => {
    if (shading === 'multidirectional') functions.multidirectionalRow(exaggeration, towardEast, towardNorth, flat, up);
    else functions.directRow(exaggeration, ...light, 1 - strength);
  });
}
