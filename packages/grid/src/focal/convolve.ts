import { copyAsFloat32, toFloat32 } from '../core/cells.js';
import { resultGrid } from '../core/check-grid.js';
import type { AnyGrid, Grid, OutOptions } from '../core/grid.js';
import { checkLimits, checkNumber, checkOptions, invalidArgument } from '../support/checks.js';
import { createProgress, type ProgressOptions } from '../support/progress.js';

/** A neighbour, so many columns to the right and rows down, with its weight. */
export type Tap = readonly [columns: number, rows: number, weight: number];

export interface ConvolveOptions extends OutOptions, ProgressOptions {
  /** An odd number of rows of an odd length, laid on the grid as they are written, with the middle on the cell. */
  readonly weights?: readonly (readonly number[])[];
  /** In place of `weights`: any neighbours. */
  readonly taps?: readonly Tap[];
  /** Divide by the sum of the weights. Default true, but weights that sum to 0 are never averaged. */
  readonly average?: boolean;
  /** Cells below this are left as they are. They still count as neighbours. */
  readonly min?: number;
  /** Likewise for cells above this. */
  readonly max?: number;
  /** Go row by row, with each cell seeing the new values of those before it. Default false. */
  readonly sequential?: boolean;
}

/**
 * Replaces each cell by a weighted sum of its neighbours. An average leaves out the taps that fall on voids or beyond
 * the edge, and keeps the cell if no weight remains; in a plain sum those taps take the cell's own value. A void stays
 * a void.
 *
 * @example
 * const streaked = convolve(dem, { weights: [[1, 2, 4, 2, 1]] });
 */
export function convolve(grid: AnyGrid, options: ConvolveOptions): Grid {
  checkOptions(options);
  const input = toFloat32(grid).data;
  const { width, height } = grid;
  const taps = tapsOf(options);
  const [min, max] = checkLimits(options);
  const result = resultGrid(grid, options);
  const progress = createProgress(options, height);
  const [{ data }, { sequential }] = [result, options];
  if (sequential) copyAsFloat32(grid, 0, data.length, data, 0);
  const cells = sequential ? data : input.buffer === data.buffer ? input.slice() : input;

  const offsets = Int32Array.from(taps, ([columns, rows]) => rows * width + columns);
  const weights = Float64Array.from(taps, ([, , weight]) => weight);
  const [across, down] = [0, 1].map((axis) => taps.reduce((most, tap) => Math.max(most, Math.abs(tap[axis])), 0));
  const whole = weights.reduce((sum, weight) => sum + weight, 0);
  const negligible = 1e-9 * weights.reduce((sum, weight) => sum + Math.abs(weight), 0);
  const isAverage = (options.average ?? true) && Math.abs(whole) > negligible;

  const withGaps = (column: number, row: number, own: number): number => {
    let sum = 0;
    let present = 0;
    for (let tap = 0; tap < taps.length; tap++) {
      const x = column + taps[tap][0];
      const y = row + taps[tap][1];
      if (x < 0 || y < 0 || x >= width || y >= height || !Number.isFinite(cells[y * width + x])) continue;
      sum += weights[tap] * cells[y * width + x];
      present += weights[tap];
    }
    if (!isAverage) return sum + (whole - present) * own;
    return present * Math.sign(whole) > negligible ? sum / present : own;
  };

  const sums = new Float64Array(width);
  for (let row = 0, index = 0; row < height; row++) {
    // A sum that is NaN sends its cell the careful way.
    const [first, end] = row >= down && row < height - down ? [across, width - across] : [0, 0];
    sums.fill(NaN).fill(0, first, Math.max(first, end));
    if (!sequential) addTaps(sums, first, end, cells, index, offsets, weights);
    for (let column = 0; column < width; column++, index++) {
      let value = cells[index];
      if (Number.isFinite(value) && value >= min && value <= max) {
        let sum = sums[column];
        if (sequential && sum === 0)
          for (let tap = 0; tap < offsets.length; tap++) sum += weights[tap] * cells[index + offsets[tap]];
        value = Number.isFinite(sum) ? sum / (isAverage ? whole : 1) : withGaps(column, row, value);
      }
      data[index] = Number.isFinite(Math.fround(value)) ? value : NaN;
    }
    progress(row + 1);
  }
  return result;
}

/** For the columns from `first` to `end` of the row that begins at `start`. Three taps a pass save loads and stores. */
function addTaps(
  sums: Float64Array,
  first: number,
  end: number,
  cells: Float32Array,
  start: number,
  offsets: Int32Array,
  weights: Float64Array,
): void {
  let tap = 0;
  for (; tap + 3 <= offsets.length; tap += 3) {
    const [a, b, c] = [start + offsets[tap], start + offsets[tap + 1], start + offsets[tap + 2]];
    const [ofA, ofB, ofC] = [weights[tap], weights[tap + 1], weights[tap + 2]];
    for (let at = first; at < end; at++)
      sums[at] = sums[at] + ofA * cells[a + at] + ofB * cells[b + at] + ofC * cells[c + at];
  }
  for (; tap < offsets.length; tap++) {
    const [from, weight] = [start + offsets[tap], weights[tap]];
    for (let at = first; at < end; at++) sums[at] += weight * cells[from + at];
  }
}

function tapsOf({ weights, taps }: ConvolveOptions): readonly Tap[] {
  if (taps && weights) throw invalidArgument('taps', 'left out beside weights', taps);
  const all = taps ?? tapsOfRows(weights);
  if (!isList(all) || all.length === 0) throw invalidArgument('taps', 'a list of [columns, rows, weight]', all);
  for (const tap of all) {
    if (!Number.isInteger(tap[0]) || !Number.isInteger(tap[1]))
      throw invalidArgument('A tap', '[columns, rows, weight], in whole cells', tap);
    checkNumber('A weight', tap[2]);
  }
  return all.filter(([, , weight]) => weight !== 0);
}

function tapsOfRows(rows: ConvolveOptions['weights']): Tap[] {
  const isOdd = (list: readonly unknown[]): boolean => isList(list) && list.length % 2 === 1;
  if (!rows || !isOdd(rows) || !rows.every((row) => isOdd(row) && row.length === rows[0].length))
    throw invalidArgument('weights', 'an odd number of rows, all of one odd length', rows);
  return rows.flatMap((row, y) => row.map((weight, x): Tap => [x - (row.length >> 1), y - (rows.length >> 1), weight]));
}

/** `Array.isArray`, without its loss of the items' type. */
const isList: (value: unknown) => boolean = Array.isArray;
