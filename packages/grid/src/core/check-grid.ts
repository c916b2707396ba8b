import { crsEquals } from '../crs/crs-equals.js';
import { cellPosition, cellToMap } from '../geometry/coordinates.js';
import { checkNumber, invalidArgument } from '../support/checks.js';
import { TerrainError } from '../support/terrain-error.js';
import { cellTypeOf, isCellArray } from './cell-types.js';
import type { Affine, AnyGrid, CellType, Grid, GridGeometry, OutOptions } from './grid.js';

export function checkTransform(transform: unknown): void {
  if (!Array.isArray(transform) || transform.length !== 6 || !transform.every(Number.isFinite)) {
    throw invalidArgument('transform', "six finite numbers in GDAL's order", transform);
  }
  const [, xPerColumn, xPerRow, , yPerColumn, yPerRow] = transform as unknown as Affine;
  if (xPerColumn * yPerRow === xPerRow * yPerColumn) {
    throw invalidArgument('transform', 'one that gives cells an area', transform);
  }
}

/** The check at the public boundary: grids are plain data, so anything may arrive. */
export function checkGrid(grid: AnyGrid, name = 'grid'): void {
  if (!isCellArray((grid as Partial<AnyGrid> | undefined)?.data)) {
    const remedy = grid instanceof Promise ? 'Await it first.' : 'Make one with createGrid or readGrid.';
    throw invalidArgument(name, 'a grid with a typed array as its data', grid, remedy);
  }
  const { width, height, data } = grid;
  checkNumber(`${name}.width`, width, { integer: true, min: 1 });
  checkNumber(`${name}.height`, height, { integer: true, min: 1 });
  if (data.length !== width * height) {
    throw invalidArgument(`The length of ${name}.data`, `${width} x ${height} = ${width * height}`, data.length);
  }
  checkTransform(grid.transform);
}

/** Checks that `other` has the same cells as `grid`, in the same place to a thousandth of a cell. */
export function checkAligned(grid: GridGeometry, other: AnyGrid, name: string): void {
  checkGrid(other, name);
  checkSameCells(grid, other, name);
}

export function checkSameCells(grid: GridGeometry, other: GridGeometry, name: string): void {
  checkSameSize(grid, other, name);
  const remedy = `Bring ${name} onto the same cells first.`;
  if (!crsEquals(grid.crs, other.crs)) {
    const [expected, received] = [grid, other].map(({ crs }) => crs?.name ?? 'no coordinate system');
    throw new TerrainError('GRID_MISMATCH', `${name} is in ${received}, but the terrain is in ${expected}.`, {
      received: other.crs,
      remedy,
    });
  }
  // Longitudes wrap on a grid round the globe, so the points keep off its seam, and both grids' go the same way.
  for (const [column, row] of [
    [-0.49, -0.49],
    [grid.width - 0.51, -0.49],
    [-0.49, grid.height - 0.51],
  ]) {
    const [columnThere, rowThere] = cellPosition(grid, cellToMap(other, column, row));
    const [columnHere, rowHere] = cellPosition(grid, cellToMap(grid, column, row));
    if (Math.hypot(columnThere - columnHere, rowThere - rowHere) > 1e-3) {
      const problem = `${name} has the transform ${other.transform.join(', ')}, but the terrain has ${grid.transform.join(', ')}.`;
      throw new TerrainError('GRID_MISMATCH', problem, { received: other.transform, remedy });
    }
  }
}

function checkSameSize({ width, height }: GridGeometry, other: GridGeometry, name: string): void {
  if (other.width === width && other.height === height) return;
  const problem = `${name} must be ${width} x ${height} cells, but is ${other.width} x ${other.height}.`;
  throw new TerrainError('GRID_MISMATCH', problem, { received: [other.width, other.height] });
}

/** Only the geometry, with no `crs` key where there is no system. */
export function geometryOf({ width, height, transform, crs }: GridGeometry): GridGeometry {
  return { width, height, transform, ...(crs && { crs }) };
}

/** The grid that a grid-to-grid function fills: fresh cells, or those of `out`. */
export function resultGrid(geometry: GridGeometry, { out }: OutOptions): Grid {
  if (out) checkOut(geometry, out, 'float32');
  return { ...geometryOf(geometry), data: out?.data ?? new Float32Array(geometry.width * geometry.height) };
}

export function checkOut(geometry: GridGeometry, out: AnyGrid, cellType: CellType): void {
  checkGrid(out, 'out');
  checkSameSize(geometry, out, 'out');
  if (cellTypeOf(out.data) !== cellType) throw invalidArgument('The cell type of out', cellType, cellTypeOf(out.data));
}
