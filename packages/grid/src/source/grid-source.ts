import { checkGrid } from '../core/check-grid.js';
import type { AnyGrid, CellArray, CellLimitOptions, CellWindow, Grid, GridGeometry } from '../core/grid.js';
import { crop, layoutOf } from '../reshape/crop.js';
import { type GridLayout, wholeWindow } from '../reshape/window.js';
import { checkNumber } from '../support/checks.js';
import { createProgress, type ProgressOptions } from '../support/progress.js';

export interface ReadWindowOptions extends ProgressOptions, CellLimitOptions {
  /** 0, the default, is full resolution, and n is `overviews[n - 1]`. The window counts cells of that level. */
  readonly level?: number;
}

/** Anything that can hand out a window of terrain: a grid, a file, a store layer. */
export interface GridSource<Cells extends CellArray = CellArray> extends GridLayout {
  /** Coarser copies of the same ground, finest first. */
  readonly overviews: readonly GridGeometry[];
  /** The cells that are unpacked together, such as a file's tile or strip. Windows cost least where they line up with these. */
  readonly blockSize?: Pick<CellWindow, 'width' | 'height'>;
  /** A copy of a window, by default the whole. Whatever lies outside the source is void. */
  read(window?: CellWindow, options?: ReadWindowOptions): Promise<Grid<Cells>>;
  /** Releases whatever the source holds open. */
  close(): Promise<void>;
}

const GRIDS = new WeakMap<GridSource, AnyGrid>();

/** The grid that `gridSource` made this of, which can be read with no copy. */
export function gridBehind(source: GridSource): AnyGrid | undefined {
  return GRIDS.get(source);
}

/** A grid in memory as a `GridSource`. */
export function gridSource<Cells extends CellArray>(grid: Grid<Cells>): GridSource<Cells> {
  checkGrid(grid);
  const read = (window: CellWindow, options: ReadWindowOptions): Grid<Cells> => {
    checkLevel(options, 0);
    const progress = createProgress(options, 1);
    const cells = crop(grid, window, options);
    progress(1);
    return cells;
  };
  const source: GridSource<Cells> = {
    ...layoutOf(grid),
    overviews: [],
    read: (window = wholeWindow(grid), options = {}) => Promise.resolve().then(() => read(window, options)),
    close: () => Promise.resolve(),
  };
  GRIDS.set(source, grid);
  return source;
}

/** For functions that take either a grid or a source. */
export function asSource(input: AnyGrid | GridSource): GridSource {
  const isSource = typeof (input as Partial<GridSource> | undefined)?.read === 'function';
  return isSource ? (input as GridSource) : gridSource(input as AnyGrid);
}

export function checkLevel({ level = 0 }: ReadWindowOptions, overviewCount: number): number {
  return checkNumber('level', level, { integer: true, min: 0, max: overviewCount });
}
