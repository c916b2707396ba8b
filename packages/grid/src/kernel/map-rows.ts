import { copyAsFloat32 } from '../core/cells.js';
import { checkGrid, resultGrid } from '../core/check-grid.js';
import type { AnyGrid, Grid, OutOptions } from '../core/grid.js';
import { createProgress, type ProgressOptions } from '../support/progress.js';
import type { Kernel } from './kernel.js';

/**
 * One row's work, as pointers into the kernel's memory. Input rows are Float32 with NaN for voids and for everything
 * beyond the grid. Every row has room to be read and written in whole vectors.
 */
export interface RowJob {
  row: number;
  above: number;
  here: number;
  below: number;
  /** Where the kernel writes the row of the result. */
  result: number;
  /** The length of a row. */
  readonly bytes: number;
}

/** Floats in 4 KiB. */
const PAGE = 1024;
/** Floats of padding before each row. It spreads rows over a page, since a load stalls on a store to the same offset. */
const STAGGER = 176;
/** Cells in a strip: enough to copy at the memory's full speed, and few enough to stay in the second-level cache. */
const STRIP_CELLS = 32 * PAGE;

/**
 * The one way to run a SIMD kernel over a grid. Strips of rows pass through a ring in the module's memory. A strip is
 * written after the row below it has been read, so `out` may be the input itself.
 */
export function mapRows<Functions>(
  grid: AnyGrid,
  kernel: Kernel<Functions>,
  options: OutOptions & ProgressOptions,
  computeRow: (functions: Functions, job: Readonly<RowJob>) => void,
): Grid {
  checkGrid(grid);
  const { width, height } = grid;
  const result = resultGrid(grid, options);
  const progress = createProgress(options, height);
  const stride = PAGE * Math.ceil(width / PAGE) + STAGGER;
  const stripRows = Math.min(height, Math.ceil(STRIP_CELLS / stride));
  const ringRows = stripRows + 2;
  const start = (slot: number): number => STAGGER + slot * stride;
  const ringStart = (row: number): number => start((row + 1) % ringRows);
  const resultStart = start(ringRows);

  return kernel.use(resultStart + stripRows * stride, (functions, memory) => {
    const pointer = (index: number): number => memory.byteOffset + 4 * index;
    const load = (row: number): void => {
      const offset = ringStart(row);
      if (row >= 0 && row < height) copyAsFloat32(grid, row * width, width, memory, offset);
      else memory.fill(NaN, offset, offset + width);
    };
    const job: RowJob = { row: 0, above: 0, here: 0, below: 0, result: 0, bytes: 4 * width };
    for (let slot = 0; slot < ringRows; slot++) {
      memory.fill(NaN, start(slot) - 4, start(slot)).fill(NaN, start(slot) + width, start(slot) + width + 8);
    }
    load(-1);
    load(0);
    for (let first = 0; first < height; first += stripRows) {
      const end = Math.min(height, first + stripRows);
      for (let row = first; row < end; row++) load(row + 1);
      for (let row = first; row < end; row++) {
        job.row = row;
        job.above = pointer(ringStart(row - 1));
        job.here = pointer(ringStart(row));
        job.below = pointer(ringStart(row + 1));
        job.result = pointer(resultStart + (row - first) * width);
        computeRow(functions, job);
      }
      result.data.set(memory.subarray(resultStart, resultStart + (end - first) * width), first * width);
      progress(end);
    }
    return result;
  });
}
