// Tiles are solved on their own, then joined by the graph of their borders, then corrected (Barnes 2016, 2017). Here
// neighbouring tiles share a line of cells, the seam. Every square of four cells then lies in just one tile, and the
// graph needs one node for each cell of a seam and no edges between tiles.
import type { CellWindow, Grid } from '@terrain/grid';
import { intersectWindows, wholeWindow } from '@terrain/grid/internal';

/** A raster cut into square tiles from its first cell. */
export interface SeamLayout {
  readonly width: number;
  readonly height: number;
  readonly tileSize: number;
}

export interface WaterTile {
  readonly layout: SeamLayout;
  /** The cells whose results the tile gives. */
  readonly window: CellWindow;
  /** The heights of its `haloWindow`. */
  readonly dem: Grid;
  /** For accumulation: what each cell of the `haloWindow` contributes. Without it, the tile is only to be filled. */
  readonly amounts?: Float64Array;
}

/** Flats are drained with this many cells round a tile in view, so one that fits drains as in the whole grid. */
const HALO = 32;

function grown(layout: SeamLayout, { column, row, width, height }: CellWindow, by: number): CellWindow {
  const window = { column: column - by, row: row - by, width: width + 1 + 2 * by, height: height + 1 + 2 * by };
  return intersectWindows(window, wholeWindow(layout));
}

/** A tile with the seams to its east and south. */
export function seamedWindow(layout: SeamLayout, window: CellWindow): CellWindow {
  return grown(layout, window, 0);
}

/** The cells that must be read for a tile. Filling need only see whether a seam lies beside a void. */
export function haloWindow(layout: SeamLayout, window: CellWindow, accumulates: boolean): CellWindow {
  return grown(layout, window, accumulates ? HALO : 1);
}

function seamsAlong(cells: number, tileSize: number): number {
  return Math.floor((cells - 1) / tileSize);
}

/** Node 0 is the outside. */
export function nodeCount({ width, height, tileSize }: SeamLayout): number {
  return 1 + seamsAlong(height, tileSize) * width + seamsAlong(width, tileSize) * height;
}

/** The node of a cell of the raster, or 0 if it is on no seam. */
export function nodeAt({ width, height, tileSize }: SeamLayout, column: number, row: number): number {
  if (row > 0 && row % tileSize === 0) return 1 + (row / tileSize - 1) * width + column;
  if (column === 0 || column % tileSize !== 0) return 0;
  return 1 + seamsAlong(height, tileSize) * width + (column / tileSize - 1) * height + row;
}
