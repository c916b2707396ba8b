import { cellTypeOf } from '../core/cell-types.js';
import { checkGrid, geometryOf } from '../core/check-grid.js';
import type { AnyGrid, CellArray, CellLimitOptions, CellWindow, Grid } from '../core/grid.js';
import { allocateWindow, copyOverlap, type GridLayout, wholeWindow } from './window.js';

/**
 * A copy of a window of cells, in its right place on the map. Whatever lies outside the grid is void.
 *
 * @example
 * const valley = crop(dem, boundsToWindow(dem, [380000, 3795000, 385000, 3800000]));
 */
export function crop<Cells extends CellArray>(
  grid: Grid<Cells>,
  window: CellWindow,
  options: CellLimitOptions = {},
): Grid<Cells> {
  checkGrid(grid);
  const result = allocateWindow(layoutOf(grid), window, options);
  copyOverlap({ data: grid.data, window: wholeWindow(grid) }, { data: result.data, window });
  return result as Grid<Cells>;
}

export function layoutOf(grid: AnyGrid): GridLayout {
  const { data, nodata } = grid;
  return { ...geometryOf(grid), cellType: cellTypeOf(data), ...(nodata !== undefined && { nodata }) };
}
