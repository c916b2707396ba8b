import type { AnyGrid } from '@terrain/grid';
import { cellValue } from '@terrain/grid/internal';

/** `average` weights the valid cells by the area covered. The others are as for `sample`. */
export type WarpMethod = 'nearest' | 'bilinear' | 'bicubic' | 'average';

/** The value at a place on the source, in cells from its outer corner; NaN for a void. */
export type Sampler = (x: number, y: number) => number;

/** How many source cells a target cell spans, across and down. */
export type Stretch = readonly [number, number];

export function sampler(grid: AnyGrid, method: WarpMethod, stretch: Stretch, wraps: boolean): Sampler {
  const { width, height } = grid;
  const nearest: Sampler = (x, y) =>
    cellValue(grid, Math.min(height - 1, Math.floor(y)) * width + Math.min(width - 1, Math.floor(x)));
  if (method === 'nearest') return nearest;
  if (method === 'average') return filter(grid, wraps, stretch, (size) => (size + 1) / 2, overlap);

  const isStretched = stretch[0] > 1 || stretch[1] > 1;
  const linear = filter(
    grid,
    wraps,
    stretch,
    (size) => size,
    (distance, size) => Math.max(0, 1 - distance / size),
  );
  // A cubic's negative lobes can cancel what is left beside a void, so there it gives way to the linear filter.
  const cubic = filter(
    grid,
    wraps,
    stretch,
    (size) => 2 * size,
    (distance, size) => catmullRom(distance / size),
    isStretched ? 0.5 : 1,
  );
  const careful: Sampler = (x, y) => {
    if (Number.isNaN(nearest(x, y))) return NaN;
    const value = method === 'bicubic' ? cubic(x, y) : NaN;
    return Number.isNaN(value) ? linear(x, y) : value;
  };
  return method === 'bilinear' && !isStretched ? quickBilinear(grid, careful) : careful;
}

function overlap(distance: number, size: number): number {
  return Math.max(0, Math.min(distance + 0.5, size / 2) - Math.max(distance - 0.5, -size / 2));
}

function catmullRom(t: number): number {
  if (t >= 2) return 0;
  return t <= 1 ? 1 + t * t * (1.5 * t - 2.5) : 2 + t * (t * (2.5 - 0.5 * t) - 4);
}

/** The usual case, four valid cells, without the bookkeeping. */
function quickBilinear({ width, height, data, nodata = NaN }: AnyGrid, otherwise: Sampler): Sampler {
  return (x, y) => {
    const left = Math.floor(x - 0.5);
    const top = Math.floor(y - 0.5);
    if (left < 0 || top < 0 || left >= width - 1 || top >= height - 1) return otherwise(x, y);
    const at = top * width + left;
    const a = data[at]!,
      b = data[at + 1]!,
      c = data[at + width]!,
      d = data[at + width + 1]!;
    const across = x - 0.5 - left;
    const upper = a + across * (b - a);
    const value = upper + (y - 0.5 - top) * (c + across * (d - c) - upper);
    return Number.isFinite(value) && a !== nodata && b !== nodata && c !== nodata && d !== nodata
      ? value
      : otherwise(x, y);
  };
}

/**
 * A separable filter over the valid cells within reach, with the weights scaled to sum to 1. It gives NaN if under
 * `leastShare` of the taps are valid.
 */
function filter(
  { width, height, data, nodata }: AnyGrid,
  wraps: boolean,
  [sizeX, sizeY]: Stretch,
  reachOf: (size: number) => number,
  weightOf: (distance: number, size: number) => number,
  leastShare = 0,
): Sampler {
  const [reachX, reachY] = [Math.min(reachOf(sizeX), width + 2), Math.min(reachOf(sizeY), height + 2)];
  const weights = new Float64Array(Math.ceil(2 * reachX) + 2);
  const columns = new Int32Array(weights.length);
  return (x, y) => {
    const [left, right] = [Math.floor(x - 0.5 - reachX) + 1, Math.floor(x - 0.5 + reachX)];
    const [top, bottom] = [Math.floor(y - 0.5 - reachY) + 1, Math.floor(y - 0.5 + reachY)];
    let count = 0;
    for (let column = left; column <= right; column++) {
      if (!wraps && (column < 0 || column >= width)) continue;
      weights[count] = weightOf(Math.abs(column + 0.5 - x), sizeX);
      columns[count++] = wraps ? ((column % width) + width) % width : column;
    }
    let sum = 0,
      total = 0,
      taps = 0;
    for (let row = Math.max(0, top); row <= bottom && row < height; row++) {
      const rowWeight = weightOf(Math.abs(row + 0.5 - y), sizeY);
      for (let tap = 0; tap < count; tap++) {
        const value = data[row * width + columns[tap]!]!;
        if (value === nodata || !Number.isFinite(value)) continue;
        sum += rowWeight * weights[tap]! * value;
        total += rowWeight * weights[tap]!;
        taps++;
      }
    }
    return total > 1e-6 && taps >= leastShare * (right - left + 1) * (bottom - top + 1) ? sum / total : NaN;
  };
}
