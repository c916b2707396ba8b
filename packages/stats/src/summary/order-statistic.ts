import type { AnyGrid } from '@terrain/grid';
import { cellValue } from '@terrain/grid/internal';

const BINS = 65536;

/**
 * The valid cell of a given rank (0 is the lowest), exactly and without copying the grid. Each pass sorts the
 * candidates into bins and keeps the bin that holds the rank, until its lowest and highest values are the same. Real
 * terrain takes one or two passes.
 */
export function orderStatistic(grid: AnyGrid, rank: number, min: number, max: number): number {
  const bins = Math.min(BINS, grid.data.length + 1);
  const counts = new Float64Array(bins);
  const lows = new Float64Array(bins);
  const highs = new Float64Array(bins);
  let [low, high, remaining] = [min, max, rank];
  while (low < high) {
    counts.fill(0);
    lows.fill(Infinity);
    highs.fill(-Infinity);
    // Halving keeps the span finite when the values reach the largest floats.
    const shrink = Number.isFinite(high - low) ? 1 : 0.5;
    const span = high * shrink - low * shrink;
    for (let index = 0; index < grid.data.length; index++) {
      const value = cellValue(grid, index);
      if (!(value >= low && value <= high)) continue;
      const bin = Math.floor(((value * shrink - low * shrink) / span) * (bins - 1));
      counts[bin]++;
      if (value < lows[bin]) lows[bin] = value;
      if (value > highs[bin]) highs[bin] = value;
    }
    let bin = 0;
    while (remaining >= counts[bin]) remaining -= counts[bin++];
    low = lows[bin];
    high = highs[bin];
  }
  return low;
}
