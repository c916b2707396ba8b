import { heightRange, toFloat32 } from '../core/cells.js';
import { resultGrid } from '../core/check-grid.js';
import type { AnyGrid, Grid } from '../core/grid.js';
import { createProgress } from '../support/progress.js';
import type { ArithmeticOptions } from './apply-formula.js';

/**
 * Spreads the cells evenly over their range, keeping their order: histogram equalisation by exact rank, with no bins
 * to choose. Equal cells stay equal, and the lowest and highest stay as they are. Voids stay voids.
 */
export function equalize(grid: AnyGrid, options: ArithmeticOptions = {}): Grid {
  const cells = toFloat32(grid);
  const { data, width, height } = cells;
  const result = resultGrid(grid, options);
  const progress = createProgress(options, 2);
  const { min, max } = heightRange(cells) ?? { min: 0, max: 0 };

  // Sorting bucket by bucket is quicker than all at once, and shortens each search.
  const buckets = Math.min(65536, data.length);
  const scale = max > min ? (buckets - 1) / (max - min) : 0;
  const starts = new Int32Array(buckets + 1);
  for (let index = 0; index < data.length; index++) {
    if (Number.isFinite(data[index])) starts[Math.floor((data[index] - min) * scale) + 1]++;
  }
  for (let bucket = 0; bucket < buckets; bucket++) starts[bucket + 1] += starts[bucket];
  const sorted = new Float32Array(starts[buckets]);
  const next = starts.slice();
  for (let index = 0; index < data.length; index++) {
    if (Number.isFinite(data[index])) sorted[next[Math.floor((data[index] - min) * scale)]++] = data[index];
  }
  for (let bucket = 0; bucket < buckets; bucket++) {
    sorted.subarray(starts[bucket], starts[bucket + 1]).sort();
    progress(bucket / buckets);
  }

  const countUpTo = (value: number): number => {
    const bucket = Math.floor((value - min) * scale);
    let low = starts[bucket];
    for (let high = starts[bucket + 1]; low < high;) {
      const middle = (low + high) >>> 1;
      if (sorted[middle] <= value) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const lowest = countUpTo(min);
  const others = sorted.length - lowest || 1;
  for (let row = 0, index = 0; row < height; row++) {
    for (let column = 0; column < width; column++, index++) {
      const share = Number.isFinite(data[index]) ? (countUpTo(data[index]) - lowest) / others : NaN;
      result.data[index] = min * (1 - share) + max * share;
    }
    progress(1 + (row + 1) / height);
  }
  return result;
}
