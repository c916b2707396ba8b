import type { GridGeometry } from '@terrain/grid';
import { groundSteps, type GroundSteps } from '@terrain/grid/internal';

/** The columns and rows crossed by a move of so many ground metres towards grid east and grid north. */
export function cellsAlong(steps: GroundSteps, east: number, north: number): [columns: number, rows: number] {
  const [eastPerColumn, eastPerRow, northPerColumn, northPerRow] = steps;
  const area = eastPerColumn * northPerRow - eastPerRow * northPerColumn;
  return [(east * northPerRow - north * eastPerRow) / area, (north * eastPerColumn - east * northPerColumn) / area];
}

/** The most columns or rows that a metre crosses, in any direction and anywhere on the grid. */
export function mostCellsPerMetre(grid: GridGeometry): number {
  let most = 0;
  for (const steps of stepsByRow(grid)) {
    const [eastward, northward] = [cellsAlong(steps, 1, 0), cellsAlong(steps, 0, 1)];
    most = Math.max(most, Math.hypot(eastward[0], northward[0]), Math.hypot(eastward[1], northward[1]));
  }
  return most;
}

export function stepsByRow(grid: GridGeometry): GroundSteps[] {
  const stepsAt = groundSteps(grid);
  return Array.from({ length: grid.height }, (_, row) => stepsAt(row));
}
