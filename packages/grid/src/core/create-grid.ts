import type { Crs } from '../crs/crs.js';
import { checkNumber, checkOptions, checkPoint, invalidArgument } from '../support/checks.js';
import { allocateCells, cellTypeOf, checkCellCount, fitsCellType, isCellArray, isFloatType } from './cell-types.js';
import { checkGrid, checkTransform } from './check-grid.js';
import type { Affine, AnyGrid, CellArray, CellLimitOptions, Grid, Point } from './grid.js';

export interface CreateGridOptions<Cells extends CellArray = Float32Array> extends CellLimitOptions {
  /** The number of columns. */
  readonly width: number;
  /** The number of rows. */
  readonly height: number;
  /**
   * The cells, north row first. A typed array is used as it is, without a copy. A plain array, one value for all cells
   * or a function of the cell gives Float32 cells. Default 0.
   */
  readonly data?: Cells | readonly number[] | number | ((column: number, row: number) => number);
  /** The value in `data` that marks a void. Float cells are copied, with NaN in its place. */
  readonly nodata?: number;
  /** In map units: one size, or east-west and north-south. Default 1. */
  readonly cellSize?: number | readonly [x: number, y: number];
  /** The outer corner of the first cell. By default the south-west corner of the grid is at [0, 0]. */
  readonly northWest?: Point;
  /** In place of `cellSize` and `northWest`. */
  readonly transform?: Affine;
  /** Without one, map units are metres. */
  readonly crs?: Crs;
}

/**
 * Makes a grid: level, from values, or from a function of the cell.
 *
 * @example
 * const ramp = createGrid({ width: 100, height: 80, cellSize: 30, data: (column) => 3 * column });
 */
export function createGrid(options: CreateGridOptions): Grid;
export function createGrid<Cells extends CellArray>(options: CreateGridOptions<Cells> & { data: Cells }): Grid<Cells>;
export function createGrid(options: CreateGridOptions<CellArray>): AnyGrid {
  checkOptions(options);
  const { width, height, nodata, crs } = options;
  checkCellCount(width, height, options);
  const grid: AnyGrid = {
    width,
    height,
    transform: transformFrom(options),
    ...(crs && { crs }),
    data: cellsFrom(options),
  };
  checkGrid(grid);
  return nodata === undefined ? grid : withNodata(grid, nodata);
}

function transformFrom({ height, cellSize, northWest, transform }: CreateGridOptions<CellArray>): Affine {
  if (transform) {
    const rival = cellSize ?? northWest;
    if (rival !== undefined) throw invalidArgument('cellSize and northWest', 'left out beside a transform', rival);
    checkTransform(transform);
    return [...transform];
  }
  const [x, y] = Array.isArray(cellSize) ? (cellSize as number[]) : [cellSize ?? 1, cellSize ?? 1];
  const sizeX = checkNumber('cellSize', x, { above: 0 });
  const sizeY = checkNumber('cellSize', y, { above: 0 });
  const corner = northWest ?? [0, height * sizeY];
  checkPoint('northWest', corner);
  return [corner[0], sizeX, 0, corner[1], 0, -sizeY];
}

function cellsFrom(options: CreateGridOptions<CellArray>): CellArray {
  const { width, height, data = 0 } = options;
  if (isCellArray(data)) return data;
  if (Array.isArray(data)) {
    return Float32Array.from(data, (value: unknown, index) => {
      if (typeof value === 'number') return value;
      throw invalidArgument(`data[${index}]`, 'a number', value, 'Give one flat array, with NaN for voids.');
    });
  }
  const cells = allocateCells('float32', width, height, options);
  if (typeof data === 'number') return Object.is(data, 0) ? cells : cells.fill(data);
  if (typeof data !== 'function') throw invalidArgument('data', 'an array, a number or a function', data);
  for (let row = 0, index = 0; row < height; row++) {
    for (let column = 0; column < width; column++) cells[index++] = data(column, row);
  }
  return cells;
}

function withNodata(grid: AnyGrid, nodata: number): AnyGrid {
  const cellType = cellTypeOf(grid.data);
  if (isFloatType(cellType)) {
    const stored = cellType === 'float32' ? Math.fround(nodata) : nodata;
    return { ...grid, data: grid.data.map((value) => (value === stored ? NaN : value)) };
  }
  if (!fitsCellType(nodata, cellType)) throw invalidArgument('nodata', `a value that ${cellType} can hold`, nodata);
  return { ...grid, nodata };
}
