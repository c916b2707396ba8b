import { linearUnitNamed, WGS84 } from '@terrain/georef/internal';
import { type CellType, TerrainError } from '@terrain/grid';
import { allocateCells } from '@terrain/grid/internal';
import type { ByteSource } from '../bytes/byte-source.js';
import { subjectOf } from '../bytes/data-errors.js';
import { rasterInMemory } from '../raster/raster-in-memory.js';
import type { RasterOptions, StoredRaster } from '../raster/stored-raster.js';
import { isInFeet } from '../table/column-names.js';
import { lineError } from '../text/text-errors.js';
import { Axis } from './axis.js';
import { scanXyz } from './scan-xyz.js';

/** Points that fill less of their lattice than this are scattered, with coordinates that happen to be rounded. */
const LEAST_FILL = 0.01;
const MAX_AXIS_LENGTH = 2 ** 21;
const BATCH_POINTS = 2 ** 14;

/** The id of x, the id of y and the line of each point, and its height. */
interface Batch {
  readonly keys: Uint32Array;
  readonly heights: Float32Array;
}

/** A table of cell centres and heights, in any order. Cells that it leaves out are voids. */
export async function openXyz(file: ByteSource, options: RasterOptions): Promise<StoredRaster> {
  const [xAxis, yAxis] = [new Axis(), new Axis()];
  const batches: Batch[] = [];
  let [count, low, high] = [0, Infinity, -Infinity];
  const { layout, hasDecimals } = await scanXyz(file, options, (x, y, z, line) => {
    const at = count++ % BATCH_POINTS;
    if (at === 0) {
      if (Math.max(xAxis.values.length, yAxis.values.length) > MAX_AXIS_LENGTH) throw scattered(file);
      batches.push({ keys: new Uint32Array(3 * BATCH_POINTS), heights: new Float32Array(BATCH_POINTS) });
    }
    const { keys, heights } = batches[batches.length - 1];
    keys[3 * at] = xAxis.idOf(x);
    keys[3 * at + 1] = yAxis.idOf(y);
    keys[3 * at + 2] = line;
    heights[at] = z;
    if (z < low) low = z;
    if (z > high) high = z;
  });

  const [columns, rows] = count > 1 ? [xAxis.lattice(), yAxis.lattice()] : [];
  // Scattered points each have an x and a y of their own.
  if (!columns || !rows || count < Math.max(LEAST_FILL * columns.count * rows.count, sharedLines(xAxis, yAxis)))
    throw scattered(file);
  const [width, height] = [columns.count, rows.count];
  const [dx, dy] = [columns.step || rows.step, rows.step || columns.step];
  if (!Number.isFinite(dx + dy)) throw scattered(file);

  const cells = allocateCells('float32', width, height, options).fill(NaN);
  batches.forEach(({ keys, heights }, batch) => {
    for (let at = 0, end = Math.min(BATCH_POINTS, count - batch * BATCH_POINTS); at < end; at++) {
      const index = (height - 1 - rows.places[keys[3 * at + 1]]) * width + columns.places[keys[3 * at]];
      if (!Number.isNaN(cells[index]) && cells[index] !== heights[at])
        throw lineError(file, keys[3 * at + 2], 'an earlier line gives another height for this place');
      cells[index] = heights[at];
    }
  });
  const cellType = hasDecimals || cells.includes(NaN) ? 'float32' : wholeType(low, high);
  const data = cellType === 'float32' ? cells : allocateCells(cellType, width, height, options);
  if (data !== cells) data.set(cells);
  return rasterInMemory({
    width,
    height,
    data,
    transform: [columns.first - dx / 2, dx, 0, rows.first + (height - 0.5) * dy, 0, -dy],
    ...(layout.isDegrees && { crs: WGS84, yieldsToSideFiles: true }),
    heightUnit: isInFeet(layout.headings.at(layout.columns.value ?? Infinity) ?? '')
      ? linearUnitNamed('ft')
      : undefined,
  });
}

/** The fewest points that tie all the rows and columns together. */
function sharedLines(xAxis: Axis, yAxis: Axis): number {
  return xAxis.values.length + yAxis.values.length - 1;
}

/** The smallest of GDAL's choices that holds the heights. */
function wholeType(low: number, high: number): CellType {
  if (low >= 0 && high <= 255) return 'uint8';
  if (low >= -32768 && high <= 32767) return 'int16';
  return Math.max(-low, high) <= 2 ** 24 ? 'int32' : 'float32';
}

function scattered(file: ByteSource): TerrainError {
  return new TerrainError('UNKNOWN_FORMAT', `${subjectOf(file)} has points that do not lie on an even grid.`, {
    remedy: 'Read them as points.',
  });
}
