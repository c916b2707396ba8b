import type { GridGeometry } from '../core/grid.js';
import { type Functions, kernel } from '../generated/window.js';
import { carve } from '../kernel/carve.js';
import { createProgress, type ProgressOptions } from '../support/progress.js';
import { largest, type WindowOptions, windowReach } from './window-reach.js';

/** The kernel at work, and a row of Float32 cells in its memory. */
export interface WindowTools {
  readonly functions: Functions;
  readonly heights: Float32Array;
}

/** In both arrays, channel k of a column is at `column * channels + k`. They are only lent for the call. */
export interface WindowJob {
  /** How many values each cell has. They are worked on in pairs. */
  readonly channels: 2 | 4 | 6 | 8;
  /** Sets every channel of every cell of a row: 0 for a cell that is to be left out of a sum. Rows come once, in order. */
  readonly load: (row: number, values: Float64Array, tools: WindowTools) => void;
  /** Takes the totals of the windows centred on a row. That row has been loaded, so it may be overwritten. */
  readonly store: (row: number, totals: Float64Array, tools: WindowTools) => void;
}

/**
 * Float64 sums over the window of every cell, clipped at the edges, at a cost that does not depend on the radius. Only
 * the rows of one window are held. A sum's rounding comes from its own terms alone.
 */
export function windowSums(grid: GridGeometry, options: WindowOptions & ProgressOptions, job: WindowJob): void {
  slideWindow(grid, options, 'sum', job);
}

/**
 * Down the grid the window is a queue of two stacks. Each row above `split` holds the total from itself down to the
 * split, and `newer` holds that of the rows from there on. When the window's top reaches the split, the split moves.
 */
export function slideWindow(
  grid: GridGeometry,
  options: WindowOptions & ProgressOptions,
  fold: 'sum' | 'least',
  { channels, load, store }: WindowJob,
): void {
  const { width, height } = grid;
  const { columns, rows } = windowReach(grid, options);
  const progress = createProgress(options, height);
  const least = fold === 'least';
  const empty = least ? Infinity : 0;
  const length = width * channels;
  // One cell spare, since kernels take two at a time.
  const stride = length + channels;
  const padding = largest(columns) * channels;
  const ringRows = Math.min(height, 2 * largest(rows) + 1);
  const lineLength = stride + 2 * padding;

  kernel.use(2 * ((ringRows + 2) * stride + 2 * lineLength), (functions, memory) => {
    const take = carve(memory);
    const ring = Array.from({ length: ringRows }, () => take(stride).subarray(0, length));
    const newer = take(stride).fill(empty);
    const line = take(lineLength).fill(empty).subarray(padding);
    const totals = take(lineLength).subarray(0, length);
    const tools = { functions, heights: new Float32Array(memory.buffer, take(stride).byteOffset, width) };
    const slot = (row: number): Float64Array => ring[row % ringRows];
    const join = (target: Float64Array, a: Float64Array, b: Float64Array): void =>
      functions.joinRows(least, target.byteOffset, a.byteOffset, b.byteOffset, 8 * length);

    for (let row = 0, loaded = 0, split = 0; row < height; row++) {
      const top = Math.max(0, row - rows[row]);
      for (const end = Math.min(height, row + rows[row] + 1); loaded < end; loaded++) {
        load(loaded, slot(loaded), tools);
        join(newer, newer, slot(loaded));
      }
      if (top >= split) {
        for (let above = loaded - 2; above >= top; above--) join(slot(above), slot(above), slot(above + 1));
        split = loaded;
        newer.fill(empty);
      }
      join(line, slot(top), newer);
      const step = 8 * channels;
      const first = line.byteOffset - columns[row] * step;
      functions.slideAlong(least, totals.byteOffset, first, 8 * length, (2 * columns[row] + 1) * step, step);
      store(row, totals, tools);
      progress(row + 1);
    }
  });
}
