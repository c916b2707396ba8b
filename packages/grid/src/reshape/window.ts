import { allocateCells, voidValue } from '../core/cell-types.js';
import { geometryOf } from '../core/check-grid.js';
import type { AnyGrid, Bounds, CellLimitOptions, CellType, CellWindow, GridGeometry } from '../core/grid.js';
import { applyAffine, cellPosition, EDGE_TOLERANCE, gridBounds } from '../geometry/coordinates.js';
import { checkFilledList, checkNumber, checkObject, invalidArgument } from '../support/checks.js';
import { TerrainError } from '../support/terrain-error.js';

/** The cells that a box touches, clipped to the grid. A box that misses the grid is an error. */
export function boundsToWindow(grid: GridGeometry, bounds: Bounds): CellWindow {
  checkFilledList('bounds', '[west, south, east, north]', bounds);
  const [west, south, east, north] = bounds;
  if (!(west <= east && south <= north && bounds.every(Number.isFinite))) {
    throw invalidArgument('bounds', '[west, south, east, north]', bounds);
  }
  // Corners are placed from the middle, so that a box wider than a longitude/latitude grid does not wrap in two.
  const middle = cellPosition(grid, [(west + east) / 2, (south + north) / 2]);
  const plane = { width: grid.width, height: grid.height, transform: grid.transform };
  const [middleX, middleY] = applyAffine(grid.transform, middle[0] + 0.5, middle[1] + 0.5);
  const corners = [-0.5, 0.5].flatMap((across) =>
    [-0.5, 0.5].map((up) => cellPosition(plane, [middleX + across * (east - west), middleY + up * (north - south)])),
  );
  const [[column, width], [row, height]] = [grid.width, grid.height].map((count, axis) => {
    const edges = corners.map((corner) => corner[axis] + 0.5);
    const first = Math.floor(Math.min(...edges) + EDGE_TOLERANCE);
    const end = Math.max(first + 1, Math.ceil(Math.max(...edges) - EDGE_TOLERANCE));
    return [Math.max(0, first), Math.min(count, end) - Math.max(0, first)];
  });
  if (width > 0 && height > 0) return { column, row, width, height };
  const problem = `The box ${bounds.join(', ')} misses the grid, which spans ${gridBounds(grid).join(', ')}.`;
  throw new TerrainError('OUT_OF_BOUNDS', problem, { received: bounds, remedy: 'Give west, south, east, north.' });
}

/** Its size is checked where cells are allocated. */
export function checkWindow(window: CellWindow): void {
  checkObject('window', '{ column, row, width, height }', window);
  checkNumber('column', window.column, { integer: true });
  checkNumber('row', window.row, { integer: true });
}

export function wholeWindow({ width, height }: Pick<GridGeometry, 'width' | 'height'>): CellWindow {
  return { column: 0, row: 0, width, height };
}

export function windowGeometry(grid: GridGeometry, { column, row, width, height }: CellWindow): GridGeometry {
  const [, xPerColumn, xPerRow, , yPerColumn, yPerRow] = grid.transform;
  const [x0, y0] = applyAffine(grid.transform, column, row);
  return { ...geometryOf(grid), width, height, transform: [x0, xPerColumn, xPerRow, y0, yPerColumn, yPerRow] };
}

/** What is known of a raster before its cells are read. */
export interface GridLayout extends GridGeometry {
  readonly cellType: CellType;
  /** The value that marks a void, if the cells are integers. */
  readonly nodata?: number;
}

/** A grid for a window's cells to be copied into. What lies outside the raster is already void. */
export function allocateWindow(layout: GridLayout, window: CellWindow, limit?: CellLimitOptions): AnyGrid {
  checkWindow(window);
  const { cellType, nodata } = layout;
  const { column, row, width, height } = window;
  const data = allocateCells(cellType, width, height, limit);
  if (column < 0 || row < 0 || column + width > layout.width || row + height > layout.height) {
    const fill = voidValue(cellType, nodata);
    if (fill === undefined) {
      const problem = `The window of ${width} x ${height} cells at column ${column}, row ${row} reaches outside a ${layout.width} x ${layout.height} ${cellType} grid that has no nodata value to fill it with.`;
      throw new TerrainError('OUT_OF_BOUNDS', problem, {
        received: window,
        remedy: 'Use Float32 cells, or stay inside.',
      });
    }
    data.fill(fill);
  }
  return { ...windowGeometry(layout, window), data, ...(nodata !== undefined && { nodata }) };
}

/** The common part of two windows. Its width or height is 0 or less if there is none. */
export function intersectWindows(a: CellWindow, b: CellWindow): CellWindow {
  const column = Math.max(a.column, b.column);
  const row = Math.max(a.row, b.row);
  return {
    column,
    row,
    width: Math.min(a.column + a.width, b.column + b.width) - column,
    height: Math.min(a.row + a.height, b.row + b.height) - row,
  };
}

/** Cells with the window of some larger raster that they cover. */
export interface PlacedCells {
  readonly data: AnyGrid['data'];
  readonly window: CellWindow;
}

/** Copies the cells that both windows share, within `clip` if given. */
export function copyOverlap(source: PlacedCells, target: PlacedCells, clip: CellWindow = source.window): void {
  const { column, row, width, height } = intersectWindows(intersectWindows(source.window, target.window), clip);
  const offset = ({ window }: PlacedCells, line: number): number =>
    (line - window.row) * window.width + column - window.column;
  for (let line = row; width > 0 && line < row + height; line++) {
    const start = offset(source, line);
    target.data.set(source.data.subarray(start, start + width), offset(target, line));
  }
}

/** The whole tiles that a window touches, row by row. Tiles start at cell (0, 0). */
export function tilesCovering(window: CellWindow, width: number, height: number): CellWindow[] {
  const tiles: CellWindow[] = [];
  if (window.width <= 0 || window.height <= 0) return tiles;
  for (let row = Math.floor(window.row / height) * height; row < window.row + window.height; row += height) {
    for (
      let column = Math.floor(window.column / width) * width;
      column < window.column + window.width;
      column += width
    ) {
      tiles.push({ column, row, width, height });
    }
  }
  return tiles;
}
