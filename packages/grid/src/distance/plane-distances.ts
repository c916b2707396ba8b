import type { Grid } from '../core/grid.js';
import type { CellSpacing } from '../geometry/ground.js';
import { createProgress, type ProgressOptions } from '../support/progress.js';
import type { MarkRow } from './mark-row.js';

/**
 * Finds the nearest target in each column, and then along each row the lower envelope of the parabolas that those give
 * (Felzenszwalb and Huttenlocher 2012).
 */
export function planeDistances(result: Grid, markRow: MarkRow, spacing: CellSpacing, options: ProgressOptions): void {
  const { width, height, data } = result;
  const progress = createProgress(options, 4 * height);
  const rowOf = (row: number): Float32Array => data.subarray(row * width, (row + 1) * width);
  const marks = new Int8Array(width);
  const rowsAway = new Float64Array(width).fill(Infinity);
  for (let row = 0; row < height; row++) {
    markRow(row, marks);
    stepDown(rowOf(row), marks, rowsAway);
    progress(row + 1);
  }
  const envelope = { sites: new Int32Array(width), keys: new Float64Array(width) };
  rowsAway.fill(Infinity);
  for (let row = height - 1; row >= 0; row--) {
    stepUp(rowOf(row), rowsAway);
    spreadAlong(rowOf(row), rowsAway, spacing, envelope);
    progress(height + 3 * (height - row));
  }
}

function stepDown(cells: Float32Array, marks: Int8Array, rowsAway: Float64Array): void {
  for (let column = 0; column < cells.length; column++) {
    const away = marks[column] === 0 ? 0 : rowsAway[column] + 1;
    rowsAway[column] = away;
    cells[column] = away * marks[column];
  }
}

function stepUp(cells: Float32Array, rowsAway: Float64Array): void {
  for (let column = 0; column < cells.length; column++) {
    const above = Math.abs(cells[column]);
    const below = rowsAway[column] + 1;
    rowsAway[column] = above < below ? above : below;
  }
}

/**
 * In columns, the squared distance from column c to site s is c² - 2 c s + key, with key = s² + (rows away)². So the
 * sites that matter are the lower convex hull of the points (s, key), which needs no division.
 */
function spreadAlong(
  cells: Float32Array,
  rowsAway: Float64Array,
  { x, y }: CellSpacing,
  { sites, keys }: { sites: Int32Array; keys: Float64Array },
): void {
  const stretch = (y / x) ** 2;
  let last = -1;
  for (let site = 0; site < cells.length; site++) {
    const away = rowsAway[site];
    if (away === Infinity) continue;
    const key = site * site + stretch * away * away;
    while (last > 0) {
      const before = (keys[last] - keys[last - 1]) * (site - sites[last]);
      if (before < (key - keys[last]) * (sites[last] - sites[last - 1])) break;
      last--;
    }
    sites[++last] = site;
    keys[last] = key;
  }
  if (last < 0) return void cells.fill(NaN);
  for (let column = 0, at = 0; column < cells.length; column++) {
    while (at < last && keys[at + 1] - keys[at] < 2 * column * (sites[at + 1] - sites[at])) at++;
    const across = x * (column - sites[at]);
    const down = y * rowsAway[sites[at]];
    cells[column] = cells[column] < 0 ? NaN : Math.sqrt(across * across + down * down);
  }
}
