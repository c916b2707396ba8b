import { checkNumber } from '../support/checks.js';
import { TerrainError } from '../support/terrain-error.js';
import type { AnyGrid, CellArray, CellLimitOptions, CellType } from './grid.js';

export const CELL_ARRAYS = {
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  float32: Float32Array,
  float64: Float64Array,
} as const;

export const DEFAULT_MAX_CELLS = 2 ** 28;

/** Goes by the array's tag, because `instanceof` fails on arrays from another realm. */
export function isCellArray(value: unknown): value is CellArray {
  return ArrayBuffer.isView(value) && Object.hasOwn(CELL_ARRAYS, cellTypeOf(value as CellArray));
}

/** The name of an array's cell type. */
export function cellTypeOf(data: CellArray): CellType {
  return Object.prototype.toString.call(data).slice('[object '.length, -'Array]'.length).toLowerCase() as CellType;
}

export function isFloatType(cellType: CellType): boolean {
  return cellType === 'float32' || cellType === 'float64';
}

/** Whether an integer cell type can hold the value. */
export function fitsCellType(value: number, cellType: CellType): boolean {
  return CELL_ARRAYS[cellType].of(value)[0] === value;
}

/** What a void is stored as: NaN, an integer grid's `nodata`, or undefined if the grid cannot hold voids. */
export function voidValue(cellType: CellType, nodata: number | undefined): number | undefined {
  return isFloatType(cellType) ? NaN : nodata;
}

/** The cell at an index, or NaN for a void. */
export function cellValue({ data, nodata }: AnyGrid, index: number): number {
  const value = data[index];
  return value === nodata || !Number.isFinite(value) ? NaN : value;
}

export function checkCellCount(width: number, height: number, { maxCells }: CellLimitOptions = {}): void {
  checkNumber('width', width, { integer: true, min: 1 });
  checkNumber('height', height, { integer: true, min: 1 });
  const limit = checkNumber('maxCells', maxCells ?? DEFAULT_MAX_CELLS, { min: 1 });
  if (width * height > limit) {
    throw new TerrainError('LIMIT_EXCEEDED', `${width} x ${height} cells are over the limit of ${limit} in one grid.`, {
      received: width * height,
      remedy: 'Work on a smaller window, or raise maxCells.',
    });
  }
}

/** Zeroed cells, after checking the size against the limit. */
export function allocateCells(cellType: CellType, width: number, height: number, limit?: CellLimitOptions): CellArray {
  checkCellCount(width, height, limit);
  try {
    return new CELL_ARRAYS[cellType](width * height);
  } catch (cause) {
    throw new TerrainError('LIMIT_EXCEEDED', `${width} x ${height} cells do not fit in memory.`, {
      received: width * height,
      remedy: 'Work on a smaller window.',
      cause,
    });
  }
}
