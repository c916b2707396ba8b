import { type CellType, TerrainError } from '@terrain/grid';
import { CELL_ARRAYS, checkChoice, checkNumber } from '@terrain/grid/internal';
import { damaged, subjectOf } from '../bytes/data-errors.js';
import { extensionOf } from '../bytes/file-names.js';
import { readExactly, viewOf } from '../bytes/read-exactly.js';
import type { RasterFile } from '../raster/side-files.js';
import type { RasterOptions, StoredRaster } from '../raster/stored-raster.js';
import { likelyByteOrder } from './likely-byte-order.js';
import { openBil } from './open-bil.js';
import { cellBytes, plainLevel } from './plain-cells.js';
import { RAW_SAMPLE_TYPES } from './raw-extensions.js';

/** Cells and nothing else, as game engines save them. A `.hdr` file describes them, unless the options do. */
export async function openRaw(file: RasterFile, options: RasterOptions): Promise<StoredRaster> {
  const isDescribed = (options.width ?? options.height ?? options.sampleType) !== undefined;
  if (!isDescribed && (await file.sideFile('.hdr'))) return openBil(file, options);
  const sampleType = options.sampleType ?? RAW_SAMPLE_TYPES[extensionOf(file.name ?? '')] ?? 'uint16';
  const cellType = checkChoice('sampleType', sampleType, Object.keys(CELL_ARRAYS) as CellType[]);
  const layout = { ...sizeOf(file, cellType, options), cellType };
  const stated = options.byteOrder ?? (await likelyByteOrder(file, layout, options));
  const byteOrder = checkChoice('byteOrder', stated, ['little', 'big'] as const);
  return { levels: [plainLevel(file, { ...layout, byteOrder })], cellType, holdsLevels: cellType.startsWith('uint') };
}

function sizeOf(file: RasterFile, cellType: CellType, options: RasterOptions): { width: number; height: number } {
  const cells = file.size / cellBytes(cellType);
  const [givenWidth, givenHeight] = (['width', 'height'] as const).map((name) =>
    options[name] === undefined ? undefined : checkNumber(name, options[name], { integer: true, min: 1 }),
  );
  const width = givenWidth ?? (givenHeight ? cells / givenHeight : Math.round(Math.sqrt(cells)));
  const height = givenHeight ?? (givenWidth ? cells / givenWidth : width);
  if (Number.isInteger(width) && Number.isInteger(height) && width * height === cells) return { width, height };
  const shape =
    givenWidth && givenHeight ? `${width} x ${height} cells` : (givenWidth ?? givenHeight) ? 'whole rows' : 'a square';
  throw new TerrainError(
    'INVALID_ARGUMENT',
    `${subjectOf(file)} has ${file.size} bytes, which are not ${shape} of ${cellType}.`,
    { received: file.size, remedy: 'If the file is whole, set width, or set sampleType.' },
  );
}

/** A width and a height as 32-bit integers, then 32-bit floats, all little-endian. */
export async function openFloatBinary(file: RasterFile, options: RasterOptions): Promise<StoredRaster> {
  const header = viewOf(await readExactly(file, 0, 8));
  const [width, height] = [header.getUint32(0, true), header.getUint32(4, true)];
  if (file.size > 8 + 4 * width * height || width * height === 0)
    throw damaged(file, `it declares ${width} x ${height} cells, but has ${file.size} bytes`);
  const level = plainLevel(file, { width, height, cellType: 'float32', byteOrder: 'little', start: 8 });
  const isPlaced = /^[ \t]*skipbytes[ \t]+8\b/im.test((await file.sideFile('.hdr'))?.text ?? '');
  return {
    levels: [level],
    cellType: 'float32',
    transform: isPlaced ? (await openBil(file, options)).transform : undefined,
  };
}
