import { cellTypeOf, voidValue } from '../core/cell-types.js';
import type { AnyGrid, CellType, CellWindow } from '../core/grid.js';
import { clashingSurfaces, crsEquals } from '../crs/crs-equals.js';
import { cellPosition, cellToMap } from '../geometry/coordinates.js';
import { TerrainError } from '../support/terrain-error.js';
import { type GridLayout, windowGeometry } from './window.js';

/** The raster that covers all the parts, and the window that each takes in it. `names` are for errors. */
export function mosaicLayout(
  parts: readonly GridLayout[],
  names = parts.map((_, index) => (index === 0 ? 'the first' : `Part ${index + 1}`)),
): { layout: GridLayout; places: CellWindow[] } {
  const places = parts.map((part, index) => placeOn(parts[0], part, names[0], names[index]));
  checkOneSurface(parts);
  const whole = places.reduce(enclose);
  return {
    layout: { ...windowGeometry(parts[0], whole), ...commonCells(parts) },
    places: places.map((place) => ({ ...place, column: place.column - whole.column, row: place.row - whole.row })),
  };
}

/** Heights above different datums differ by up to 100 m, and once in one grid they cannot be told apart. */
function checkOneSurface(parts: readonly GridLayout[]): void {
  const clash = clashingSurfaces(parts);
  if (!clash) return;
  throw new TerrainError('GRID_MISMATCH', `One grid cannot hold both ${clash[0].name} and ${clash[1].name}.`, {
    received: clash[1],
    remedy: 'First warp the parts to one vertical datum; allowUnknownShift keeps their heights as they are.',
  });
}

/** The window that a part takes among the cells of the first. */
function placeOn(first: GridLayout, part: GridLayout, firstName: string, name: string): CellWindow {
  const fail = (problem: string): never => {
    throw new TerrainError('GRID_MISMATCH', `${name} ${problem}.`, { remedy: 'First warp the parts to one grid.' });
  };
  if (!crsEquals(first.crs, part.crs))
    fail(`is in ${part.crs?.name ?? 'no system'}, but ${firstName} is in ${first.crs?.name ?? 'none'}`);
  const [column, row] = cellPosition(first, cellToMap(part, 0, 0)).map(Math.round);
  const { width, height } = part;
  const placed = windowGeometry(first, { column, row, width, height });
  for (const [across, down] of [
    [0, 0],
    [width - 1, 0],
    [0, height - 1],
    [-0.5, -0.5],
  ]) {
    const [there, below] = cellPosition(placed, cellToMap(part, across, down));
    if (Math.hypot(there - across, below - down) > 0.01)
      fail(`has cells that do not line up with those of ${firstName}: its transform is ${part.transform.join(', ')}`);
  }
  return { column, row, width, height };
}

function enclose(a: CellWindow, b: CellWindow): CellWindow {
  const column = Math.min(a.column, b.column);
  const row = Math.min(a.row, b.row);
  const width = Math.max(a.column + a.width, b.column + b.width) - column;
  return { column, row, width, height: Math.max(a.row + a.height, b.row + b.height) - row };
}

/** Integers stay integers only if every part marks voids alike; otherwise, floats wide enough for all. */
function commonCells(parts: readonly GridLayout[]): { cellType: CellType; nodata?: number } {
  const { cellType, nodata } = parts[0];
  if (nodata !== undefined && parts.every((each) => each.cellType === cellType && each.nodata === nodata))
    return { cellType, nodata };
  return { cellType: parts.some((each) => /int32|64/.test(each.cellType)) ? 'float64' : 'float32' };
}

/** Copies the valid cells. */
export function overlay(
  { width, height, data, nodata = NaN }: AnyGrid,
  target: AnyGrid,
  left: number,
  top: number,
): void {
  const cells = target.data;
  for (let row = 0; row < height; row++) {
    const shift = (top + row) * target.width + left - row * width;
    for (let at = row * width; at < (row + 1) * width; at++) {
      if (data[at] !== nodata && Number.isFinite(data[at])) cells[at + shift] = data[at];
    }
  }
}

export function clearCells({ data, nodata }: AnyGrid): void {
  data.fill(voidValue(cellTypeOf(data), nodata) ?? 0);
}
