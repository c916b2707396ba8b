import { checkGrid } from '../core/check-grid.js';
import type { AnyGrid, Grid } from '../core/grid.js';
import { applyAffine } from '../geometry/coordinates.js';
import { checkChoice, checkFilledList } from '../support/checks.js';
import { createProgress } from '../support/progress.js';
import { TerrainError } from '../support/terrain-error.js';
import { layoutOf } from './crop.js';
import { clearCells, mosaicLayout, overlay } from './mosaic-layout.js';
import { type RearrangeOptions, resultLike } from './result-like.js';

/**
 * One grid that covers them all, each in its place on the map. They must share a coordinate system and any vertical
 * datum that they name, and their cells must line up. Where they overlap, the last valid cell wins; what none covers is
 * void. Integer cells stay integers if all have the same type and `nodata`.
 *
 * @example
 * const patched = mosaic([coarseButWhole, survey]);
 */
export function mosaic(grids: readonly Grid[], options?: RearrangeOptions<Float32Array>): Grid;
export function mosaic(grids: readonly AnyGrid[], options?: RearrangeOptions): AnyGrid;
export function mosaic(grids: readonly AnyGrid[], options: RearrangeOptions = {}): AnyGrid {
  checkGrids(grids);
  const { layout, places } = mosaicLayout(grids.map(layoutOf));
  const result = resultLike(layout, grids, options);
  const progress = createProgress(options, grids.length);
  clearCells(result);
  for (const [index, { column, row }] of places.entries()) {
    overlay(grids[index], result, column, row);
    progress(index + 1);
  }
  return result;
}

export interface ConcatOptions extends RearrangeOptions {
  /** Where each grid goes from the one before. Default `right`. */
  readonly direction?: 'right' | 'down';
}

/**
 * Joins grids edge to edge, wherever they were on the map. The first keeps its place. They must share a coordinate
 * system, a cell size and the length of the edge. Cell types are as for `mosaic`.
 */
export function concat(grids: readonly Grid[], options?: ConcatOptions): Grid;
export function concat(grids: readonly AnyGrid[], options?: ConcatOptions): AnyGrid;
export function concat(grids: readonly AnyGrid[], options: ConcatOptions = {}): AnyGrid {
  checkGrids(grids);
  const isDown = checkChoice('direction', options.direction ?? 'right', ['right', 'down']) === 'down';
  const [edge, length] = isDown ? (['width', 'height'] as const) : (['height', 'width'] as const);
  let offset = 0;
  const moved = grids.map((grid, index): AnyGrid => {
    if (grid[edge] !== grids[0][edge]) {
      const problem = `Part ${index + 1} has a ${edge} of ${grid[edge]} cells, but the first has ${grids[0][edge]}.`;
      throw new TerrainError('GRID_MISMATCH', problem, { received: grid[edge], remedy: 'First crop or pad it.' });
    }
    const [x0, y0] = applyAffine(grids[0].transform, isDown ? 0 : offset, isDown ? offset : 0);
    const [, xPerColumn, xPerRow, , yPerColumn, yPerRow] = grid.transform;
    offset += grid[length];
    return { ...grid, transform: [x0, xPerColumn, xPerRow, y0, yPerColumn, yPerRow] };
  });
  return mosaic(moved, options);
}

function checkGrids(grids: readonly AnyGrid[]): void {
  checkFilledList('grids', 'a list of at least one grid', grids);
  for (const [index, grid] of grids.entries()) checkGrid(grid, `grids[${index}]`);
}
