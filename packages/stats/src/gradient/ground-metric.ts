import type { GroundSteps } from '@terrain/grid/internal';

/** Square metres. */
export function cellArea([eastPerColumn, eastPerRow, northPerColumn, northPerRow]: GroundSteps): number {
  return Math.abs(eastPerColumn * northPerRow - eastPerRow * northPerColumn);
}

/** Metres in a step of some columns and rows. */
export function stepLength(steps: GroundSteps, columns: number, rows: number): number {
  return Math.sqrt((steps[0] * columns + steps[1] * rows) ** 2 + (steps[2] * columns + steps[3] * rows) ** 2);
}

/** A row on a pole is a single point: its columns have no width, but for rounding. */
export function isOnPole(steps: GroundSteps): boolean {
  return stepLength(steps, 1, 0) < 1e-9 * stepLength(steps, 0, 1);
}

/** 1 over `stepLength`, and NaN for a step along a pole, which leads nowhere. */
export function perMetre(steps: GroundSteps, columns: number, rows: number): number {
  return rows === 0 && isOnPole(steps) ? NaN : 1 / stepLength(steps, columns, rows);
}

/** The factors that turn rises per column and per row into rises per metre towards east and north. */
export function cellsPerMetre(
  steps: GroundSteps,
): [columnsPerEast: number, rowsPerEast: number, columnsPerNorth: number, rowsPerNorth: number] {
  const [eastPerColumn, eastPerRow, northPerColumn, northPerRow] = steps;
  if (isOnPole(steps)) return [0, 0, 0, 1 / northPerRow];
  const area = eastPerColumn * northPerRow - eastPerRow * northPerColumn;
  return [northPerRow / area, -northPerColumn / area, -eastPerRow / area, eastPerColumn / area];
}
