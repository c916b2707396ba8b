import { type AnyGrid, cloneGrid, type Grid, type OutOptions, type ProgressOptions } from '@terrain/grid';
import {
  copyAsFloat32,
  createProgress,
  type Kernel,
  largest,
  resultGrid,
  type WindowReach,
} from '@terrain/grid/internal';

/** One row of a tile, as pointers into the kernel's memory. */
export interface PatchRow {
  readonly row: number;
  readonly here: number;
  /** Where the kernel writes the results. It starts as zeros. */
  readonly result: number;
  readonly bytes: number;
  /** Where the job's `table` is. */
  readonly table: number;
}

export interface PatchJob<Functions> {
  /** How far the kernel looks. */
  readonly reach: WindowReach;
  /** Further cells that it may read, as do the blocks of a pyramid that straddle the reach. */
  readonly border?: number;
  /** Arrays of the patch's shape, the heights included. Default 1. */
  readonly layers?: number;
  /** Numbers for the kernel to look up. */
  readonly table?: Float32Array;
  /** Fills the further layers. */
  readonly prepare?: (functions: Functions) => void;
  readonly computeRow: (functions: Functions, row: PatchRow) => void;
}

interface PatchKernel {
  setPatch(start: number, rowBytes: number, layerBytes: number): void;
}

/** The least side of a tile. Wider tiles spend less on their borders, and narrower ones stay in the cache. */
const TILE = 256;

/**
 * Runs a kernel that looks far from each cell. The grid passes through it in tiles, each with a border of its
 * surroundings, where voids and all beyond the edge are NaN. `out` may be the input.
 */
export function mapPatches<Functions extends PatchKernel>(
  dem: AnyGrid,
  kernel: Kernel<Functions>,
  options: OutOptions & ProgressOptions,
  { reach, border = 0, layers = 1, table = new Float32Array(), prepare, computeRow }: PatchJob<Functions>,
): Grid {
  const { width, height } = dem;
  const result = resultGrid(dem, options);
  const progress = createProgress(options, width * height);
  const source = result.data.buffer === dem.data.buffer ? cloneGrid(dem) : dem;
  const tileRows = Math.max(TILE, largest(reach.rows) >> 1);
  let done = 0;

  for (let top = 0; top < height; top += tileRows) {
    const rows = Math.min(tileRows, height - top);
    const aside = largest(reach.columns.subarray(top, top + rows)) + border;
    const above = largest(reach.rows.subarray(top, top + rows)) + border;
    const tileColumns = wholeVectors(Math.min(width, Math.max(TILE, aside >> 1)));
    const stride = wholeVectors(tileColumns + 2 * aside);
    const layer = stride * (rows + 2 * above);
    // A vector may run past the end of the last layer.
    const resultStart = layers * layer + 4;
    const tableStart = resultStart + tileColumns;

    kernel.use(tableStart + table.length, (functions, memory) => {
      const pointer = (index: number): number => memory.byteOffset + 4 * index;
      memory.set(table, tableStart);
      for (let left = 0; left < width; left += tileColumns) {
        const columns = Math.min(tileColumns, width - left);
        const first = Math.max(0, left - aside);
        const count = Math.min(width, left + columns + aside) - first;
        memory.fill(NaN, 0, layer);
        for (let row = Math.max(0, top - above); row < Math.min(height, top + rows + above); row++) {
          copyAsFloat32(
            source,
            row * width + first,
            count,
            memory,
            (row - top + above) * stride + first - left + aside,
          );
        }
        functions.setPatch(pointer(0), 4 * stride, 4 * layer);
        prepare?.(functions);
        for (let row = top; row < top + rows; row++) {
          const here = pointer((row - top + above) * stride + aside);
          memory.fill(0, resultStart, tableStart);
          computeRow(functions, {
            row,
            here,
            result: pointer(resultStart),
            bytes: 4 * columns,
            table: pointer(tableStart),
          });
          result.data.set(memory.subarray(resultStart, resultStart + columns), row * width + left);
          progress((done += columns));
        }
      }
    });
  }
  return result;
}

/** How many levels of a pyramid of 3 x 3 blocks have a side no longer than this, up to blocks of 81 x 81 cells. */
export function levelsUpTo(side: number): number {
  return [3, 9, 27, 81].filter((each) => each <= side).length;
}

function wholeVectors(cells: number): number {
  return 4 * Math.ceil(cells / 4);
}
