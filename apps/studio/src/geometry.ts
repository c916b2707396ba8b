import { cellSpacing, cellToMap, mapToCell, type Crs, crsEquals, type GridGeometry, type Point } from '@terrain/grid';

export function sameSystem(a?: Crs, b?: Crs): boolean {
  return a && b ? crsEquals(a, b) : a === b;
}

export function sameCells(a: GridGeometry, b: GridGeometry): boolean {
  return (
    a.width === b.width &&
    a.height === b.height &&
    a.transform.join() === b.transform.join() &&
    sameSystem(a.crs, b.crs)
  );
}

/** Metres across and down. */
export function groundSize(grid: GridGeometry): Point {
  const { x, y } = cellSpacing(grid);
  return [grid.width * x, grid.height * y];
}

/** The map point at shares of the way across and down a grid. */
export function shareToMap(grid: GridGeometry, [across, down]: Point): Point {
  return cellToMap(grid, across * grid.width - 0.5, down * grid.height - 0.5);
}

/** The inverse of `shareToMap`. */
export function mapToShare(grid: GridGeometry, point: Point): Point {
  const [column, row] = mapToCell(grid, point, { fractional: true });
  return [(column + 0.5) / grid.width, (row + 0.5) / grid.height];
}
