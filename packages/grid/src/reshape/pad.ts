import { fitsCellType, isFloatType, voidValue } from '../core/cell-types.js';
import { checkGrid } from '../core/check-grid.js';
import type { CellArray, Grid } from '../core/grid.js';
import { checkChoice, checkNumber, invalidArgument } from '../support/checks.js';
import { createProgress } from '../support/progress.js';
import { layoutOf } from './crop.js';
import { markVoids, type RearrangeOptions, resultLike } from './result-like.js';
import { type GridLayout, windowGeometry } from './window.js';

/** `edge` repeats the outer cells, `mirror` reflects the grid in its border, and `wrap` goes on from the far side. */
export type PadMode = 'edge' | 'mirror' | 'wrap' | 'constant';

export interface PadOptions<Cells extends CellArray = CellArray> extends RearrangeOptions<Cells> {
  /** How many cells to add on each side that is not named. Default 1 if none is, and otherwise 0. */
  readonly cells?: number;
  readonly top?: number;
  readonly right?: number;
  readonly bottom?: number;
  readonly left?: number;
  /** Default `edge`, or `constant` if there is a `value`. */
  readonly mode?: PadMode;
  /** For `constant`. Default a void. */
  readonly value?: number;
}

const wrap = (index: number, count: number): number => ((index % count) + count) % count;

/** The cell that stands for an index along a line of `count`, or -1 for none. */
const SOURCES: Record<PadMode, (index: number, count: number) => number> = {
  edge: (index, count) => Math.max(0, Math.min(count - 1, index)),
  mirror: (index, count) => Math.min(wrap(index, 2 * count), wrap(-1 - index, 2 * count)),
  wrap,
  constant: (index, count) => (index >= 0 && index < count ? index : -1),
};

/** Adds a border of cells. The old ones keep their place on the map, and their type. */
export function pad<Cells extends CellArray>(grid: Grid<Cells>, options: PadOptions<Cells> = {}): Grid<Cells> {
  checkGrid(grid);
  const { width, height, data } = grid;
  const sides = ['top', 'right', 'bottom', 'left'] as const;
  const count = { integer: true, min: 0 };
  const isNamed = sides.some((side) => options[side] !== undefined);
  const cells = checkNumber('cells', options.cells ?? (isNamed ? 0 : 1), count);
  const [top, right, bottom, left] = sides.map((side) => checkNumber(side, options[side] ?? cells, count));
  const { value, mode = value === undefined ? 'edge' : 'constant' } = options;
  const sourceOf = SOURCES[checkChoice('mode', mode, Object.keys(SOURCES) as PadMode[])];
  if (mode !== 'constant' && value !== undefined) throw invalidArgument('value', `left out in ${mode} mode`, value);

  const window = { column: -left, row: -top, width: left + width + right, height: top + height + bottom };
  const layout = { ...layoutOf(grid), ...windowGeometry(grid, window) };
  const fill = mode === 'constant' ? storedValue(layout, value ?? NaN) : 0;
  const result = resultLike(layout, [grid], options);
  const progress = createProgress(options, result.height);
  for (let row = 0; row < result.height; row++) {
    const line = result.data.subarray(row * result.width, (row + 1) * result.width);
    const start = sourceOf(row - top, height) * width;
    if (start < 0) line.fill(fill);
    else {
      line.set(data.subarray(start, start + width), left);
      for (let border = 0; border < left + right; border++) {
        const column = border < left ? border : border + width;
        const source = sourceOf(column - left, width);
        line[column] = source < 0 ? fill : data[start + source];
      }
    }
    progress(row + 1);
  }
  markVoids(result);
  return result as Grid<Cells>;
}

function storedValue({ cellType, nodata }: GridLayout, value: number): number {
  const stored = Number.isNaN(value) ? voidValue(cellType, nodata) : checkNumber('value', value);
  if (stored !== undefined && (isFloatType(cellType) || fitsCellType(stored, cellType))) return stored;
  throw invalidArgument('value', `one that this ${cellType} grid can hold`, value, 'Convert it with toFloat32.');
}
