import { copyAsFloat32 } from '../core/cells.js';
import type { AnyGrid, Grid } from '../core/grid.js';
import { kernel } from '../generated/window.js';
import { carve } from '../kernel/carve.js';
import { createProgress, type ProgressOptions } from '../support/progress.js';
import { CUTOFF, type GaussianScale } from './gaussian-scale.js';

/** A Gaussian blur tap by tap, down and then across, of pairs of a height and its weight. */
export function narrowGaussian(grid: AnyGrid, result: Grid, scale: GaussianScale, options: ProgressOptions): void {
  const { width, height } = grid;
  const { columnSteps, rowPositions, reach } = scale;
  const progress = createProgress(options, height);
  const stride = 2 * (width + 1);
  const ringRows = 2 * reach + 1;

  kernel.use(2 * ((ringRows + 3) * stride + 4 * reach), (functions, memory) => {
    const take = carve(memory);
    const ring = Array.from({ length: ringRows }, () => take(stride).byteOffset);
    const padded = take(stride + 4 * reach);
    const line = padded.byteOffset + 16 * reach;
    const totals = take(stride);
    const heights = new Float32Array(memory.buffer, take(stride).byteOffset, width);
    const tap = (target: number, a: number, b: number, distance: number): void => {
      const weight = Math.exp(-(distance ** 2) / 2);
      // The kernel takes the two sides of the bell at once; a lone tap is given twice at half its weight.
      if (Math.abs(distance) <= CUTOFF) functions.addWeighted(target, a, b, a === b ? weight / 2 : weight, 16 * width);
    };

    for (let row = 0, loaded = 0; row < height; row++) {
      for (; loaded < Math.min(height, row + reach + 1); loaded++) {
        copyAsFloat32(grid, loaded * width, width, heights, 0);
        functions.pairHeights(false, ring[loaded % ringRows], heights.byteOffset, width);
      }
      padded.fill(0);
      for (let other = Math.max(0, row - reach); other < loaded; other++)
        tap(line, ring[other % ringRows], ring[other % ringRows], rowPositions[other] - rowPositions[row]);
      totals.fill(0);
      for (let columns = 0; columns <= reach; columns++)
        tap(totals.byteOffset, line - 16 * columns, line + 16 * columns, columns * columnSteps[row]);
      copyAsFloat32(grid, row * width, width, heights, 0);
      functions.finishHeights(0, heights.byteOffset, totals.byteOffset, width);
      result.data.set(heights, row * width);
      progress(row + 1);
    }
  });
}
