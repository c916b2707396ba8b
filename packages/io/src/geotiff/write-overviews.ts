import type { CellArray, GridLayout, GridSource, ProgressOptions } from '@terrain/grid';
import {
  CELL_ARRAYS,
  copyOverlap,
  createProgress,
  isFloatType,
  tilesCovering,
  voidValue,
} from '@terrain/grid/internal';
import { type GeoTiffOptions, TiledImage } from './write-tiles.js';

type Layout = Pick<GridLayout, 'width' | 'height' | 'cellType' | 'nodata'>;

/**
 * A copy of half the size, built row by row. Each cell is the mean of the valid ground under it. Sums and valid areas
 * are handed down, rather than means, so that a lone valid cell does not outweigh three full ones at the next level.
 */
export class Overview {
  readonly image: TiledImage;
  /** Packed, row by row. */
  readonly tiles: Uint8Array[] = [];
  readonly coarser: Overview | undefined;
  private readonly layout: Layout;
  private readonly band: CellArray;
  /** The sum and the valid area of each column, in turn: of the row just given, and of the row being built. */
  private readonly narrowed: Float64Array;
  private readonly building: Float64Array;
  private rowsIn = 0;
  private rowsOut = 0;

  /** The first of the overviews that end with one that fits in a tile. Undefined if the image itself does. */
  static of(finer: Layout, tileSize: number, options: GeoTiffOptions): Overview | undefined {
    return Math.max(finer.width, finer.height) > tileSize ? new Overview(finer, options) : undefined;
  }

  private constructor(
    private readonly finer: Layout,
    options: GeoTiffOptions,
  ) {
    const { cellType, nodata } = finer;
    const [width, height] = [Math.ceil(finer.width / 2), Math.ceil(finer.height / 2)];
    this.layout = { width, height, cellType, nodata };
    this.image = new TiledImage(this.layout, options);
    this.band = new CELL_ARRAYS[cellType](width * Math.min(height, this.image.tileSize));
    this.narrowed = new Float64Array(2 * width);
    this.building = new Float64Array(2 * width);
    this.coarser = Overview.of(this.layout, this.image.tileSize, options);
  }

  /** Both levels span the same ground, so where the finer has an odd size its cells are shared between two. */
  addRow(row: Float64Array): void {
    const { narrowed, layout, finer } = this;
    narrow(row, narrowed, finer.width, layout.width);
    const reach = (this.rowsOut + 1) * finer.height - this.rowsIn++ * layout.height;
    const share = Math.min(1, reach / layout.height);
    this.accumulate(share);
    if (reach > layout.height) return;
    this.finishRow();
    this.building.fill(0);
    if (share < 1) this.accumulate(1 - share);
  }

  private accumulate(share: number): void {
    const { building, narrowed } = this;
    for (let at = 0; at < building.length; at++) building[at] += share * narrowed[at];
  }

  private finishRow(): void {
    const { building, band, image } = this;
    const { width, height, cellType, nodata } = this.layout;
    const size = image.tileSize;
    const isFloat = isFloatType(cellType);
    const empty = voidValue(cellType, nodata) ?? 0;
    const rowInBand = this.rowsOut++ % size;
    for (let column = 0; column < width; column++) {
      const mean = building[2 * column] / building[2 * column + 1];
      let value = isFloat ? mean : Math.round(mean);
      // Valid ground must not average to the void mark.
      if (value === nodata && !isFloat) value += mean < value ? -1 : 1;
      band[rowInBand * width + column] = Number.isNaN(mean) ? empty : value;
    }
    this.coarser?.addRow(building);
    if (rowInBand < size - 1 && this.rowsOut < height) return;
    const filled = { column: 0, row: 0, width, height: rowInBand + 1 };
    for (const window of tilesCovering(filled, size, size)) {
      const data = new CELL_ARRAYS[cellType](size * size).fill(empty);
      copyOverlap({ data: band, window: filled }, { data, window });
      this.tiles.push(image.pack(data));
    }
  }
}

/** Positions are in units of 1 / (from x to) of the row, in which every edge is a whole number. */
function narrow(row: Float64Array, out: Float64Array, from: number, to: number): void {
  out.fill(0);
  for (let column = 0, target = 0; column < from; column++) {
    const reach = (target + 1) * from - column * to;
    const share = reach >= to ? 1 : reach / to;
    out[2 * target] += share * row[2 * column];
    out[2 * target + 1] += share * row[2 * column + 1];
    if (reach <= to) target++;
    if (reach >= to) continue;
    out[2 * target] += (1 - share) * row[2 * column];
    out[2 * target + 1] += (1 - share) * row[2 * column + 1];
  }
}

/** Passes the whole source through an overview and those below it. */
export async function fillOverviews(first: Overview, source: GridSource, options: ProgressOptions): Promise<void> {
  const { width, height, nodata } = source;
  const progress = createProgress(options, height);
  const size = first.image.tileSize;
  const sums = new Float64Array(2 * width);
  for (let row = 0; row < height; row += size) {
    const window = { column: 0, row, width, height: Math.min(size, height - row) };
    const { data } = await source.read(window, { signal: options.signal });
    for (let start = 0; start < data.length; start += width) {
      weigh(data.subarray(start, start + width), nodata ?? NaN, sums);
      first.addRow(sums);
    }
    progress(row + window.height);
  }
}

function weigh(cells: CellArray, nodata: number, sums: Float64Array): void {
  for (let column = 0; column < cells.length; column++) {
    const value = cells[column];
    const isValid = Number.isFinite(value) && value !== nodata;
    sums[2 * column] = isValid ? value : 0;
    sums[2 * column + 1] = isValid ? 1 : 0;
  }
}
