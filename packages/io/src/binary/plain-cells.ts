import { type CellArray, type CellType, type CellWindow, TerrainError } from '@terrain/grid';
import { CELL_ARRAYS, DEFAULT_MAX_CELLS } from '@terrain/grid/internal';
import type { ByteSource } from '../bytes/byte-source.js';
import { truncated } from '../bytes/data-errors.js';
import { readExactly } from '../bytes/read-exactly.js';
import { swapByteOrder } from '../geotiff/samples.js';
import type { ByteOrder } from '../raster/heightmap-options.js';
import type { StoredLevel } from '../raster/stored-raster.js';

/** Where the cells of an unpacked raster lie in its file. Positions and steps are in bytes. */
export interface PlainLayout {
  readonly width: number;
  readonly height: number;
  readonly cellType: CellType;
  readonly byteOrder: ByteOrder;
  readonly start?: number;
  readonly rowStep?: number;
  readonly columnStep?: number;
}

const READ_BYTES = 2 ** 20;

export function cellBytes(cellType: CellType): number {
  return CELL_ARRAYS[cellType].BYTES_PER_ELEMENT;
}

/** Reads only the rows of a window, and of long rows only its columns. */
export function plainLevel(file: ByteSource, layout: PlainLayout): StoredLevel {
  const { width, height, cellType, byteOrder, start = 0 } = layout;
  const size = cellBytes(cellType);
  const { columnStep = size, rowStep = width * columnStep } = layout;
  const span = (window: Omit<CellWindow, 'column' | 'row'>): number =>
    (window.height - 1) * rowStep + (window.width - 1) * columnStep + size;
  if (start + span(layout) > file.size) {
    const error = truncated(file, start + span(layout));
    if (width * height <= DEFAULT_MAX_CELLS) throw error;
    // It may be a large raster, to be read in windows, that was cut short; or its header may be wrong.
    const limit = `It declares ${width} x ${height} cells, over the limit of ${DEFAULT_MAX_CELLS} in one grid.`;
    const remedy = 'Check its header, or copy it again.';
    throw new TerrainError('CORRUPT_DATA', `${error.problem} ${limit}`, { received: file.size, remedy });
  }
  return {
    width,
    height,
    async *blocks(wanted) {
      if (wanted.width === 0) return;
      const skipsMuch = rowStep - wanted.width * columnStep > 2 ** 16;
      const rows = skipsMuch ? 1 : Math.ceil(READ_BYTES / rowStep);
      for (let row = wanted.row, end = row + wanted.height; row < end; row += rows) {
        const window = { ...wanted, row, height: Math.min(rows, end - row) };
        const bytes = await readExactly(file, start + row * rowStep + window.column * columnStep, span(window));
        const data = new CELL_ARRAYS[cellType](window.width * window.height);
        gather(bytes, new Uint8Array(data.buffer), window, size, rowStep, columnStep);
        if (byteOrder === 'big') swapCells(data);
        yield { window, data };
      }
    },
  };
}

function gather(
  from: Uint8Array,
  to: Uint8Array,
  { width, height }: CellWindow,
  size: number,
  rowStep: number,
  columnStep: number,
): void {
  for (let row = 0; row < height; row++) {
    if (columnStep === size) to.set(from.subarray(row * rowStep, row * rowStep + width * size), row * width * size);
    else
      for (let column = 0, at = row * width * size; column < width; column++)
        for (let byte = 0; byte < size; byte++) to[at++] = from[row * rowStep + column * columnStep + byte];
  }
}

/** Reverses the bytes of each cell, in place. The cells start their buffer. */
export function swapCells(cells: CellArray): void {
  if (cells.BYTES_PER_ELEMENT !== 2) {
    swapByteOrder(new Uint8Array(cells.buffer, cells.byteOffset, cells.byteLength), cells.BYTES_PER_ELEMENT);
    return;
  }
  const pairs = new Int32Array(cells.buffer, 0, cells.length >> 1);
  for (let at = 0; at < pairs.length; at++) pairs[at] = ((pairs[at] & 0xff00ff) << 8) | ((pairs[at] >> 8) & 0xff00ff);
  new Uint8Array(cells.buffer, pairs.byteLength, cells.byteLength - pairs.byteLength).reverse();
}
