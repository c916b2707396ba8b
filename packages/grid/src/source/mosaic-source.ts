import type { AnyGrid } from '../core/grid.js';
import { clearCells, mosaicLayout, overlay } from '../reshape/mosaic-layout.js';
import { allocateWindow, intersectWindows, wholeWindow } from '../reshape/window.js';
import { invalidArgument } from '../support/checks.js';
import { createProgress } from '../support/progress.js';
import { asSource, checkLevel, type GridSource } from './grid-source.js';

/**
 * Several grids or sources as one, which covers them all. They must share a coordinate system, and their cells must
 * line up. Where they overlap, the last valid cell wins; what none covers is void. Closing it closes them.
 *
 * @example
 * const region = mosaicSource(await Promise.all(files.map((file) => openGrid(file))));
 */
export function mosaicSource(parts: readonly (AnyGrid | GridSource)[]): GridSource {
  const sources = parts.map(asSource);
  if (sources.length === 0) throw invalidArgument('parts', 'at least one grid or source', parts);
  if (sources.length === 1) return sources[0];
  const { layout, places } = mosaicLayout(sources);

  return {
    ...layout,
    overviews: [],
    async read(window = wholeWindow(layout), options = {}) {
      checkLevel(options, 0);
      const grid = allocateWindow(layout, window, options);
      clearCells(grid);
      const progress = createProgress(options, sources.length);
      for (const [index, place] of places.entries()) {
        const part = intersectWindows(place, window);
        if (part.width > 0 && part.height > 0) {
          const own = { ...part, column: part.column - place.column, row: part.row - place.row };
          const cells = await sources[index].read(own, { signal: options.signal, maxCells: options.maxCells });
          overlay(cells, grid, part.column - window.column, part.row - window.row);
        }
        progress(index + 1);
      }
      return grid;
    },
    async close() {
      await Promise.all(sources.map((source) => source.close()));
    },
  };
}
