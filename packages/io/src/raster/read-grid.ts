import { type AnyGrid, type Grid, type GridSource, type ProgressOptions } from '@terrain/grid';
import type { ByteInput } from '../bytes/byte-source.js';
import { openBytes } from '../bytes/url-source.js';
import { openStored } from './open-stored.js';
import { type OpenGridOptions, rasterSource } from './raster-source.js';

export interface ReadGridOptions extends OpenGridOptions, ProgressOptions {}

/**
 * Opens a raster of any format, also within a zip or gzip. The cells of a GeoTIFF, HGT, BIL or RAW file are read only as
 * windows are asked for. Heights come out in metres, with the file's scale, offset and unit applied, and with the north
 * row first.
 *
 * A string is an http or https address, which is read by ranges.
 *
 * @example
 * const source = await openGrid(file);
 * const corner = await source.read({ column: 0, row: 0, width: 512, height: 512 });
 */
export function openGrid(
  input: ByteInput | URL | string,
  options?: OpenGridOptions & { cellType?: 'float32' },
): Promise<GridSource<Float32Array>>;
export function openGrid(input: ByteInput | URL | string, options: OpenGridOptions): Promise<GridSource>;
export async function openGrid(input: ByteInput | URL | string, options: OpenGridOptions = {}): Promise<GridSource> {
  const source = await openBytes(input);
  try {
    const { stored, file } = await openStored(source, options);
    return await rasterSource(stored, file, options);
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
export function readGrid(
  input: ByteInput | URL | string,
  options?: ReadGridOptions & { cellType?: 'float32' },
): Promise<Grid>;
export function readGrid(input: ByteInput | URL | string, options: ReadGridOptions): Promise<AnyGrid>;
export async function readGrid(input: ByteInput | URL | string, options: ReadGridOptions = {}): Promise<AnyGrid> {
  const source = await openGrid(input, options);
  try {
    return await source.read(undefined, options);
  } finally {
    await source.close();
  }
}
