import { type AnyGrid, type Bounds, boundsToWindow, cropSource, type GridSource, TerrainError } from '@terrain/grid';
import type { OpenGridOptions } from '@terrain/io';
import { isWebAddress, openGrid } from '@terrain/io/internal';
import { databaseKind } from '@terrain/io/internal/node';
import { fileSource } from '@terrain/io/node';
import { onWarning } from '../terminal/messages.js';
import { progressBar } from '../terminal/progress.js';
import { fileOptions, inInputTerms, type InputFlags, rethrowInInputTerms } from './input-flags.js';

export type CellChoice = 'float32' | 'stored';

/** Opens a raster, by path or web address, a layer of a store, or MBTiles, whichever the file turns out to be. */
export async function openInput(path: string, flags: InputFlags, cellType: CellChoice): Promise<GridSource> {
  const { layer, bounds, maxCells } = flags;
  const options = fileOptions(flags);
  const kind = isWebAddress(path) ? undefined : await databaseKind(path);
  if (kind === 'store' && Object.values(options).some((value) => value !== undefined)) {
    throw new TerrainError(
      'INVALID_ARGUMENT',
      `${JSON.stringify(path)} is a store, so of the reading flags it takes only --layer, --bounds and --max-cells.`,
    );
  }
  if (kind !== 'store' && layer !== undefined)
    throw new TerrainError('UNKNOWN_FORMAT', `${JSON.stringify(path)} is not a store, so it has no layers.`);
  if (kind !== 'mbtiles' && flags.inputZoom !== undefined)
    throw new TerrainError('INVALID_ARGUMENT', '--input-zoom applies only to an MBTiles file.');
  const source =
    kind === 'store'
      ? await openLayer(path, layer, cellType)
      : kind === 'mbtiles'
        ? await openTileset(path, flags)
        : await openRaster(path, { ...options, cellType, maxCells });
  try {
    return withinBounds(source, bounds);
  } catch (error) {
    await source.close();
    throw error;
  }
}

function withinBounds(source: GridSource, bounds: Bounds | undefined): GridSource {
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

async function openRaster(path: string, options: OpenGridOptions): Promise<GridSource> {
  try {
    return await openGrid(isWebAddress(path) ? path : await fileSource(path), {
      ...options,
      onWarning: ({ code, message }) => {
        onWarning({ code, message: inInputTerms(message) });
      },
    });
  } catch (error) {
    return rethrowInInputTerms(error);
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

async function openTileset(path: string, flags: InputFlags): Promise<GridSource> {
  const { format, ...others } = fileOptions(flags);
  const isEncoding = format === undefined || format === 'terrain-rgb' || format === 'terrarium';
  if (!isEncoding || Object.values<unknown>(others).some((value) => value !== undefined)) {
    throw new TerrainError(
      'INVALID_ARGUMENT',
      `${JSON.stringify(path)} is MBTiles, so of the reading flags it takes only --input-zoom, --input-format terrain-rgb or terrarium, --bounds and --max-cells.`,
    );
  }
  const inTerms = (advice: string): string => advice.replace('set encoding', 'set --input-format');
  const { openMbtiles } = await import('@terrain/store-sqlite');
  return openMbtiles(path, {
    zoom: flags.inputZoom,
    encoding: format,
    onWarning: ({ code, message }) => onWarning({ code, message: inTerms(message) }),
  }).catch((error: unknown) => {
    if (!(error instanceof TerrainError && error.remedy)) throw error;
    throw new TerrainError(error.code, error.problem, { remedy: inTerms(error.remedy), cause: error });
  });
}
