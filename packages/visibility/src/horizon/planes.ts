import type { AnyGrid, Grid, OutOptions } from '@terrain/grid';
import { checkGrid, copyAsFloat32, type GroundSteps, mapGradient, markVoids, resultGrid } from '@terrain/grid/internal';
import { type Functions, kernel } from '../generated/horizon.js';
import { stepsByRow } from './cells-per-metre.js';

/** A terrain in the kernel's memory. Each plane has a cell for every one of the grid's, in rows `stride` apart. */
export interface Planes {
  readonly functions: Functions;
  readonly width: number;
  readonly height: number;
  readonly stride: number;
  readonly steps: readonly GroundSteps[];
  readonly heights: Float32Array;
  /** Starts at 0, and becomes the result. */
  readonly sum: Float32Array;
  /** With old contents. */
  readonly horizons: readonly Float32Array[];
}

/**
 * Runs a job that adds up a value for each cell and returns what to divide the sums by. The result lies between 0 and
 * `most`, and has the terrain's voids. It is written last, so `out` may be the terrain.
 */
export function sumOverPlanes(
  dem: AnyGrid,
  { out, horizonCount, most = 1 }: OutOptions & { readonly horizonCount: number; readonly most?: number },
  job: (planes: Planes) => number,
): Grid {
  checkGrid(dem, 'dem');
  const { width, height } = dem;
  const result = resultGrid(dem, { out });
  const steps = stepsByRow(dem);
  const stride = 4 * Math.ceil(width / 4) + 4;
  const size = stride * height;
  const count = 4 + horizonCount;
  return kernel.use(count * size, (functions, memory) => {
    const [heights, sum, east, north, ...horizons] = Array.from({ length: count }, (_, index) =>
      memory.subarray(index * size, (index + 1) * size),
    );
    const load = (grid: AnyGrid, plane: Float32Array): void => {
      plane.fill(NaN);
      for (let row = 0; row < height; row++) copyAsFloat32(grid, row * width, width, plane, row * stride);
    };
    load(dem, heights);
    markVoids({ ...result, data: heights });
    const rises = mapGradient(dem, kernel, {}, (each) => each.eastRow());
    load(rises, east);
    mapGradient(dem, kernel, { out: rises }, (each) => each.northRow());
    load(rises, north);
    sum.fill(0);
    functions.setPlanes(width, height, stride, heights.byteOffset, east.byteOffset, north.byteOffset);
    const divisor = job({ functions, width, height, stride, steps, heights, sum, horizons });
    const { data } = result;
    for (let row = 0; row < height; row++) {
      for (let index = row * width, at = row * stride; index < (row + 1) * width; index++, at++) {
        data[index] = Number.isNaN(heights[at]) ? NaN : Math.min(most, Math.max(0, sum[at] / divisor));
      }
    }
    return result;
  });
}
