import { extname } from 'node:path';
import type { AnyGrid, Grid, GridSource } from '@terrain/grid';
import { invalidArgument } from '@terrain/grid/internal';
import { RAW_SAMPLE_TYPES } from '../binary/raw-extensions.js';
import { GDAL_SIDE_EXTENSIONS } from '../bytes/file-names.js';
import type { WriteFormat } from '../raster/formats.js';
import type { OpenGridOptions } from '../raster/raster-source.js';
import { openGrid, readGrid, type ReadGridOptions } from '../raster/read-grid.js';
import { writeGridTo } from '../raster/write-grid.js';
import type { WriteGridOptions } from '../raster/write-options.js';
import { WRITE_FORMATS, WRITERS } from '../raster/writers.js';
import { checkFilePath } from './file-errors.js';
import { fileSource } from './file-source.js';
import type { OverwriteOptions } from './whole-file.js';
import { writeWithSideFiles } from './write-with-side-files.js';

/** `openGrid` on a file, which stays open until the source is closed. */
export function openGridFile(
  path: string,
  options?: OpenGridOptions & { cellType?: 'float32' },
): Promise<GridSource<Float32Array>>;
export function openGridFile(path: string, options: OpenGridOptions): Promise<GridSource>;
export async function openGridFile(path: string, options: OpenGridOptions = {}): Promise<GridSource> {
  return openGrid(await fileSource(path), options);
}

/**
 * `readGrid` on a file.
 *
 * @example
 * const dem = await readGridFile('delta.tif', { heightUnit: 'ft' });
 */
export function readGridFile(path: string, options?: ReadGridOptions & { cellType?: 'float32' }): Promise<Grid>;
export function readGridFile(path: string, options: ReadGridOptions): Promise<AnyGrid>;
export async function readGridFile(path: string, options: ReadGridOptions = {}): Promise<AnyGrid> {
  return readGrid(await fileSource(path), options);
}

export interface WriteGridFileOptions extends WriteGridOptions, OverwriteOptions {}

/** The format that each file name extension stands for. */
export const GRID_EXTENSIONS: Readonly<Partial<Record<string, WriteFormat>>> = Object.fromEntries(
  WRITE_FORMATS.flatMap((format) => WRITERS[format].extensions.map((extension) => [extension, format])),
);

/** `writeGrid` to a file, by default in the format of its extension. It appears whole, with its side files, or not at all. */
export async function writeGridFile(
  path: string,
  grid: AnyGrid | GridSource,
  options: WriteGridFileOptions = {},
): Promise<void> {
  checkFilePath(path);
  const format = options.format ?? GRID_EXTENSIONS[extname(path).toLowerCase()];
  if (!format)
    throw invalidArgument(
      'path',
      `a name ending in ${Object.keys(GRID_EXTENSIONS).join(', ')}`,
      path,
      'Or set format.',
    );
  const sampleType = options.sampleType ?? RAW_SAMPLE_TYPES[extname(path).toLowerCase()];
  // Whatever the format, these would go on describing the raster that is being replaced.
  const stale =
    options.overwrite && Object.fromEntries(GDAL_SIDE_EXTENSIONS.map((extension) => [extension, undefined]));
  await writeWithSideFiles(path, options, async (sink) => ({
    ...stale,
    ...(await writeGridTo(sink, grid, { ...options, format, sampleType })),
  }));
}
