import { linearUnitNamed, loadCrs, METRE, withHeightsInMetres } from '@terrain/georef/internal';
import type { Affine, AnyGrid, CellType, CellWindow, Crs, GridGeometry, GridLayout, GridSource } from '@terrain/grid';
import {
  allocateWindow,
  applyAffine,
  checkChoice,
  checkLevel,
  createProgress,
  fitsCellType,
  intersectWindows,
  invalidArgument,
  isFloatType,
  resizedGeometry,
  wholeWindow,
} from '@terrain/grid/internal';
import { subjectOf } from '../bytes/data-errors.js';
import type { ByteSource } from '../bytes/byte-source.js';
import type { Block, RasterOptions, StoredRaster } from './stored-raster.js';

export interface OpenGridOptions extends RasterOptions {
  /**
   * `float32`, the default, suits every analysis. `stored` keeps the file's own type and `nodata`, for copying without
   * loss; integers that must be scaled, converted to metres or masked still become floats.
   */
  readonly cellType?: 'float32' | 'stored';
}

/** How stored values become cells. */
interface Conversion {
  readonly scale: number;
  readonly offset: number;
  /** The stored value to replace with NaN. NaN if there is none. */
  readonly voidMark: number;
}

/** What every format shares: voids, scale, offset and unit are applied, and south-up rows are turned. */
export async function rasterSource(
  stored: StoredRaster,
  input: ByteSource,
  options: OpenGridOptions,
): Promise<GridSource> {
  const { levels } = stored;
  const declaredCrs = await chooseCrs(stored, options);
  const metres = metresPerHeightUnit(stored, declaredCrs, input, options);
  // A file's system without a transform, as beside control points, would turn the assumed 1 m cells into degrees or feet.
  const isPlaced = stored.transform !== undefined || options.crs !== undefined;
  const crs = isPlaced ? declaredCrs && withHeightsInMetres(declaredCrs) : undefined;
  const scale = (stored.scale ?? 1) * metres;
  const offset = (stored.offset ?? 0) * metres;
  const nodata = storedNodata(stored, options);
  const cellType = chooseCellType(stored, scale !== 1 || offset !== 0, options);
  const conversion = { scale, offset, voidMark: isFloatType(cellType) ? (nodata ?? NaN) : NaN };

  const { width, height } = levels[0];
  const transform = stored.transform ?? assumeTransform(height, input, options);
  const isSouthUp = transform[5] > 0 && transform[2] === 0 && transform[4] === 0;
  const geometry: GridGeometry = {
    width,
    height,
    transform: isSouthUp ? turnRows(transform, height) : transform,
    ...(crs && { crs }),
  };
  const layout: GridLayout = {
    ...geometry,
    cellType,
    ...(!isFloatType(cellType) && nodata !== undefined && { nodata }),
  };
  const overviews = levels.slice(1).map((level) => resizedGeometry(geometry, level.width, level.height));

  return {
    ...layout,
    overviews,
    ...(levels[0].blockSize && { blockSize: levels[0].blockSize }),
    async read(wanted, readOptions = {}) {
      const level = checkLevel(readOptions, overviews.length);
      const levelLayout = { ...layout, ...(level > 0 && overviews[level - 1]) };
      const window = wanted ?? wholeWindow(levelLayout);
      const grid = allocateWindow(levelLayout, window, readOptions);
      const inFile = isSouthUp ? { ...window, row: levelLayout.height - window.row - window.height } : window;
      const covered = intersectWindows(inFile, wholeWindow(levelLayout));
      const progress = createProgress(readOptions, covered.width * covered.height);
      let done = 0;
      for await (const block of levels[level].blocks(covered)) {
        const part = intersectWindows(block.window, covered);
        copyBlock(block, part, grid, inFile, isSouthUp, conversion);
        progress((done += part.width * part.height));
      }
      return grid;
    },
    close: async () => input.close?.(),
  };
}

function copyBlock(
  block: Block,
  part: CellWindow,
  { data }: AnyGrid,
  window: CellWindow,
  turn: boolean,
  conversion: Conversion,
): void {
  const { scale, offset, voidMark } = conversion;
  const { mask, data: cells } = block;
  for (let row = part.row; row < part.row + part.height; row++) {
    const from = (row - block.window.row) * block.window.width + part.column - block.window.column;
    const line = turn ? window.row + window.height - 1 - row : row - window.row;
    const shift = line * window.width + part.column - window.column - from;
    const end = from + part.width;
    if (scale === 1 && offset === 0) data.set(cells.subarray(from, end), from + shift);
    else for (let at = from; at < end; at++) data[at + shift] = cells[at] * scale + offset;
    // Most rows have no void, and the engine's own search finds that out fastest.
    const firstVoid = Number.isNaN(voidMark) ? -1 : cells.subarray(from, end).indexOf(voidMark);
    if (firstVoid >= 0)
      for (let at = from + firstVoid; at < end; at++) if (cells[at] === voidMark) data[at + shift] = NaN;
    if (mask) for (let at = from; at < end; at++) if (mask[at] === 0) data[at + shift] = NaN;
  }
}

async function chooseCrs(stored: StoredRaster, { crs }: RasterOptions): Promise<Crs | undefined> {
  return typeof crs === 'string' || typeof crs === 'number' ? loadCrs(crs) : (crs ?? stored.crs);
}

function metresPerHeightUnit(
  stored: StoredRaster,
  crs: Crs | undefined,
  input: ByteSource,
  options: RasterOptions,
): number {
  const { heightUnit, onWarning } = options;
  const given = heightUnit && linearUnitNamed(checkChoice('heightUnit', heightUnit, ['m', 'cm', 'mm', 'ft', 'us-ft']));
  const unit = given ?? stored.heightUnit ?? crs?.vertical?.unit;
  if (!unit && crs && crs.kind !== 'geographic' && /foot/i.test(crs.unit.name)) {
    const message = `${subjectOf(input)} has map units of feet and no unit for its heights, which were taken as metres. If they are feet, set heightUnit.`;
    onWarning?.({ code: 'ASSUMED_UNIT', message });
  }
  return (unit ?? METRE).metres * (crs?.vertical?.isDepth ? -1 : 1);
}

/** The void mark as the file's cells would hold it; undefined if they cannot. */
function storedNodata({ cellType, nodata: declared }: StoredRaster, options: RasterOptions): number | undefined {
  const nodata = options.nodata ?? declared;
  if (nodata !== undefined && typeof nodata !== 'number') throw invalidArgument('nodata', 'a number', nodata);
  if (nodata === undefined || cellType === 'float64') return nodata;
  if (cellType !== 'float32') return fitsCellType(nodata, cellType) ? nodata : undefined;
  return Math.fround(nodata);
}

function chooseCellType(stored: StoredRaster, isScaled: boolean, options: OpenGridOptions): CellType {
  if (checkChoice('cellType', options.cellType ?? 'float32', ['float32', 'stored']) === 'float32') return 'float32';
  if (isFloatType(stored.cellType) || !(isScaled || stored.hasMask)) return stored.cellType;
  return stored.cellType.endsWith('32') ? 'float64' : 'float32';
}

function assumeTransform(height: number, input: ByteSource, { onWarning }: RasterOptions): Affine {
  onWarning?.({
    code: 'NO_GEOREFERENCE',
    message: `${subjectOf(input)} does not say where it lies. Its cells were taken as 1 m wide. To say otherwise, set cellSize, or for a map tile set tile.`,
  });
  return [0, 1, 0, height, 0, -1];
}

function turnRows(transform: Affine, height: number): Affine {
  const [x0, y0] = applyAffine(transform, 0, height);
  return [x0, transform[1], 0, y0, 0, -transform[5]];
}
