import type { AnyGrid, CellWindow } from '../core/grid.js';
import { clearCells, mosaicLayout, overlay } from '../reshape/mosaic-layout.js';
import { allocateWindow, type GridLayout, intersectWindows, wholeWindow } from '../reshape/window.js';
import { checkFilledList } from '../support/checks.js';
import { createProgress } from '../support/progress.js';
import { asSource, checkLevel, type GridSource, type ReadWindowOptions } from './grid-source.js';

/**
 * Several grids or sources as one, which covers them all. They must share a coordinate system and any vertical datum
 * that they name, and their cells must line up. Where they overlap, the last valid cell wins; what none covers is void.
 * Closing it closes them.
 *
 * @example
 * const region = mosaicSource(await Promise.all(files.map((file) => openGrid(file))));
 */
export function mosaicSource(parts: readonly (AnyGrid | GridSource)[]): GridSource {
  checkFilledList('parts', 'a list of at least one grid or source', parts);
  const sources = parts.map(asSource);
  if (sources.length === 1) return sources[0];
  const { layout, places } = mosaicLayout(sources);
  return {
    ...mosaicOfParts(layout, places, (index, window, options) => sources[index].read(window, options)),
    async close() {
      await Promise.all(sources.map((source) => source.close()));
    },
  };
}

/** A mosaic that holds nothing open: it asks for a window of a part only when it needs one. */
export function mosaicOfParts(
  layout: GridLayout,
  places: readonly CellWindow[],
  readPart: (index: number, window: CellWindow, options: ReadWindowOptions) => Promise<AnyGrid>,
): GridSource {
  return {
    ...layout,
    overviews: [],
    async read(window = wholeWindow(layout), options = {}) {
      checkLevel(options, 0);
      const grid = allocateWindow(layout, window, options);
      clearCells(grid);
      const progress = createProgress(options, places.length);
      for (const [index, place] of places.entries()) {
        const part = intersectWindows(place, window);
        if (part.width > 0 && part.height > 0) {
          const own = { ...part, column: part.column - place.column, row: part.row - place.row };
          const cells = await readPart(index, own, { signal: options.signal, maxCells: options.maxCells });
          overlay(cells, grid, part.column - window.column, part.row - window.row);
        }
        progress(index + 1);
      }
      return grid;
    },
    close: () => Promise.resolve(),
  };
}
