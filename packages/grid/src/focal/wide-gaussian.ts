import { cellValue } from '../core/cell-types.js';
import { copyAsFloat32 } from '../core/cells.js';
import type { AnyGrid, Grid } from '../core/grid.js';
import { kernel } from '../generated/window.js';
import { carve } from '../kernel/carve.js';
import { createProgress, type ProgressOptions } from '../support/progress.js';
import { CUTOFF, type GaussianScale } from './gaussian-scale.js';

/** In standard deviations. With seven harmonics, the series is within 0.000004 of the bell up to the cutoff. */
const PERIOD = 9;
const HARMONICS = 7;
const WAVES = 2 * HARMONICS + 1;
const FREQUENCY = (2 * Math.PI) / PERIOD;
/** The square roots of the coefficients of the bell's cosine series. */
const AMPLITUDES = Array.from({ length: HARMONICS + 1 }, (_, k) => Math.SQRT2 * Math.exp(-((k * FREQUENCY) ** 2) / 4));
/** Columns taken together, so that the grid is read a cache line at a time. */
const STRIP = 16;

/**
 * A Gaussian blur whose cost does not depend on its width. The bell is a short series of cosines, and since
 * cos(x - t) = cos x cos t + sin x sin t, each is two plain window sums (Elboher and Werman 2012).
 */
export function wideGaussian(grid: AnyGrid, result: Grid, scale: GaussianScale, options: ProgressOptions): void {
  const { width, height } = grid;
  const { columnSteps, rowPositions } = scale;
  const progress = createProgress(options, 2);
  const longest = Math.max(width, height) + 1;
  const stripColumns = Math.min(STRIP, width);
  // After the pass down the columns: the mean of each cell's column window, and the weight behind it.
  const halfway = new Float32Array(2 * width * height);

  kernel.use(2 * ((WAVES + 7) * longest + 4 * stripColumns * height), (functions, memory) => {
    const take = carve(memory);
    const [strip, smoothStrip] = [take(2 * stripColumns * height), take(2 * stripColumns * height)];
    const [line, totals, waves] = [take(2 * longest), take(2 * longest), take(WAVES * longest)];
    const [firsts, lasts] = [0, 1].map(() => new Int32Array(memory.buffer, take(longest).byteOffset, longest));
    const heights = new Float32Array(memory.buffer, take(longest).byteOffset, width);
    const smooth = (target: number, source: number, length: number): void =>
      functions.sumWaves(target, source, length, firsts.byteOffset, lasts.byteOffset, waves.byteOffset, WAVES);

    layOut(rowPositions, waves, firsts, lasts);
    for (let left = 0; left < width; left += STRIP) {
      const columns = Math.min(STRIP, width - left);
      for (let row = 0; row < height; row++) {
        for (let column = 0, at = 2 * row; column < columns; column++, at += 2 * height) {
          const value = Math.fround(cellValue(grid, row * width + left + column));
          strip[at] = Number.isFinite(value) ? value : 0;
          strip[at + 1] = Number.isFinite(value) ? 1 : 0;
        }
      }
      for (let column = 0; column < columns; column++)
        smooth(smoothStrip.byteOffset + 16 * column * height, strip.byteOffset + 16 * column * height, height);
      for (let row = 0; row < height; row++) {
        for (let column = 0, at = 2 * row; column < columns; column++, at += 2 * height) {
          const weight = smoothStrip[at + 1];
          halfway[2 * (row * width + left + column)] = weight > 0 ? smoothStrip[at] / weight : 0;
          halfway[2 * (row * width + left + column) + 1] = weight;
        }
      }
      progress((left + columns) / width);
    }

    const positions = new Float64Array(width);
    for (let row = 0; row < height; row++) {
      if (columnSteps[row] !== columnSteps[row - 1]) {
        for (let column = 0; column < width; column++) positions[column] = column * columnSteps[row];
        layOut(positions, waves, firsts, lasts);
      }
      line.set(halfway.subarray(2 * row * width, 2 * (row + 1) * width));
      for (let at = 0; at < 2 * width; at += 2) line[at] *= line[at + 1];
      smooth(totals.byteOffset, line.byteOffset, width);
      copyAsFloat32(grid, row * width, width, heights, 0);
      functions.finishHeights(0, heights.byteOffset, totals.byteOffset, width);
      result.data.set(heights, row * width);
      progress(1 + (row + 1) / height);
    }
  });
}

/** Sets the waves and the window of each cell of a line. */
function layOut(positions: Float64Array, waves: Float64Array, firsts: Int32Array, lasts: Int32Array): void {
  for (let cell = 0, first = 0, last = 0; cell < positions.length; cell++) {
    const position = positions[cell];
    while (position - positions[first] > CUTOFF) first++;
    while (last + 1 < positions.length && positions[last + 1] - position <= CUTOFF) last++;
    firsts[cell] = first;
    lasts[cell] = last;
    const turnCos = Math.cos(FREQUENCY * position);
    const turnSin = Math.sin(FREQUENCY * position);
    waves[WAVES * cell] = 1;
    for (let k = 1, cos = turnCos, sin = turnSin; k <= HARMONICS; k++) {
      waves[WAVES * cell + 2 * k - 1] = AMPLITUDES[k] * cos;
      waves[WAVES * cell + 2 * k] = AMPLITUDES[k] * sin;
      const nextCos = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = nextCos;
    }
  }
}
