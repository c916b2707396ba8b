import type { GridGeometry } from '../core/grid.js';
import { anchorIfAny } from '../geometry/anchor.js';
import { longestReach, radiusInCells, type WindowOptions } from './window-reach.js';

/** In standard deviations: where the bell is cut off. The slack keeps a cell right on the limit inside. */
export const CUTOFF = 4 + 1e-9;

/** A grid measured in standard deviations of a Gaussian, of which the radius is two. */
export interface GaussianScale {
  /** From one column to the next, by row. */
  readonly columnSteps: Float64Array;
  /** Of each row, from the first. */
  readonly rowPositions: Float64Array;
  /** The most cells that the bell reaches from its centre, in any row and direction. */
  readonly reach: number;
}

export function gaussianScale(grid: GridGeometry, options: WindowOptions): GaussianScale {
  const anchor = anchorIfAny(grid);
  if (anchor) {
    const { columnSteps, rowPositions, reach } = gaussianScale(anchor.whole, options);
    const own = (values: Float64Array): Float64Array => values.subarray(anchor.row, anchor.row + grid.height);
    return { columnSteps: own(columnSteps), rowPositions: own(rowPositions), reach };
  }
  const { columns, rows } = radiusInCells(grid, options);
  // Any step past the cutoff does the same, and a radius of 0 would give an endless one.
  const stepFor = (cells: number): number => Math.min(CUTOFF + 1, 2 / cells);
  const rowPositions = new Float64Array(grid.height);
  for (let row = 1; row < grid.height; row++)
    rowPositions[row] = rowPositions[row - 1] + (stepFor(rows[row - 1]) + stepFor(rows[row])) / 2;
  const reach = Math.floor(CUTOFF / stepFor(longestReach({ columns, rows })));
  return { columnSteps: columns.map(stepFor), rowPositions, reach };
}
