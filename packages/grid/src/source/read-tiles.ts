import { CELL_ARRAYS, voidValue } from '../core/cell-types.js';
import { copyOverlap, type PlacedCells, tilesCovering, wholeWindow } from '../reshape/window.js';
import { createProgress, type ProgressOptions } from '../support/progress.js';
import { gridBehind, type GridSource } from './grid-source.js';

/**
 * A whole source as square tiles, row by row, each the caller's own to change. Tiles at the far edges are padded with
 * voids, or with zeros where the cells cannot hold voids. A row of tiles is read at once, so that a file in strips is
 * decoded only once.
 */
export async function* readTiles(
  source: GridSource,
  size: number,
  options: ProgressOptions,
): AsyncGenerator<PlacedCells> {
  const { width, height, cellType, nodata } = source;
  const progress = createProgress(options, Math.ceil(width / size) * Math.ceil(height / size));
  const grid = gridBehind(source);
  let done = 0;
  for (let row = 0; row < height; row += size) {
    const band = { column: 0, row, width, height: Math.min(size, height - row) };
    const { data: cells } = grid ?? (await source.read(band, { signal: options.signal }));
    for (const window of tilesCovering(band, size, size)) {
      const data = new CELL_ARRAYS[cellType](size * size);
      if (window.column + size > width || row + size > height) data.fill(voidValue(cellType, nodata) ?? 0);
      copyOverlap({ data: cells, window: grid ? wholeWindow(grid) : band }, { data, window });
      yield { data, window };
      progress(++done);
    }
  }
}
