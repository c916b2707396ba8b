import { checkGeometry, invalidArgument } from '../support/checks.js';
import { TerrainError } from '../support/terrain-error.js';
import { CELL_ARRAYS, cellTypeOf, cellValue, fitsCellType, isFloatType, voidValue } from './cell-types.js';
import { checkGrid, geometryOf, resultGrid } from './check-grid.js';
import type { AnyGrid, CellArray, Grid, OutOptions } from './grid.js';

/** The value of a cell, or NaN for a void. A cell outside the grid is an error. */
export function getCell(grid: AnyGrid, column: number, row: number): number {
  return cellValue(grid, cellIndex(grid, column, row));
}

/** Changes a cell in place. NaN makes it a void. A value that an integer grid cannot hold is an error. */
export function setCell(grid: AnyGrid, column: number, row: number, value: number): void {
  const index = cellIndex(grid, column, row);
  const cellType = cellTypeOf(grid.data);
  const stored = Number.isNaN(value) ? voidValue(cellType, grid.nodata) : value;
  if (stored === undefined || !(isFloatType(cellType) || fitsCellType(stored, cellType))) {
    throw invalidArgument('value', `one that this ${cellType} grid can hold`, value, 'Convert it with toFloat32.');
  }
  grid.data[index] = stored;
}

function cellIndex(grid: AnyGrid, column: number, row: number): number {
  checkGeometry(grid);
  const { width, height } = grid;
  if (Number.isInteger(column) && Number.isInteger(row) && column >= 0 && row >= 0 && column < width && row < height) {
    return row * width + column;
  }
  throw new TerrainError('OUT_OF_BOUNDS', `There is no cell at column ${column}, row ${row}.`, {
    received: [column, row],
    remedy: `Columns are whole numbers from 0 to ${width - 1}, and rows from 0 to ${height - 1}.`,
  });
}

/** A grid with its own copy of the cells. */
export function cloneGrid<Cells extends CellArray>(grid: Grid<Cells>): Grid<Cells> {
  checkGrid(grid);
  // Not slice(), which on a Node.js Buffer shares the memory.
  return { ...grid, data: new CELL_ARRAYS[cellTypeOf(grid.data)](grid.data) as Cells };
}

/**
 * Applies a function to every valid cell. Voids stay voids, and returning NaN makes one.
 *
 * @example
 * const land = mapGrid(dem, (height) => (height > 0 ? height : NaN));
 */
export function mapGrid(
  grid: AnyGrid,
  valueOf: (value: number, column: number, row: number) => number,
  options: OutOptions = {},
): Grid {
  checkGrid(grid);
  if (typeof (valueOf as unknown) !== 'function') throw invalidArgument('valueOf', 'a function', valueOf);
  const result = resultGrid(grid, options);
  for (let row = 0, index = 0; row < grid.height; row++) {
    for (let column = 0; column < grid.width; column++, index++) {
      const value = cellValue(grid, index);
      result.data[index] = Number.isNaN(value) ? NaN : valueOf(value, column, row);
    }
  }
  return result;
}

/** The grid as Float32 with NaN for voids. A Float32 grid is returned as it is. */
export function toFloat32(grid: AnyGrid): Grid {
  checkGrid(grid);
  if (cellTypeOf(grid.data) === 'float32' && grid.nodata === undefined) return grid as Grid;
  const data = new Float32Array(grid.data.length);
  copyAsFloat32(grid, 0, data.length, data, 0);
  return { ...geometryOf(grid), data };
}

/** Copies a run of cells, putting NaN for the grid's `nodata`. */
export function copyAsFloat32(grid: AnyGrid, start: number, count: number, target: Float32Array, offset: number): void {
  const { nodata } = grid;
  const cells = grid.data.subarray(start, start + count);
  target.set(cells, offset);
  if (nodata === undefined) return;
  for (let index = 0; index < count; index++) if (cells[index] === nodata) target[offset + index] = NaN;
}

/** The lowest and highest valid cells of a grid. */
export interface HeightRange {
  readonly min: number;
  readonly max: number;
}

/** The lowest and highest valid cells, or undefined if all are voids. */
export function heightRange(grid: AnyGrid): HeightRange | undefined {
  checkGrid(grid);
  let min = Infinity;
  let max = -Infinity;
  const { data } = grid;
  for (let index = 0; index < data.length; index++) {
    // Nearly every cell lies within the range so far, and then it does not matter whether it is a void.
    if (data[index] >= min && data[index] <= max) continue;
    const value = cellValue(grid, index);
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return min <= max ? { min, max } : undefined;
}
