import { checkNumber, invalidArgument, RADIANS_PER_DEGREE } from '@terrain/grid/internal';

export interface SunPositionOptions {
  /** Degrees east. */
  readonly longitude: number;
  /** Degrees north. */
  readonly latitude: number;
  /** The bearing of true north, in degrees clockwise from grid north. Default 0. */
  readonly trueNorth?: number;
}

/** Where the sun stands in the sky. `shadows` and `hillshade` take it as their light. */
export interface SunPosition {
  /** Degrees clockwise from grid north, from 0 to 360. */
  readonly azimuth: number;
  /** Degrees above the horizontal; negative at night. */
  readonly altitude: number;
}

const NOON_2000 = Date.UTC(2000, 0, 1, 12);
const DAY_MILLISECONDS = 86_400_000;

/**
 * Where the centre of the sun stands, without refraction. These are the Astronomical Almanac's short formulas, which it
 * gives as good to 0.01° from 1950 to 2050.
 *
 * @example
 * const { azimuth, altitude } = sunPosition(new Date('2025-06-21T12:00Z'), { longitude: 0, latitude: 51.48 });
 */
export function sunPosition(time: Date, options: SunPositionOptions): SunPosition {
  if (!(time instanceof Date) || Number.isNaN(time.getTime())) throw invalidArgument('time', 'a valid Date', time);
  const place = { ...options };
  const longitude = checkNumber('longitude', place.longitude, { min: -360, max: 360 });
  const latitude = checkLatitude(place.latitude);
  const trueNorth = checkNumber('trueNorth', place.trueNorth ?? 0);
  const days = (time.getTime() - NOON_2000) / DAY_MILLISECONDS;
  const { declination, rightAscension } = sunAmongStars(days);
  const siderealTime = (280.46061837 + 360.98564736629 * days + longitude) * RADIANS_PER_DEGREE;
  return sunInSky(declination, siderealTime - rightAscension, latitude, trueNorth);
}

export function checkLatitude(latitude: unknown): number {
  return checkNumber('latitude', latitude, { min: -90, max: 90 });
}

/** In radians, so many days after noon on 1 January 2000. */
export function sunAmongStars(days: number): { declination: number; rightAscension: number } {
  const anomaly = (357.528 + 0.9856003 * days) * RADIANS_PER_DEGREE;
  const longitude =
    (280.46 + 0.9856474 * days + 1.915 * Math.sin(anomaly) + 0.02 * Math.sin(2 * anomaly)) * RADIANS_PER_DEGREE;
  const tilt = (23.439 - 4e-7 * days) * RADIANS_PER_DEGREE;
  return {
    declination: Math.asin(Math.sin(tilt) * Math.sin(longitude)),
    rightAscension: Math.atan2(Math.cos(tilt) * Math.sin(longitude), Math.cos(longitude)),
  };
}

/** The declination and the hour angle are in radians, the latitude and the bearing of true north in degrees. */
export function sunInSky(declination: number, hourAngle: number, latitude: number, trueNorth: number): SunPosition {
  const [sine, cosine] = [Math.sin(latitude * RADIANS_PER_DEGREE), Math.cos(latitude * RADIANS_PER_DEGREE)];
  const [toPole, toMeridian] = [Math.sin(declination), Math.cos(declination) * Math.cos(hourAngle)];
  const east = -Math.cos(declination) * Math.sin(hourAngle);
  const north = cosine * toPole - sine * toMeridian;
  const bearing = Math.atan2(east, north) / RADIANS_PER_DEGREE + trueNorth;
  return {
    azimuth: ((bearing % 360) + 360) % 360,
    altitude: Math.atan2(sine * toPole + cosine * toMeridian, Math.hypot(east, north)) / RADIANS_PER_DEGREE,
  };
}
