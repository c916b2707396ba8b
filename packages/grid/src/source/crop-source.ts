import type { CellArray, CellWindow, Grid } from '../core/grid.js';
import {
  allocateWindow,
  checkWindow,
  copyOverlap,
  intersectWindows,
  wholeWindow,
  windowGeometry,
} from '../reshape/window.js';
import { checkGeometry } from '../support/checks.js';
import { checkLevel, type GridSource } from './grid-source.js';

/** A window of a source, as a source of its own. Nothing is read until it is asked for. Closing it closes the whole. */
export function cropSource<Cells extends CellArray>(source: GridSource<Cells>, window: CellWindow): GridSource<Cells> {
  checkGeometry(source);
  checkWindow(window);
  const { cellType, nodata } = source;
  const layout = { ...windowGeometry(source, window), cellType, ...(nodata !== undefined && { nodata }) };
  return {
    ...layout,
    overviews: [],
    async read(wanted = wholeWindow(layout), options = {}) {
      checkLevel(options, 0);
      const grid = allocateWindow(layout, wanted, options) as Grid<Cells>;
      const part = intersectWindows(wanted, wholeWindow(layout));
      if (part.width <= 0 || part.height <= 0) return grid;
      const { data } = await source.read(
        { ...part, column: part.column + window.column, row: part.row + window.row },
        options,
      );
      if (data.length === grid.data.length) return { ...grid, data };
      copyOverlap({ data, window: part }, { data: grid.data, window: wanted });
      return grid;
    },
    close: () => source.close(),
  };
}
