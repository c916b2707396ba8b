import { voidValue } from '../core/cell-types.js';
import type { AnyGrid, CellType, CellWindow } from '../core/grid.js';
import { crsEquals } from '../crs/crs-equals.js';
import { cellPosition, cellToMap } from '../geometry/coordinates.js';
import { allocateWindow, type GridLayout, intersectWindows, wholeWindow, windowGeometry } from '../reshape/window.js';
import { invalidArgument } from '../support/checks.js';
import { createProgress } from '../support/progress.js';
import { TerrainError } from '../support/terrain-error.js';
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
  const places = sources.map((source, index) => placeOn(sources[0], source, index));
  const whole = places.reduce(enclose);
  const layout: GridLayout = { ...windowGeometry(sources[0], whole), ...commonCells(sources) };

  return {
    ...layout,
    overviews: [],
    async read(window = wholeWindow(layout), options = {}) {
      checkLevel(options, 0);
      const grid = allocateWindow(layout, window, options);
      grid.data.fill(voidValue(layout.cellType, layout.nodata) ?? 0);
      const wanted = { ...window, column: window.column + whole.column, row: window.row + whole.row };
      const progress = createProgress(options, sources.length);
      for (const [index, place] of places.entries()) {
        const part = intersectWindows(place, wanted);
        if (part.width > 0 && part.height > 0) {
          const own = { ...part, column: part.column - place.column, row: part.row - place.row };
          const cells = await sources[index].read(own, { signal: options.signal, maxCells: options.maxCells });
          overlay(cells, grid, part.column - wanted.column, part.row - wanted.row);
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

/** The window that a source takes among the cells of the first. */
function placeOn(first: GridSource, source: GridSource, index: number): CellWindow {
  const fail = (problem: string): never => {
    throw new TerrainError('GRID_MISMATCH', `Part ${index + 1} of the mosaic ${problem}.`, {
      remedy: 'First warp the parts to one grid.',
    });
  };
  if (!crsEquals(first.crs, source.crs))
    fail(`is in ${source.crs?.name ?? 'no system'}, but the first is in ${first.crs?.name ?? 'none'}`);
  const [column, row] = cellPosition(first, cellToMap(source, 0, 0)).map(Math.round);
  const { width, height } = source;
  const placed = windowGeometry(first, { column, row, width, height });
  for (const [across, down] of [
    [0, 0],
    [width - 1, 0],
    [0, height - 1],
    [-0.5, -0.5],
  ]) {
    const [there, below] = cellPosition(placed, cellToMap(source, across, down));
    if (Math.hypot(there - across, below - down) > 0.01) fail('has cells that do not line up with those of the first');
  }
  return { column, row, width, height };
}

function enclose(a: CellWindow, b: CellWindow): CellWindow {
  const column = Math.min(a.column, b.column);
  const row = Math.min(a.row, b.row);
  const width = Math.max(a.column + a.width, b.column + b.width) - column;
  return { column, row, width, height: Math.max(a.row + a.height, b.row + b.height) - row };
}

/** Integers stay integers only if every part marks voids alike; otherwise, floats wide enough for all. */
function commonCells(sources: readonly GridSource[]): { cellType: CellType; nodata?: number } {
  const { cellType, nodata } = sources[0];
  if (nodata !== undefined && sources.every((each) => each.cellType === cellType && each.nodata === nodata))
    return { cellType, nodata };
  return { cellType: sources.some((each) => /int32|64/.test(each.cellType)) ? 'float64' : 'float32' };
}

function overlay({ width, height, data, nodata }: AnyGrid, target: AnyGrid, left: number, top: number): void {
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const value = data[row * width + column];
      if (value !== nodata && Number.isFinite(value)) target.data[(top + row) * target.width + left + column] = value;
    }
  }
}
