import { type GridGeometry, cellToMap, TerrainError } from '@terrain/grid';
import { checkNumber, globeFrame, RADIANS_PER_DEGREE } from '@terrain/grid/internal';
import { checkLatitude, sunAmongStars, sunInSky, type SunPosition } from './sun-position.js';

export interface SunPathOptions {
  /** Degrees north. A longitude/latitude or Mercator grid knows that of each row; any other needs it. */
  readonly latitude?: number;
  /** The bearing of true north, in degrees clockwise from grid north. Default 0. */
  readonly trueNorth?: number;
  /** The day of the year to begin with; 1 January is 1. Default 1. */
  readonly firstDay?: number;
  /** The day to end with. One before `firstDay` is in the next year. Default 365. */
  readonly lastDay?: number;
  /** The most days between those that are sampled. Default 5. */
  readonly dayStep?: number;
  /** The most hours between samples, which start at solar noon. Default 1. */
  readonly hourStep?: number;
}

/** The sun's positions by day, for rows that share a latitude. */
export interface SunPath {
  readonly firstRow: number;
  readonly endRow: number;
  readonly positions: readonly SunPosition[];
}

/** Degrees of latitude that share a path, unless that would make too many. */
const BAND_DEGREES = 0.02;
const MOST_BANDS = 360;
/** Days from the start of 2000 to that of 2026, which lies midway between leap years. */
const MEAN_YEAR = 9497;

/** `sampleCount` is the number of times on each path, those of the night included. */
export function sunPaths(grid: GridGeometry, options: SunPathOptions): { paths: SunPath[]; sampleCount: number } {
  const trueNorth = checkNumber('trueNorth', options.trueNorth ?? 0);
  const declinations = sampledDays(options).map((day) => sunAmongStars(MEAN_YEAR + day - 1).declination);
  const hourCount = Math.ceil(24 / checkNumber('hourStep', options.hourStep ?? 1, { min: 0.05, max: 12 }) - 1e-9);
  const hourAngles = Array.from({ length: hourCount }, (_, index) => (2 * Math.PI * index) / hourCount);
  const latitudeAt = rowLatitudes(grid, options.latitude);
  const span = Math.abs(latitudeAt(0) - latitudeAt(grid.height - 1));
  const bandCount = Math.min(grid.height, MOST_BANDS, 1 + Math.floor(span / BAND_DEGREES));
  const paths = Array.from({ length: bandCount }, (_, band) => {
    const [firstRow, endRow] = [band, band + 1].map((edge) => Math.round((edge * grid.height) / bandCount));
    const latitude = latitudeAt((firstRow + endRow - 1) / 2);
    const positions = declinations
      .flatMap((declination) => hourAngles.map((angle) => sunInSky(declination, angle, latitude, trueNorth)))
      .filter(({ altitude }) => altitude > 1e-9);
    return { firstRow, endRow, positions };
  });
  return { paths, sampleCount: declinations.length * hourCount };
}

/** The middles of equal parts of the range. */
function sampledDays({ firstDay = 1, lastDay = 365, dayStep = 5 }: SunPathOptions): number[] {
  checkNumber('firstDay', firstDay, { integer: true, min: 1, max: 366 });
  checkNumber('lastDay', lastDay, { integer: true, min: 1, max: 366 });
  const length = Math.max(1, lastDay - firstDay + 1 + (lastDay < firstDay ? 365 : 0));
  const count = Math.ceil(length / checkNumber('dayStep', dayStep, { min: 1 }));
  return Array.from({ length: count }, (_, index) => firstDay - 0.5 + ((index + 0.5) * length) / count);
}

function rowLatitudes(grid: GridGeometry, latitude: number | undefined): (row: number) => number {
  if (latitude !== undefined) return () => checkLatitude(latitude);
  const frame = globeFrame(grid.crs);
  if (frame) return (row) => frame.latitudeAt(cellToMap(grid, 0, row)[1]) / RADIANS_PER_DEGREE;
  const where = grid.crs ? `is in ${grid.crs.name}` : 'has no coordinate system';
  throw new TerrainError('INVALID_ARGUMENT', `The sun's path needs a latitude, and the terrain ${where}.`, {
    remedy: 'Give the option latitude, in degrees north.',
  });
}
