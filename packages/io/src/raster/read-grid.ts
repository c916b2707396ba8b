import {
  type AnyGrid,
  type CellLimitOptions,
  type Grid,
  type GridSource,
  type ProgressOptions,
  TerrainError,
} from '@terrain/grid';
import { type ByteInput, type ByteSource, byteSource } from '../bytes/byte-source.js';
import { subjectOf } from '../bytes/data-errors.js';
import { type OpenGridOptions, rasterSource } from './raster-source.js';
import type { RasterOptions, StoredRaster } from './stored-raster.js';

export interface ReadGridOptions extends OpenGridOptions, ProgressOptions, CellLimitOptions {}

/**
 * Opens a GeoTIFF, and reads its cells only as windows are asked for. Heights come out in metres, with the file's
 * scale, offset and unit applied, and with the north row first.
 *
 * @example
 * const source = await openGrid(file);
 * const corner = await source.read({ column: 0, row: 0, width: 512, height: 512 });
 */
export function openGrid(
  input: ByteInput,
  options?: OpenGridOptions & { cellType?: 'float32' },
): Promise<GridSource<Float32Array>>;
export function openGrid(input: ByteInput, options: OpenGridOptions): Promise<GridSource>;
export async function openGrid(input: ByteInput, options: OpenGridOptions = {}): Promise<GridSource> {
  const source = byteSource(input);
  try {
    return await rasterSource(await openStored(source, options), source, options);
  } catch (error) {
    await source.close?.();
    throw error;
  }
}

/**
 * Reads a whole raster, as `openGrid` would.
 *
 * @example
 * const dem = await readGrid(await response.arrayBuffer());
 */
export function readGrid(input: ByteInput, options?: ReadGridOptions & { cellType?: 'float32' }): Promise<Grid>;
export function readGrid(input: ByteInput, options: ReadGridOptions): Promise<AnyGrid>;
export async function readGrid(input: ByteInput, options: ReadGridOptions = {}): Promise<AnyGrid> {
  const source = await openGrid(input, options);
  try {
    return await source.read(undefined, options);
  } finally {
    await source.close();
  }
}

/** What people often give in place of a GeoTIFF, by how it starts. */
const OTHER_KINDS: readonly (readonly [RegExp, string])[] = [
  [/^SQLite format 3/, 'an SQLite database'],
  [/^.PNG/, 'a PNG picture'],
  [/^\xff\xd8\xff/, 'a JPEG picture'],
  [/^PK/, 'a zip archive'],
  [/^%PDF/, 'a PDF document'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer'],
  [/<gpx[\s>]/, 'a GPX track'],
  [/<(!doctype )?html/i, 'a web page'],
  [/^[\t\n\r -~]+$/, 'text'],
];

async function openStored(source: ByteSource, options: RasterOptions): Promise<StoredRaster> {
  if (source.size === 0) {
    throw new TerrainError('CORRUPT_DATA', `${subjectOf(source)} is empty.`, {
      received: 0,
      remedy: 'Copy or download it again.',
    });
  }
  const start = String.fromCharCode(...(await source.read(0, 512)));
  if (/^(II[*+]\0|MM\0[*+])/.test(start))
    return (await import('../geotiff/open-geotiff.js')).openGeoTiff(source, options);
  const kind = OTHER_KINDS.find(([pattern]) => pattern.test(start))?.[1];
  throw new TerrainError('UNKNOWN_FORMAT', `${subjectOf(source)} is ${kind ? `${kind}, ` : ''}not a GeoTIFF.`, {
    remedy: 'Give an elevation raster in GeoTIFF.',
  });
}
