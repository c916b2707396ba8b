import type { GridGeometry, ProgressOptions } from '@terrain/grid';
import { createProgress, type GroundSteps, RADIANS_PER_DEGREE } from '@terrain/grid/internal';
import { cellsAlong, mostCellsPerMetre } from './cells-per-metre.js';
import { farHorizon, NEAR_CELLS } from './far-horizon.js';
import type { Planes } from './planes.js';

/** Rows are swept together while their cells' widths agree to this share. */
const BAND_TOLERANCE = 0.01;
/** Bounds the cost on a grid of a continent or the globe, where the tolerance then gives way. */
const MOST_BANDS = 64;

export interface HorizonOptions extends ProgressOptions {
  /** Degrees clockwise from grid north. */
  readonly azimuth: number;
  /** Metres; may be Infinity. */
  readonly radius: number;
}

/** Fills a plane with the tangent of each cell's horizon along a bearing. Voids and the edge block nothing. */
export function findHorizon(planes: Planes, horizon: Float32Array, options: HorizonOptions): void {
  const { functions, height, steps } = planes;
  const { azimuth, radius } = options;
  const [east, north] = bearingVector(azimuth);
  const progress = createProgress(options, 2 * height);
  horizon.fill(-Infinity);
  for (let firstRow = 0, endRow; firstRow < height; firstRow = endRow) {
    endRow = endOfBand(steps, firstRow);
    const [columnsPerMetre, rowsPerMetre] = cellsAlong(steps[(firstRow + endRow) >> 1], east, north);
    farHorizon(planes, horizon, { firstRow, endRow, columnsPerMetre, rowsPerMetre }, radius);
    for (let row = firstRow; row < endRow; row++) {
      const [columns, rows] = cellsAlong(steps[row], east, north);
      const reach = Math.min(radius, (NEAR_CELLS + 0.999) / Math.max(Math.abs(columns), Math.abs(rows)));
      functions.nearHorizon(horizon.byteOffset, row, columns, rows, reach, east, north);
      progress(endRow + row + 1);
    }
  }
}

export function bearingVector(azimuth: number): [east: number, north: number] {
  const exact = (part: number): number => (Math.abs(part) < 1e-12 ? 0 : part);
  return [exact(Math.sin(azimuth * RADIANS_PER_DEGREE)), exact(Math.cos(azimuth * RADIANS_PER_DEGREE))];
}

/** The cells round a window that its horizons depend on. Far horizons depend on where the grid begins, too. */
export function horizonMargin(grid: GridGeometry, radius = Infinity): number {
  const cells = radius * mostCellsPerMetre(grid);
  return cells <= NEAR_CELLS ? Math.ceil(cells) + 1 : Infinity;
}

function endOfBand(steps: readonly GroundSteps[], firstRow: number): number {
  const [width] = steps[firstRow];
  let end = Math.min(steps.length, firstRow + Math.ceil(steps.length / MOST_BANDS));
  while (end < steps.length && Math.abs(steps[end][0] - width) <= BAND_TOLERANCE * Math.abs(width)) end++;
  return end;
}
