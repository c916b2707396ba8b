import type { AnyGrid, Grid, OutOptions, ProgressOptions } from '@terrain/grid';
import { checkChoice, checkGrid, createProgress, RADIANS_PER_DEGREE } from '@terrain/grid/internal';
import { bearingVector, findHorizon } from '../horizon/find-horizon.js';
import { type Planes, sumOverPlanes } from '../horizon/planes.js';
import { checkDirections } from '../horizon/sky-view.js';
import { type SunPath, type SunPathOptions, sunPaths } from './sun-path.js';

export interface SunExposureOptions extends SunPathOptions, OutOptions, ProgressOptions {
  /** Whether the terrain casts shadows. Default true. */
  readonly shadows?: boolean;
  /** How many bearings the horizon is found along; between them it is interpolated. Default 72. */
  readonly directions?: number;
}

/**
 * Direct sunlight over a year or a range of days: the mean of max(0, n · l) where the sun is in view, with nights
 * counted as 0. Level, open ground on the equator has 1/π at an equinox. There is no atmosphere. Voids stay voids; they
 * and what lies beyond the edge cast no shadow.
 *
 * @example
 * const winterSun = sunExposure(dem, { latitude: 46.5, firstDay: 335, lastDay: 59 });
 */
export function sunExposure(dem: AnyGrid, options: SunExposureOptions = {}): Grid {
  checkGrid(dem, 'dem');
  const directions = checkDirections(options.directions ?? 72);
  const castsShadows = checkChoice('shadows', options.shadows ?? true, [true, false]);
  const { paths, sampleCount } = sunPaths(dem, options);
  const sectorWidth = 360 / directions;
  const progress = createProgress(options, directions);
  const within = (sector: number): SunPath[] =>
    paths.map((path) => ({
      ...path,
      positions: path.positions.filter(({ azimuth }) => Math.floor(azimuth / sectorWidth) % directions === sector),
    }));

  return sumOverPlanes(dem, { out: options.out, horizonCount: 2 }, (planes) => {
    let [before, after] = planes.horizons.map((plane) => plane.fill(0));
    let hasBefore = false;
    for (let sector = 0; sector < directions; sector++) {
      const suns = within(sector);
      const hasSun = suns.some(({ positions }) => positions.length > 0);
      if (hasSun && castsShadows) {
        const reach = { radius: Infinity, signal: options.signal };
        if (!hasBefore) findHorizon(planes, before, { azimuth: sector * sectorWidth, ...reach });
        findHorizon(planes, after, { azimuth: (sector + 1) * sectorWidth, ...reach });
      }
      for (const path of suns) addSuns(planes, path, [before, after], sectorWidth);
      [before, after, hasBefore] = [after, before, hasSun];
      progress(sector + 1);
    }
    return sampleCount;
  });
}

/** Adds the light of suns that all lie between the bearings of two horizons. */
function addSuns({ functions, sum }: Planes, path: SunPath, horizons: Float32Array[], sectorWidth: number): void {
  const [before, after] = horizons.map(({ byteOffset }) => byteOffset);
  const lights = path.positions.map(({ azimuth, altitude }) => {
    const [level, up] = [Math.cos(altitude * RADIANS_PER_DEGREE), Math.sin(altitude * RADIANS_PER_DEGREE)];
    const [east, north] = bearingVector(azimuth);
    return { share: (azimuth / sectorWidth) % 1, tangent: up / level, east: level * east, north: level * north, up };
  });
  for (let row = path.firstRow; row < path.endRow; row++) {
    for (const { share, tangent, east, north, up } of lights)
      functions.addLight(sum.byteOffset, before, after, share, row, tangent, east, north, up);
  }
}
