import { type AnyGrid, type Bounds, boundsToWindow, cropSource, type GridSource, TerrainError } from '@terrain/grid';
import { fileSource, openGridFile } from '@terrain/io/node';
import { onWarning } from '../terminal/messages.js';
import { progressBar } from '../terminal/progress.js';
import type { InputFlags } from './input-flags.js';

export type CellChoice = 'float32' | 'stored';

/** Opens a raster file or a layer of a store, whichever the file turns out to be. */
export async function openInput(path: string, flags: InputFlags, cellType: CellChoice): Promise<GridSource> {
  const { layer, band, inputCrs: crs, nodata, heightUnit, bounds } = flags;
  const isStore = await isDatabase(path);
  if (isStore && (band ?? crs ?? nodata ?? heightUnit) !== undefined) {
    throw new TerrainError(
      'INVALID_ARGUMENT',
      '--band, --input-crs, --nodata and --height-unit apply to raster files, not to stores.',
    );
  }
  if (!isStore && layer !== undefined)
    throw new TerrainError('UNKNOWN_FORMAT', `${JSON.stringify(path)} is not a store, so it has no layers.`);
  const source = isStore
    ? await openLayer(path, layer, cellType)
    : await openGridFile(path, { band, crs, nodata, heightUnit, cellType, onWarning });
  try {
    return withinBounds(source, bounds);
  } catch (error) {
    await source.close();
    throw error;
  }
}

export function withinBounds(source: GridSource, bounds: Bounds | undefined): GridSource {
  return bounds ? cropSource(source, boundsToWindow(source, bounds)) : source;
}

export async function withInput<Result>(
  path: string,
  flags: InputFlags,
  cellType: CellChoice,
  use: (source: GridSource) => Promise<Result>,
): Promise<Result> {
  const source = await openInput(path, flags, cellType);
  try {
    return await use(source);
  } finally {
    await source.close();
  }
}

export function readInput(path: string, flags: InputFlags): Promise<AnyGrid> {
  return withInput(path, flags, 'float32', (source) =>
    source.read(undefined, { maxCells: flags.maxCells, ...progressBar('Reading') }),
  );
}

async function isDatabase(path: string): Promise<boolean> {
  const file = await fileSource(path);
  try {
    return new TextDecoder().decode(await file.read(0, 16)) === 'SQLite format 3\0';
  } finally {
    await file.close();
  }
}

async function openLayer(path: string, name: string | undefined, cellType: CellChoice): Promise<GridSource> {
  const { openStore } = await import('@terrain/store-sqlite');
  const store = await openStore(path, { readOnly: true });
  try {
    return { ...(await store.openLayer(name, { cellType })), close: () => store.close() };
  } catch (error) {
    await store.close();
    throw error;
  }
}
