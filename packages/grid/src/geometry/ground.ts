import type { GridGeometry, Point } from '../core/grid.js';
import { axesOf, toEastNorth } from '../crs/axes.js';
import type { Crs } from '../crs/crs.js';
import { checkNumber, checkObject, checkPoint } from '../support/checks.js';
import { TerrainError } from '../support/terrain-error.js';
import { anchorOf } from './anchor.js';
import { isRotated } from './coordinates.js';
import { metresPerRadian } from './ellipsoid.js';
import { geodesicDistance } from './geodesic.js';
import { globeFrame, metresPerUnit } from './globe-frame.js';

/** Ground metres between the centres of neighbouring cells. */
export interface CellSpacing {
  /** From one column to the next. */
  readonly x: number;
  /** From one row to the next. */
  readonly y: number;
}

/**
 * The ground size of the cells in a row, by default the middle one. It varies by row on longitude/latitude and
 * Mercator grids; other projections give their map size, in metres.
 */
export function cellSpacing(grid: GridGeometry, row?: number): CellSpacing {
  const stepsAt = groundSteps(grid);
  const [eastPerColumn, eastPerRow, northPerColumn, northPerRow] = stepsAt(
    checkNumber('row', row ?? (grid.height - 1) / 2),
  );
  return { x: Math.hypot(eastPerColumn, northPerColumn), y: Math.hypot(eastPerRow, northPerRow) };
}

/**
 * Metres between two points in the coordinates of a grid, a path or anything else with a `crs`: along the geodesic in
 * longitude/latitude and Mercator, and straight across the map otherwise.
 */
export function groundDistance(system: { readonly crs?: Crs }, from: Point, to: Point): number {
  checkObject('system', 'a grid, a path or { crs }', system);
  checkPoint('from', from);
  checkPoint('to', to);
  return distanceIn(system.crs)(from[0], from[1], to[0], to[1]);
}

export type DistanceFunction = (x1: number, y1: number, x2: number, y2: number) => number;

/** `groundDistance` for loops: the system is looked at once. */
export function distanceIn(crs: Crs | undefined): DistanceFunction {
  const frame = globeFrame(crs);
  if (!frame) {
    const metres = metresPerUnit(crs);
    return (x1, y1, x2, y2) => metres * Math.sqrt((x2 - x1) ** 2 + (y2 - y1) ** 2);
  }
  return (x1, y1, x2, y2) =>
    geodesicDistance(
      frame.ellipsoid,
      [0, frame.latitudeAt(y1)],
      [(x2 - x1) * frame.longitudePerUnit, frame.latitudeAt(y2)],
    );
}

/** Ground metres gained towards grid east and grid north by a step of one column and of one row. */
export type GroundSteps = readonly [
  eastPerColumn: number,
  eastPerRow: number,
  northPerColumn: number,
  northPerRow: number,
];

/** Metres east and north of a step of some columns and rows. */
export function groundOffset(steps: GroundSteps, columns: number, rows: number): [east: number, north: number] {
  return [steps[0] * columns + steps[1] * rows, steps[2] * columns + steps[3] * rows];
}

/** The ground steps of each row, which may be fractional. */
export function groundSteps(grid: GridGeometry): (row: number) => GroundSteps {
  const { whole, row: firstRow } = anchorOf(grid);
  const [, xPerColumn, xPerRow, y0, yPerColumn, yPerRow] = whole.transform;
  const frame = globeFrame(grid.crs);
  if (!frame) {
    const metres = metresPerUnit(grid.crs);
    const [eastPerColumn, northPerColumn] = toEastNorth(axesOf(grid.crs), xPerColumn * metres, yPerColumn * metres);
    const [eastPerRow, northPerRow] = toEastNorth(axesOf(grid.crs), xPerRow * metres, yPerRow * metres);
    const steps: GroundSteps = [eastPerColumn, eastPerRow, northPerColumn, northPerRow];
    return () => steps;
  }
  if (isRotated(grid)) throw rotatedGridError('Ground distances in longitude/latitude or Mercator need', grid);
  return (row) => {
    const latitude = frame.latitudeAt(y0 + (firstRow + row + 0.5) * yPerRow);
    const [east, north] = metresPerRadian(frame.ellipsoid, latitude);
    return [east * frame.longitudePerUnit * xPerColumn, 0, 0, north * frame.latitudePerUnit(latitude) * yPerRow];
  };
}

export function rotatedGridError(whatNeeds: string, { transform }: GridGeometry): TerrainError {
  return new TerrainError(
    'UNSUPPORTED',
    `${whatNeeds} a north-up grid, but the transform is ${transform.join(', ')}.`,
    { received: transform, remedy: 'First warp it to a north-up grid.' },
  );
}
