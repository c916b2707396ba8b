import type { TransformOptions } from '@terrain/georef';
import { WGS84 } from '@terrain/georef/internal';
import { type Crs, crsEquals, TerrainError } from '@terrain/grid';
import { invalidArgument } from '@terrain/grid/internal';
import type { Path } from '@terrain/path';
import { DEGREE_PLACES, METRE_PLACES } from './decimal.js';
import { degreesFault } from './point-list.js';
import type { VectorFormat } from './vectors.js';

export interface PlacementOptions extends TransformOptions {
  /** Write the coordinates as they are, not as WGS 84 longitude and latitude. Only GeoJSON and CSV can. */
  readonly keepCrs?: boolean;
}

/** Puts paths in the system of the file. */
export interface Placement {
  readonly crs: Crs | undefined;
  /** Transforms, and rounds to what the file will hold. */
  place<Points extends Path>(path: Points): Points;
}

/** A table of points that have no system needs none, so it is written as it is unasked. */
export async function placementFor(
  systems: readonly (Crs | undefined)[],
  format: VectorFormat,
  options: PlacementOptions,
): Promise<Placement> {
  const isBare = format === 'csv' && systems.length > 0 && systems.every((crs) => !crs || crs.kind === 'local');
  const keepCrs = options.keepCrs ?? isBare;
  if (keepCrs && (format === 'gpx' || format === 'kml'))
    throw invalidArgument('keepCrs', `false for ${format.toUpperCase()}, which is always in WGS 84`, keepCrs);
  if (keepCrs && !systems.every((crs) => crsEquals(crs, systems[0]))) {
    throw new TerrainError('GRID_MISMATCH', 'The tracks and points are in different coordinate systems.', {
      remedy: 'Transform them to one.',
    });
  }
  if (!keepCrs && systems.includes(undefined)) {
    throw new TerrainError('MISSING_CRS', 'The points have no coordinate system, so they cannot be put in WGS 84.', {
      remedy: `To give one, set crs${format === 'geojson' ? '; to write them as they are, set keepCrs' : ''}.`,
    });
  }
  const crs = keepCrs ? systems[0] : WGS84;
  // proj4 is loaded only when there is something to transform.
  const georef = systems.every((each) => crsEquals(each, crs)) ? undefined : await import('@terrain/georef');
  const places = crs?.kind === 'projected' ? METRE_PLACES + 1 : DEGREE_PLACES;
  return {
    crs,
    place(path) {
      const moved = georef ? georef.transformPath(path, WGS84, options) : path;
      const x = keepCrs
        ? moved.x
        : moved.x.map((east) => (Math.abs(east) > 180 ? east - 360 * Math.round(east / 360) : east));
      const stray = keepCrs ? -1 : moved.y.findIndex((north, at) => degreesFault(moved.x[at], north) !== undefined);
      if (stray >= 0) {
        const problem = `Point ${stray}: ${degreesFault(moved.x[stray], moved.y[stray]) ?? ''}.`;
        throw new TerrainError('OUT_OF_BOUNDS', problem, { remedy: 'Check its crs.' });
      }
      // Without a system, the values may be on any scale, such as 0 to 1.
      const value = round(moved.value, crs ? METRE_PLACES : DEGREE_PLACES);
      return { ...moved, x: round(x, places), y: round(moved.y, places), value };
    },
  };
}

/**
 * What is not finite becomes NaN. A quotient of whole numbers is the double nearest to the decimal, so it prints short.
 * Past 15 digits the product may be off by one, so such a value is left as it is.
 */
function round(values: Float64Array, digits: number): Float64Array {
  const scale = 10 ** digits;
  return values.map((value) => {
    const whole = Math.round(value * scale);
    return Math.abs(whole) < 1e15 ? whole / scale : Number.isFinite(value) ? value : NaN;
  });
}
