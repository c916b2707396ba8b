import type { AnyGrid, Grid, OutOptions, ProgressOptions } from '@terrain/grid';
import { checkGrid, groundSteps, type GroundSteps, mapRows } from '@terrain/grid/internal';
import { type Functions, kernel } from '../generated/adjacent.js';

/** Runs a function of the 3 x 3 kernel over each row. The ground steps are only worked out if it asks for them. */
export function mapAdjacent(
  dem: AnyGrid,
  options: OutOptions & ProgressOptions,
  computeRow: (functions: Functions, steps: () => GroundSteps) => void,
): Grid {
  checkGrid(dem, 'dem');
  let stepsAt: ((row: number) => GroundSteps) | undefined;
  return mapRows(dem, kernel, options, (functions, { row, above, here, below, result, bytes }) => {
    functions.setRows(above, here, below, result, bytes);
    computeRow(functions, () => (stepsAt ??= groundSteps(dem))(row));
  });
}
