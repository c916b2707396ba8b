import type { AnyGrid } from '@terrain/grid';
import { cellValue, checkGrid, NEIGHBOURS } from '@terrain/grid/internal';

/** How often each exact value occurs, as for the classes of a landform map. */
export interface Frequencies {
  /** Every distinct value, rising. */
  readonly values: Float64Array;
  /** The number of cells with each of `values`. */
  readonly counts: Uint32Array;
}

/**
 * How often each value occurs among the valid cells. For measured heights, which seldom repeat, see `histogram`.
 *
 * @example
 * const { values, counts } = frequencies(geomorphons(dem));
 */
export function frequencies(grid: AnyGrid): Frequencies {
  checkGrid(grid);
  const cells = new Float64Array(grid.data.length);
  let length = 0;
  for (let index = 0; index < cells.length; index++) {
    const value = cellValue(grid, index);
    // Adding 0 turns -0 into 0.
    if (!Number.isNaN(value)) cells[length++] = value + 0;
  }
  const sorted = cells.subarray(0, length).sort();
  const values = sorted.filter((value, index) => index === 0 || value !== sorted[index - 1]);
  const counts = new Uint32Array(values.length);
  for (let index = 0, distinct = 0; index < length; index++) {
    if (sorted[index] !== values[distinct]) distinct++;
    counts[distinct]++;
  }
  return { values, counts };
}

/** The commonest value of the valid cells, or all that tie for it, rising. */
export function modes(grid: AnyGrid): number[] {
  const { values, counts } = frequencies(grid);
  const most = counts.reduce((a, b) => Math.max(a, b), 0);
  return Array.from(values.filter((_, index) => counts[index] === most));
}

/**
 * How much the commonest height pools, as in a lake or a playa: the share of the cells at a mode that touch another of
 * the same height, by a side or a corner. From 0 to 1, and NaN if there is no valid cell.
 */
export function contiguousModality(grid: AnyGrid): number {
  return pooledShare(grid, modes(grid));
}

/** `contiguousModality` for a caller that has the modes already, as they cost a sort. */
export function pooledShare(grid: AnyGrid, gridModes: readonly number[]): number {
  const modal = Float64Array.from(gridModes);
  const { width, height } = grid;
  const adjacent = NEIGHBOURS.slice(0, 8);
  let count = 0;
  let pooled = 0;
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const value = cellValue(grid, row * width + column);
      if (!isAmong(modal, value)) continue;
      count++;
      const touches = adjacent.some(([across, down]) => {
        const [x, y] = [column + across, row + down];
        return x >= 0 && x < width && y >= 0 && y < height && grid.data[y * width + x] === value;
      });
      if (touches) pooled++;
    }
  }
  return pooled / count;
}

function isAmong(rising: Float64Array, value: number): boolean {
  return rising[placeAmong(rising, value)] === value;
}

/** The index of the first of some rising values that is not below `value`. */
export function placeAmong(rising: Float64Array, value: number): number {
  let low = 0;
  for (let high = rising.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (rising[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
