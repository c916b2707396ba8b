import type { AnyGrid, Grid, OutOptions, ProgressOptions } from '@terrain/grid';
import { checkChoice, checkGrid, createProgress } from '@terrain/grid/internal';
import { cellsAlong } from '../horizon/cells-per-metre.js';
import { bearingVector } from '../horizon/find-horizon.js';
import { sumOverPlanes } from '../horizon/planes.js';
import { checkDirections } from '../horizon/sky-view.js';
import { checkMaxDistance, checkSight, type SightOptions } from './sight-options.js';

export interface TotalViewshedOptions extends SightOptions, OutOptions, ProgressOptions {
  /** How far to look, in metres. The cost grows with it. By default, to the edge. */
  readonly maxDistance?: number;
  /** How many bearings to look along from each cell. Default 64. */
  readonly directions?: number;
  /** The `share` of the valid ground within range, from 0 to 1, or its area on the map. Default `share`. */
  readonly unit?: 'share' | 'square-metres';
}

/**
 * How much ground an observer on each cell would see, estimated along a fan of rays. To find how widely each cell is
 * seen instead, swap the two heights. A void stays a void, hides nothing and counts for nothing.
 *
 * @example
 * const views = totalViewshed(dem, { maxDistance: 5000, unit: 'square-metres' });
 */
export function totalViewshed(dem: AnyGrid, options: TotalViewshedOptions = {}): Grid {
  checkGrid(dem, 'dem');
  const { observerHeight, targetHeight, dropPerSquareMetre } = checkSight(dem, options);
  const maxDistance = checkMaxDistance(options.maxDistance);
  const directions = checkDirections(options.directions ?? 64);
  const isShare = checkChoice('unit', options.unit ?? 'share', ['share', 'square-metres']) === 'share';
  const progress = createProgress(options, dem.height);
  const bearings = Array.from({ length: directions }, (_, index) => bearingVector((360 * index) / directions));
  const sight = [maxDistance, observerHeight, targetHeight, dropPerSquareMetre] as const;

  return sumOverPlanes(dem, { out: options.out, horizonCount: 2, most: isShare ? 1 : Infinity }, (planes) => {
    const { functions, width, height, stride, steps, sum } = planes;
    const [horizon, known] = planes.horizons.map((plane) => plane.subarray(0, stride));
    for (let row = 0; row < height; row++) {
      const seen = sum.subarray(row * stride);
      known.fill(0);
      for (const bearing of bearings) {
        const [columns, rows] = cellsAlong(steps[row], ...bearing);
        functions.addSeenGround(seen.byteOffset, known.byteOffset, horizon.byteOffset, row, columns, rows, ...sight);
      }
      if (isShare) for (let column = 0; column < width; column++) seen[column] /= known[column];
      progress(row + 1);
    }
    return isShare ? 1 : directions;
  });
}
