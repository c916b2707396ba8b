import { cellValue } from '../core/cell-types.js';
import type { AnyGrid } from '../core/grid.js';
import { nearestIndex } from '../geometry/coordinates.js';
import { checkChoice } from '../support/checks.js';

/**
 * - `nearest`: the cell that holds the point.
 * - `bilinear`: between the four nearest centres.
 * - `triangular`: on the triangles that split each square of centres from north-west to south-east.
 * - `bicubic`: Catmull-Rom through 16 centres; smooth, but may overshoot.
 */
export type SampleMethod = 'nearest' | 'bilinear' | 'triangular' | 'bicubic';

/** Takes a position on the grid in cell units, with centres at whole numbers. */
export type Interpolator = (grid: AnyGrid, column: number, row: number) => number;

const nearest: Interpolator = (grid, column, row) =>
  cellValue(grid, nearestIndex(row, grid.height) * grid.width + nearestIndex(column, grid.width));

/** Blends the four centres round a position. `cross` is the weight of the south-east one, which fixes the others. */
function blend(grid: AnyGrid, column: number, row: number, cross: (across: number, down: number) => number): number {
  if (Number.isNaN(nearest(grid, column, row))) return NaN;
  const x = Math.max(0, Math.min(grid.width - 1, column));
  const y = Math.max(0, Math.min(grid.height - 1, row));
  const across = x - Math.floor(x);
  const down = y - Math.floor(y);
  const first = Math.floor(y) * grid.width + Math.floor(x);
  const southEast = cross(across, down);
  let sum = 0;
  let total = 0;
  for (let corner = 0; corner < 4; corner++) {
    let weight = southEast;
    if (corner === 0) weight += 1 - across - down;
    else if (corner < 3) weight = (corner === 1 ? across : down) - southEast;
    const value = weight > 0 ? cellValue(grid, first + (corner & 1) + (corner >> 1) * grid.width) : NaN;
    if (Number.isNaN(value)) continue;
    sum += weight * value;
    total += weight;
  }
  return total > 0 ? sum / total : nearest(grid, column, row);
}

const product = (across: number, down: number): number => across * down;
const bilinear: Interpolator = (grid, column, row) => blend(grid, column, row, product);
const triangular: Interpolator = (grid, column, row) => blend(grid, column, row, Math.min);

const bicubic: Interpolator = (grid, column, row) => {
  const left = Math.floor(column);
  const top = Math.floor(row);
  if (left < 1 || top < 1 || left > grid.width - 3 || top > grid.height - 3) return bilinear(grid, column, row);
  const { width } = grid;
  const at = top * width + left;
  const across = column - left;
  const value = catmullRom(
    cubicAlongRow(grid, at - width, across),
    cubicAlongRow(grid, at, across),
    cubicAlongRow(grid, at + width, across),
    cubicAlongRow(grid, at + 2 * width, across),
    row - top,
  );
  return Number.isFinite(value) ? value : bilinear(grid, column, row);
};

function cubicAlongRow({ data, nodata }: AnyGrid, at: number, across: number): number {
  if (nodata !== undefined && data.subarray(at - 1, at + 3).includes(nodata)) return NaN;
  return catmullRom(data[at - 1], data[at], data[at + 1], data[at + 2], across);
}

export function catmullRom(a: number, b: number, c: number, d: number, t: number): number {
  return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
}

const INTERPOLATORS = { nearest, bilinear, triangular, bicubic };

export const SAMPLE_METHODS: readonly SampleMethod[] = ['nearest', 'bilinear', 'triangular', 'bicubic'];

export function interpolator(method: SampleMethod = 'bilinear'): Interpolator {
  return INTERPOLATORS[checkChoice('method', method, SAMPLE_METHODS)];
}
