import { copyAsFloat32, heightRange } from '../core/cells.js';
import { checkGrid, resultGrid } from '../core/check-grid.js';
import type { AnyGrid, Grid, OutOptions } from '../core/grid.js';
import { cellSpacing } from '../geometry/ground.js';
import { checkNumber } from '../support/checks.js';
import { createProgress, type ProgressOptions } from '../support/progress.js';
import { createMembrane, type Membrane } from './membrane.js';
import { settle } from './settle.js';

/** A hole is a group of voids joined by their sides. */
export interface FillVoidsOptions extends OutOptions, ProgressOptions {
  /** Leave the holes of more square metres than this. By default there is no limit. */
  readonly maxArea?: number;
  /** Leave the holes that reach the edge of the grid, such as the sea or the margin of a survey. Default false. */
  readonly enclosedOnly?: boolean;
}

/**
 * Stretches a membrane across each hole (Laplace's equation, in ground metres). It meets the rim, restores a plane
 * exactly in an enclosed hole, and makes no peak or pit of its own. At the edge of the grid it levels out. Valid cells
 * are not changed, and a grid that has none stays void.
 *
 * @example
 * const whole = fillVoids(dem, { enclosedOnly: true });
 */
export function fillVoids(grid: AnyGrid, options: FillVoidsOptions = {}): Grid {
  checkGrid(grid);
  if (options.maxArea !== undefined) checkNumber('maxArea', options.maxArea, { min: 0 });
  const spacings = Array.from({ length: grid.height }, (_, row) => cellSpacing(grid, row));
  const result = resultGrid(grid, options);
  const progress = createProgress(options, 1);
  const { data } = result;
  copyAsFloat32(grid, 0, data.length, data, 0);
  const range = heightRange(result);
  const holes = findHoles(
    result,
    spacings.map(({ x, y }) => x * y),
    options,
  );
  if (range && holes.length > 0) {
    // Heights are counted from a cell of the grid, so that level ground is filled exactly.
    const base = data.find(Number.isFinite) ?? 0;
    // On a pole the columns have no width, and the bound keeps the weights finite.
    const shapes = spacings.map(({ x, y }) => Math.max(1e-4, x / y));
    const { membrane, load } = stretchOver(result, holes, shapes, base);
    const heights = settle(membrane, load, progress);
    for (let cell = 0; cell < holes.length; cell++)
      data[holes[cell]] = Math.max(range.min, Math.min(range.max, base + heights[cell]));
  }
  progress(1);
  return result;
}

/** The indices of the voids to fill, in order. Every void is set to NaN. */
function findHoles({ width, height, data }: Grid, cellAreas: readonly number[], options: FillVoidsOptions): Int32Array {
  const { maxArea = Infinity, enclosedOnly = false } = options;
  let count = 0;
  for (let index = 0; index < data.length; index++) {
    if (Number.isFinite(data[index])) continue;
    // Infinity marks a void that no hole has yet claimed.
    data[index] = Infinity;
    count++;
  }
  const found = new Int32Array(count);
  let end = 0;
  const claim = (index: number): void => {
    if (data[index] !== Infinity) return;
    data[index] = NaN;
    found[end++] = index;
  };
  for (let seed = data.indexOf(Infinity); seed >= 0; seed = data.indexOf(Infinity, seed)) {
    const start = end;
    let [area, isOpen] = [0, false];
    claim(seed);
    for (let next = start; next < end; next++) {
      const index = found[next];
      const row = Math.floor(index / width);
      const column = index - row * width;
      area += cellAreas[row];
      isOpen ||= column === 0 || row === 0 || column === width - 1 || row === height - 1;
      if (column > 0) claim(index - 1);
      if (column < width - 1) claim(index + 1);
      if (row > 0) claim(index - width);
      if (row < height - 1) claim(index + width);
    }
    if (area > maxArea || (isOpen && enclosedOnly)) end = start;
  }
  return found.subarray(0, end).sort();
}

/** A tie weighs the side that two cells share over the distance between them. `shapes` is width over height, by row. */
function stretchOver(
  { width, height, data }: Grid,
  holes: Int32Array,
  shapes: readonly number[],
  base: number,
): { membrane: Membrane; load: Float64Array } {
  const membrane = createMembrane(holes.length);
  const load = new Float64Array(holes.length);
  /** Returns the weight if the neighbour is unknown too. */
  const tie = (cell: number, neighbour: number, weight: number): number => {
    membrane.diagonal[cell] += weight;
    if (Number.isNaN(data[neighbour])) return weight;
    load[cell] += weight * (data[neighbour] - base);
    return 0;
  };
  for (let cell = 0, below = 0; cell < holes.length; cell++) {
    const index = holes[cell];
    const row = (membrane.rows[cell] = Math.floor(index / width));
    const column = (membrane.columns[cell] = index - row * width);
    if (column > 0) tie(cell, index - 1, 1 / shapes[row]);
    if (row > 0) tie(cell, index - width, (shapes[row - 1] + shapes[row]) / 2);
    if (column < width - 1) membrane.rightWeights[cell] = tie(cell, index + 1, 1 / shapes[row]);
    if (row < height - 1) membrane.belowWeights[cell] = tie(cell, index + width, (shapes[row] + shapes[row + 1]) / 2);
    while (below < holes.length - 1 && holes[below] < index + width) below++;
    membrane.right[cell] = Math.min(holes.length - 1, cell + 1);
    membrane.below[cell] = below;
  }
  return { membrane, load };
}
