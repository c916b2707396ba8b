import type { Affine, Bounds, GridGeometry, Point } from '../core/grid.js';
import { checkGeometry, checkPoint } from '../support/checks.js';
import { anchorIfAny } from './anchor.js';

/** The map coordinates of a cell's centre. Fractions lie between centres. */
export function cellToMap(grid: GridGeometry, column: number, row: number): Point {
  const anchor = anchorIfAny(grid);
  if (anchor) return cellToMap(anchor.whole, anchor.column + column, anchor.row + row);
  return applyAffine(grid.transform, column + 0.5, row + 0.5);
}

export interface MapToCellOptions {
  /** Keep the fractions, which makes this the exact inverse of `cellToMap`. */
  readonly fractional?: boolean;
}

/** The cell that holds a point. It is outside the grid if the point is: see `containsPoint`. */
export function mapToCell(
  grid: GridGeometry,
  point: Point,
  { fractional }: MapToCellOptions = {},
): [column: number, row: number] {
  checkPoint('point', point);
  const [column, row] = cellPosition(grid, point);
  if (fractional) return [column, row];
  return containsPosition(grid, column, row)
    ? [nearestIndex(column, grid.width), nearestIndex(row, grid.height)]
    : [Math.floor(column + 0.5), Math.floor(row + 0.5)];
}

/** Whether a point lies on the grid, its outer edge included. */
export function containsPoint(grid: GridGeometry, point: Point): boolean {
  checkPoint('point', point);
  return containsPosition(grid, ...cellPosition(grid, point));
}

/** The box round the outer edges of the grid. */
export function gridBounds(grid: GridGeometry): Bounds {
  checkGeometry(grid);
  const { width, height, transform } = grid;
  const corners = [0, height].flatMap((row) => [0, width].map((column) => applyAffine(transform, column, row)));
  const xs = corners.map(([x]) => x);
  const ys = corners.map(([, y]) => y);
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}

export function applyAffine(transform: Affine, column: number, row: number): Point {
  return [
    transform[0] + column * transform[1] + row * transform[2],
    transform[3] + column * transform[4] + row * transform[5],
  ];
}

/** A point in cell units, with cell centres at whole numbers. */
export function cellPosition(grid: GridGeometry, [x, y]: Point): [column: number, row: number] {
  const anchor = anchorIfAny(grid);
  const { width, transform, crs } = grid;
  if (anchor) {
    const [column, row] = cellPosition({ ...anchor.whole, crs }, [x, y]);
    return [column - anchor.column, row - anchor.row];
  }
  const [x0, xPerColumn, xPerRow, y0, yPerColumn, yPerRow] = transform;
  let east = x - x0;
  if (crs?.kind === 'geographic') {
    // Longitudes repeat, so -170 is found on a grid that runs from 0 to 360.
    const turn = 360 / crs.unit.degrees;
    const pastMiddle = east - (width * xPerColumn) / 2;
    if (Math.abs(pastMiddle) > turn / 2 && Math.abs(x) <= turn) east -= Math.round(pastMiddle / turn) * turn;
  }
  const north = y - y0;
  const determinant = xPerColumn * yPerRow - xPerRow * yPerColumn;
  return [
    (east * yPerRow - north * xPerRow) / determinant - 0.5,
    (north * xPerColumn - east * yPerColumn) / determinant - 0.5,
  ];
}

/** In cells: what rounding may add to a coordinate that is meant to be on a cell's edge. */
export const EDGE_TOLERANCE = 1e-6;

export function containsPosition({ width, height }: GridGeometry, column: number, row: number): boolean {
  const reach = 0.5 + EDGE_TOLERANCE;
  return column >= -reach && row >= -reach && column <= width - 1 + reach && row <= height - 1 + reach;
}

export function nearestIndex(position: number, count: number): number {
  return Math.max(0, Math.min(count - 1, Math.floor(position + 0.5)));
}

export function isRotated({ transform }: GridGeometry): boolean {
  return transform[2] !== 0 || transform[4] !== 0;
}

/** Columns run east and rows run south, with no rotation: all that the simpler formats can hold. */
export function isNorthUp(grid: GridGeometry): boolean {
  return !isRotated(grid) && grid.transform[1] > 0 && grid.transform[5] < 0;
}
