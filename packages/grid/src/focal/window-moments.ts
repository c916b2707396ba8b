import { copyAsFloat32 } from '../core/cells.js';
import { checkGrid, resultGrid } from '../core/check-grid.js';
import type { AnyGrid, Grid } from '../core/grid.js';
import type { FocalOptions } from './focal.js';
import { windowSums } from './slide-window.js';

/**
 * Maps each valid cell to a function of its window's valid cells, itself included: their count, Σ(z - centre) and
 * Σ(z - centre)². The sample variance is (squares - sum² / count) / (count - 1). `out` may be the input.
 *
 * Each z² is summed as two halves of 24 bits, which Float64 adds without rounding where heights are alike. So the large
 * terms cancel exactly: level ground gives 0 at any height, and a millimetre of relief is not lost on a summit.
 */
export function mapWindowMoments(
  grid: AnyGrid,
  options: FocalOptions,
  valueOf: (count: number, sum: number, squares: number) => number,
): Grid {
  checkGrid(grid);
  const { width } = grid;
  const result = resultGrid(grid, options);
  windowSums(grid, options, {
    channels: 4,
    load(row, values, { heights }) {
      copyAsFloat32(grid, row * width, width, heights, 0);
      for (let column = 0, at = 0; column < width; column++, at += 4) {
        const isValid = Number.isFinite(heights[column]);
        const z = isValid ? heights[column] : 0;
        const upper = upperHalf(z * z);
        values[at] = isValid ? 1 : 0;
        values[at + 1] = z;
        values[at + 2] = upper;
        values[at + 3] = z * z - upper;
      }
    },
    store(row, totals, { heights }) {
      copyAsFloat32(grid, row * width, width, heights, 0);
      const { data } = result;
      for (let column = 0, at = 0; column < width; column++, at += 4) {
        const z = heights[column];
        const count = totals[at];
        const sum = totals[at + 1] - count * z;
        const upper = upperHalf(z * z);
        const squares = totals[at + 2] - count * upper + (totals[at + 3] - count * (z * z - upper)) - 2 * z * sum;
        data[row * width + column] = Number.isFinite(z) ? valueOf(count, sum, squares > 0 ? squares : 0) : NaN;
      }
    },
  });
  return result;
}

/** The first 24 bits (Veltkamp's split). Unlike `Math.fround`, it does not overflow on the square of a Float32. */
function upperHalf(value: number): number {
  const scaled = value * 536870913;
  return scaled - (scaled - value);
}
