import { cellValue } from '../core/cell-types.js';
import type { AnyGrid } from '../core/grid.js';
import { catmullRom } from '../sampling/interpolate.js';

/**
 * Interpolates along the grid's rows once each, at the given columns, and then between those rows. The function that it
 * returns fills one row of a result. It leaves NaN near voids and edges, which need more care.
 */
export function rowResampler(
  grid: AnyGrid,
  columns: Float64Array,
  method: 'bilinear' | 'bicubic',
): (row: number, cells: Float32Array) => void {
  const isCubic = method === 'bicubic';
  const recent = Array.from({ length: 4 }, () => ({ row: NaN, values: new Float64Array(columns.length) }));
  // Two voids on each side.
  const line = new Float64Array(grid.width + 4).fill(NaN);
  const along = (row: number): Float64Array => {
    const kept = recent[row & 3];
    if (kept.row === row) return kept.values;
    kept.row = row;
    if (row < 0 || row >= grid.height) return kept.values.fill(NaN);
    for (let column = 0; column < grid.width; column++) line[column + 2] = cellValue(grid, row * grid.width + column);
    for (let index = 0; index < columns.length; index++) {
      const left = Math.floor(columns[index]);
      const [at, across] = [left + 2, columns[index] - left];
      kept.values[index] = isCubic
        ? catmullRom(line[at - 1], line[at], line[at + 1], line[at + 2], across)
        : line[at] + across * (line[at + 1] - line[at]);
    }
    return kept.values;
  };
  return (row, cells) => {
    const top = Math.floor(row);
    const down = row - top;
    const [upper, lower] = [along(top), along(top + 1)];
    if (!isCubic) {
      for (let at = 0; at < cells.length; at++) cells[at] = upper[at] + down * (lower[at] - upper[at]);
      return;
    }
    const [above, below] = [along(top - 1), along(top + 2)];
    for (let at = 0; at < cells.length; at++) cells[at] = catmullRom(above[at], upper[at], lower[at], below[at], down);
  };
}
