import type { GridGeometry, OutOptions, ProgressOptions } from '@terrain/grid';
import { checkNumber, groundSteps, invalidArgument, type WindowReach } from '@terrain/grid/internal';
import { cellArea, stepLength } from '../gradient/ground-metric.js';

export interface DiscOptions extends OutOptions, ProgressOptions {
  /** How far to look from each cell, in ground metres. Distances use the spacing of that cell's row. */
  readonly radius: number;
}

/** Keeps a cell that is exactly on the rim from going either way with the rounding of the transform. */
export const RIM = 1 + 1e-9;

/** The rectangle that holds each row's disc, no larger than the grid. */
export function discReach(grid: GridGeometry, options: DiscOptions | undefined): WindowReach {
  const radius = checkNumber('radius', options?.radius, { above: 0 });
  const stepsAt = groundSteps(grid);
  const [columns, rows] = [new Int32Array(grid.height), new Int32Array(grid.height)];
  for (let row = 0; row < grid.height; row++) {
    const steps = stepsAt(row);
    const [across, down] = [stepLength(steps, 1, 0), stepLength(steps, 0, 1)];
    const nearest = Math.min(across, down);
    if (radius * RIM < nearest) {
      throw invalidArgument('radius', `at least one cell, which is ${Number(nearest.toPrecision(4))} m`, radius);
    }
    // A cell's area over one side is its breadth across that side, sheared or not.
    const area = cellArea(steps);
    columns[row] = Math.min(grid.width - 1, (radius * RIM * down) / area);
    rows[row] = Math.min(grid.height - 1, (radius * RIM) / (area > 0 ? area / across : down));
  }
  return { columns, rows };
}
