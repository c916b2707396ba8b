import type { GridGeometry } from '../core/grid.js';
import { groundSteps } from '../geometry/ground.js';
import { checkNumber, invalidArgument } from '../support/checks.js';

/** The size of a square window round each cell. Give one of the two; by default the window is 3 x 3 cells. */
export interface WindowOptions {
  /** Ground metres from the centre to each side. */
  readonly radius?: number;
  /** Cells from the centre to each side: 1 is a window of 3 x 3. */
  readonly radiusCells?: number;
}

/** How many cells a window reaches to each side, by the row of its centre. */
export interface WindowReach<Counts = Int32Array> {
  readonly columns: Counts;
  readonly rows: Counts;
}

/** The radius in cells, with its fractions. On a pole a column has no width, and the radius is all but endless. */
export function radiusInCells(grid: GridGeometry, { radius, radiusCells }: WindowOptions): WindowReach<Float64Array> {
  const [columns, rows] = [new Float64Array(grid.height), new Float64Array(grid.height)];
  if (radius === undefined) {
    const cells = checkNumber('radiusCells', radiusCells ?? 1, { min: 0 });
    return { columns: columns.fill(cells), rows: rows.fill(cells) };
  }
  if (radiusCells !== undefined) throw invalidArgument('radiusCells', 'left out beside a radius', radiusCells);
  checkNumber('radius', radius, { min: 0 });
  const stepsAt = groundSteps(grid);
  for (let row = 0; row < grid.height; row++) {
    const [eastPerColumn, eastPerRow, northPerColumn, northPerRow] = stepsAt(row);
    columns[row] = radius / Math.hypot(eastPerColumn, northPerColumn);
    rows[row] = radius / Math.hypot(eastPerRow, northPerRow);
  }
  return { columns, rows };
}

/**
 * The window in whole cells, no larger than the grid. A radius in metres goes to the nearest number of columns and of
 * rows at the centre's row, and unless it is 0, to at least one.
 */
export function windowReach(grid: GridGeometry, options: WindowOptions): WindowReach {
  if (options.radiusCells !== undefined) checkNumber('radiusCells', options.radiusCells, { integer: true, min: 0 });
  const exact = radiusInCells(grid, options);
  // The slack keeps a radius of 2.5 cells from going either way with the rounding of the transform.
  const whole = (cells: number, count: number): number =>
    Math.min(count - 1, cells > 0 ? Math.max(1, Math.round(cells + 1e-9)) : 0);
  const rows = Int32Array.from(exact.rows, (cells) => whole(cells, grid.height));
  // Neither end of a window may move backwards. Only hundreds of kilometres in Mercator would make it do so.
  for (let row = 1; row < rows.length; row++) rows[row] = Math.min(rows[row], rows[row - 1] + 1);
  for (let row = rows.length - 2; row >= 0; row--) rows[row] = Math.min(rows[row], rows[row + 1] + 1);
  return { columns: Int32Array.from(exact.columns, (cells) => whole(cells, grid.width)), rows };
}

/** The most cells that any window of the grid reaches from its centre. */
export function windowMargin(grid: GridGeometry, options: WindowOptions): number {
  return longestReach(windowReach(grid, options));
}

/** The most cells that any row reaches, either way. */
export function longestReach({ columns, rows }: WindowReach<Int32Array | Float64Array>): number {
  return Math.max(largest(columns), largest(rows));
}

export function largest(counts: Int32Array | Float64Array): number {
  let most = 0;
  for (const count of counts) most = Math.max(most, count);
  return most;
}
