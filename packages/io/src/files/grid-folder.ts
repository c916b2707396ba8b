import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { type CellWindow, type GridLayout, type GridSource, TerrainError } from '@terrain/grid';
import { describeValue, geometryOf, mosaicLayout, mosaicOfParts } from '@terrain/grid/internal';
import type { OpenGridOptions } from '../raster/raster-source.js';
import { SIDE_EXTENSION } from '../raster/side-files.js';
import { checkFilePath, fileError } from './file-errors.js';
import { openGridFile } from './grid-files.js';

/** A mosaic of the files in a folder. */
export interface FolderSource extends GridSource {
  /** The name of each raster, and the window that it takes in the mosaic. */
  readonly parts: readonly { readonly name: string; readonly window: CellWindow }[];
}

/**
 * The rasters in a folder as one, as `mosaicSource` joins them, in order of name. A file is open only while it is read,
 * so there may be any number. Other kinds of file are passed over with a warning, and folders within are not searched.
 *
 * @example
 * const county = await openGridFolder('lidar/');
 */
export async function openGridFolder(path: string, options: OpenGridOptions = {}): Promise<FolderSource> {
  checkFilePath(path);
  const found: { name: string; layout: GridLayout; blockSize: GridSource['blockSize'] }[] = [];
  const others: string[] = [];
  for (const name of await filesIn(path)) {
    const source = await openGridFile(join(path, name), options).catch((error: unknown) => {
      // A tile that failed to download must not pass for a hole in the ground.
      const isOther = error instanceof TerrainError && error.code === 'UNKNOWN_FORMAT';
      if (!isOther || /\.(tiff?|asc|hgt|png|dem|dt\d)$/i.test(name)) throw error;
      others.push(name);
    });
    if (!source) continue;
    await source.close();
    const { cellType, nodata, blockSize } = source;
    found.push({ name, layout: { ...geometryOf(source), cellType, nodata }, blockSize });
  }
  if (found.length === 0)
    throw new TerrainError('NOT_FOUND', `The folder ${describeValue(path)} holds no raster.`, { received: path });
  if (others.length > 0) {
    const rest = others.length > 1 ? ` and ${others.length - 1} more` : '';
    const message = `What is no raster was left out of ${describeValue(path)}: ${describeValue(others[0])}${rest}.`;
    options.onWarning?.({ code: 'SKIPPED_DATA', message });
  }

  const { layout, places } = mosaicLayout(
    found.map((part) => part.layout),
    found.map(({ name }) => describeValue(name)),
  );
  const mosaic = mosaicOfParts(layout, places, async (index, window, control) => {
    const source = await openGridFile(join(path, found[index].name), { ...options, onWarning: undefined });
    return source.read(window, control).finally(() => source.close());
  });
  const { width, height } = found[0].blockSize ?? found[0].layout;
  const parts = found.map(({ name }, index) => ({ name, window: places[index] }));
  return { ...mosaic, blockSize: { width, height }, parts };
}

async function filesIn(folder: string): Promise<string[]> {
  try {
    const names = (await readdir(folder)).filter((name) => !name.startsWith('.') && !SIDE_EXTENSION.test(name));
    const kinds = await Promise.all(names.map((name) => stat(join(folder, name))));
    return names.filter((_, index) => kinds[index].isFile()).sort();
  } catch (error) {
    throw fileError(error, 'read', folder);
  }
}
