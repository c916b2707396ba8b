import {
  type CellArray,
  type GridSource,
  type ProgressOptions,
  TerrainError,
  type WarningOptions,
} from '@terrain/grid';
import { createProgress, isFloatType, isNorthUp } from '@terrain/grid/internal';
import type { ByteSink } from '../bytes/byte-sink.js';
import { prjText } from '../side/prj.js';
import { POWERS_OF_TEN } from './number-scanner.js';

const USUAL_NODATA = -9999;
const LOWEST_FLOAT32 = -3.4028234663852886e38;
/** The longest number that JavaScript prints, and a space. */
const MAX_CELL_BYTES = 26;
const SLICE_CELLS = 2 ** 16;

/** An ESRI ASCII grid. Each cell has the fewest decimals that give it back exactly. */
export async function writeAsc(
  sink: ByteSink,
  source: GridSource,
  options: ProgressOptions & WarningOptions,
): Promise<{ '.prj': string | undefined }> {
  const { width, height, cellType } = source;
  const isFloat = isFloatType(cellType);
  const progress = createProgress(options, width * height);
  const place = placeLines(source, options);
  const nodata = isFloat ? await unusedValue(source, options) : source.nodata;
  // The decimal point tells readers that the cells are floats, even if all are whole.
  const voidText = nodata === USUAL_NODATA && isFloat ? '-9999.0' : String(nodata);
  const lines = [
    `ncols ${width}`,
    `nrows ${height}`,
    ...place,
    ...(nodata === undefined ? [] : [`NODATA_value ${voidText}`]),
  ];
  const header = new TextEncoder().encode(`${lines.join('\n')}\n`);
  await sink(header, 0);

  let [position, done] = [header.length, 0];
  const buffer = new Uint8Array(SLICE_CELLS * MAX_CELL_BYTES);
  for await (const cells of bands(source, options)) {
    for (let start = 0; start < cells.length; start += SLICE_CELLS) {
      const slice = cells.subarray(start, start + SLICE_CELLS);
      const length = printCells(slice, start % width, width, voidText, buffer);
      await sink(buffer.slice(0, length), position);
      position += length;
      progress((done += slice.length));
    }
  }
  return { '.prj': prjText(source.crs) };
}

function placeLines(source: GridSource, { onWarning }: WarningOptions): string[] {
  const [west, dx, , north, , step] = source.transform;
  if (!isNorthUp(source)) {
    throw new TerrainError('UNSUPPORTED', 'An ESRI ASCII grid cannot be rotated or mirrored.', {
      remedy: 'Turn it north up with warp, or write a GeoTIFF.',
    });
  }
  const corner = [`xllcorner ${west}`, `yllcorner ${north + source.height * step}`];
  if (Math.abs(dx + step) * source.height < 1e-6 * dx) return [...corner, `cellsize ${dx}`];
  const message = 'The cells are not square, so the header has dx and dy. GDAL reads that, but ArcGIS does not.';
  onWarning?.({ code: 'LOSSY_FORMAT', message });
  return [...corner, `dx ${dx}`, `dy ${-step}`];
}

/** Whole rows of tiles at a time. */
async function* bands(source: GridSource, { signal }: ProgressOptions): AsyncGenerator<CellArray> {
  const { width, height } = source;
  for (let row = 0; row < height; row += 256)
    yield (await source.read({ column: 0, row, width, height: Math.min(256, height - row) }, { signal })).data;
}

/** The sea floor can be 9999 m down. */
async function unusedValue(source: GridSource, options: ProgressOptions): Promise<number> {
  for await (const cells of bands(source, options)) {
    const floats = cells instanceof Float32Array ? cells : Float32Array.from(cells);
    if (floats.includes(USUAL_NODATA)) return LOWEST_FLOAT32;
  }
  return USUAL_NODATA;
}

/** Returns the number of bytes. */
function printCells(cells: CellArray, firstColumn: number, width: number, voidText: string, out: Uint8Array): number {
  const isSingle = cells instanceof Float32Array;
  let [at, column] = [0, firstColumn];
  for (let index = 0; index < cells.length; index++) {
    const value = cells[index];
    const size = Math.abs(value);
    let [places, digits] = [0, Math.round(size)];
    while (digits < 2e9 && places < 22) {
      const printed = digits / POWERS_OF_TEN[places];
      if ((isSingle ? Math.fround(printed) : printed) === size) break;
      digits = Math.round(size * POWERS_OF_TEN[++places]);
    }
    if (digits < 2e9 && places < 22) {
      if (value < 0) out[at++] = 45;
      at = printDigits(digits | 0, places, out, at);
    } else {
      const text = Number.isFinite(value) ? String(value) : voidText;
      for (let each = 0; each < text.length; each++) out[at++] = text.charCodeAt(each);
    }
    if (++column === width) column = 0;
    out[at++] = column === 0 ? 10 : 32;
  }
  return at;
}

/** Prints digits / 10^places from its last digit back, and returns where it ends. */
function printDigits(digits: number, places: number, out: Uint8Array, start: number): number {
  let count = places + 1;
  while (digits >= POWERS_OF_TEN[count]) count++;
  const end = start + count + (places > 0 ? 1 : 0);
  const point = places > 0 ? end - places - 1 : -1;
  for (let at = end - 1, rest = digits; at >= start; at--) {
    if (at === point) out[at] = 46;
    else {
      const next = (rest / 10) | 0;
      out[at] = 48 + rest - 10 * next;
      rest = next;
    }
  }
  return end;
}
