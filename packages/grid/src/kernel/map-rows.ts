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
  readonly result: number;
  readonly scratch: readonly [number, number];
  /** The length of a row. */
  readonly bytes: number;
}

/** Floats in 4 KiB. */
const PAGE = 1024;
/** Floats of padding before each row. It spreads six rows over a page: a load stalls on a store to the same offset. */
const STAGGER = 176;

/**
 * The one way to run a SIMD kernel over a grid. Rows pass through a ring of three in the module's memory, which stays
 * in the processor's cache. A row is written after the next has been read, so `out` may be the input itself.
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
  const start = (slot: number): number => STAGGER + slot * stride;

  return kernel.use(start(6), (functions, memory) => {
    const pointer = (slot: number): number => memory.byteOffset + 4 * start(slot);
    const ringSlot = (row: number): number => (row + 3) % 3;
    const load = (row: number): void => {
      const offset = start(ringSlot(row));
      if (row < height) copyAsFloat32(grid, row * width, width, memory, offset);
      else memory.fill(NaN, offset, offset + width);
    };
    const resultRow = memory.subarray(start(5), start(5) + width);
    const scratch = [pointer(3), pointer(4)] as const;
    const job: RowJob = { row: 0, above: 0, here: 0, below: 0, result: pointer(5), scratch, bytes: 4 * width };
    memory.fill(NaN, 0, start(3));
    load(0);
    for (let row = 0; row < height; row++) {
      load(row + 1);
      job.row = row;
      job.above = pointer(ringSlot(row - 1));
      job.here = pointer(ringSlot(row));
      job.below = pointer(ringSlot(row + 1));
      computeRow(functions, job);
      result.data.set(resultRow, row * width);
      progress(row + 1);
    }
    return result;
  });
}
