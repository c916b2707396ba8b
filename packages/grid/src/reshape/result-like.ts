import { allocateCells, cellTypeOf } from '../core/cell-types.js';
import { checkOut, geometryOf } from '../core/check-grid.js';
import type { AnyGrid, CellArray, CellLimitOptions, Grid } from '../core/grid.js';
import { invalidArgument } from '../support/checks.js';
import type { ProgressOptions } from '../support/progress.js';
import type { GridLayout } from './window.js';

/** For the functions that move cells about, and keep their type. */
export interface RearrangeOptions<Cells extends CellArray = CellArray> extends ProgressOptions, CellLimitOptions {
  /** A grid of the result's size and cell type, whose cells the result reuses. It may not be an input. */
  readonly out?: Grid<Cells>;
}

export function resultLike(layout: GridLayout, inputs: readonly AnyGrid[], options: RearrangeOptions): AnyGrid {
  const { width, height, cellType, nodata } = layout;
  const { out } = options;
  if (out) checkOut(layout, out, cellType);
  if (inputs.some(({ data }) => data === out?.data)) throw invalidArgument('out', 'a grid other than the input', out);
  const data = out?.data ?? allocateCells(cellType, width, height, options);
  return { ...geometryOf(layout), data, ...(nodata !== undefined && { nodata }) };
}

/** Infinite cells are voids, and a result writes those as NaN. */
export function markVoids({ data }: AnyGrid): void {
  if (!cellTypeOf(data).startsWith('float')) return;
  for (let index = 0; index < data.length; index++) if (Math.abs(data[index]) === Infinity) data[index] = NaN;
}
