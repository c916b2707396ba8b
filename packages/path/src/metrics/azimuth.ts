import type { Crs, Point } from '@terrain/grid';
import {
  axesOf,
  checkChoice,
  checkNumber,
  checkPoint,
  eccentricitySquared,
  globeFrame,
  invalidArgument,
  RADIANS_PER_DEGREE,
  toEastNorth,
} from '@terrain/grid/internal';
import { fullTurn, nearestTurn } from '../core/longitudes.js';

// prettier-ignore
/** The 16 points of the compass, clockwise from north. */
export type CompassDirection =
  'N' | 'NNE' | 'NE' | 'ENE' | 'E' | 'ESE' | 'SE' | 'SSE' | 'S' | 'SSW' | 'SW' | 'WSW' | 'W' | 'WNW' | 'NW' | 'NNW';

const COMPASS = 'N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW'.split(' ') as CompassDirection[];

export interface CompassOptions {
  /** How many directions the compass has. Default 8. */
  readonly points?: 4 | 8 | 16;
}

/**
 * The bearing from one point to another, in degrees from 0 to below 360, clockwise from grid north; NaN if they
 * coincide. The points are in the coordinates of a grid, a path or anything else with a `crs`. In longitude/latitude
 * and Mercator it is the bearing to set out on, within 0.001° of the geodesic's up to 1,000 km.
 *
 * @example
 * const bearing = azimuth(dem, hut, summit);
 */
export function azimuth(system: { readonly crs?: Crs }, from: Point, to: Point): number {
  if (typeof (system as unknown) !== 'object' || Array.isArray(system))
    throw invalidArgument('The first argument', 'a grid, a path or { crs }', system);
  checkPoint('from', from);
  checkPoint('to', to);
  const [east, north] = heading(system.crs, from, to);
  return east === 0 && north === 0 ? NaN : (Math.atan2(east, north) / RADIANS_PER_DEGREE + 360) % 360;
}

/**
 * The point of the compass nearest to a bearing in degrees, the clockwise one at a tie; undefined for NaN.
 *
 * @example
 * const direction = compassDirection(azimuth(dem, hut, summit)); // 'NE'
 */
export function compassDirection(bearing: number, { points = 8 }: CompassOptions = {}): CompassDirection | undefined {
  checkChoice('points', points, [4, 8, 16]);
  if (Number.isNaN(bearing)) return undefined;
  const sector = Math.round(((checkNumber('bearing', bearing) % 360) * points) / 360);
  return COMPASS[(((sector + points) % points) * COMPASS.length) / points];
}

/** A vector of any length towards `to`. On the globe it is the chord, seen in the level plane at `from`. */
function heading(crs: Crs | undefined, from: Point, to: Point): [east: number, north: number] {
  const across = nearestTurn(to[0], from[0], fullTurn(crs)) - from[0];
  const frame = globeFrame(crs);
  if (!frame) return toEastNorth(axesOf(crs), across, to[1] - from[1]);
  const e2 = eccentricitySquared(frame.ellipsoid);
  const meridianPlace = (latitude: number): [fromAxis: number, fromEquator: number] => {
    const radius = 1 / Math.sqrt(1 - e2 * Math.sin(latitude) ** 2);
    return [radius * Math.cos(latitude), radius * (1 - e2) * Math.sin(latitude)];
  };
  const [latitude, longitude] = [frame.latitudeAt(from[1]), across * frame.longitudePerUnit];
  const [start, end] = [meridianPlace(latitude), meridianPlace(frame.latitudeAt(to[1]))];
  return [
    end[0] * Math.sin(longitude),
    (end[1] - start[1]) * Math.cos(latitude) - (end[0] * Math.cos(longitude) - start[0]) * Math.sin(latitude),
  ];
}
