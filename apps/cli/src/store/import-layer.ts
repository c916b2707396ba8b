import { type Bounds, boundsToWindow, cropSource, type GridSource, TerrainError } from '@terrain/grid';
import { wholeWindow } from '@terrain/grid/internal';
import { isWebAddress } from '@terrain/io/internal';
import { databaseKind } from '@terrain/io/internal/node';
import { changeStore } from '../files/databases.js';
import type { InputFlags } from '../files/input-flags.js';
import { listLayers } from '../files/list-layers.js';
import { openInput } from '../files/open-input.js';
import { printTable } from '../terminal/messages.js';
import { whileWriting } from '../terminal/progress.js';

export interface ImportLayerFlags extends InputFlags {
  readonly layer: string;
  readonly append?: boolean;
  readonly overwrite?: boolean;
  readonly allowRounding?: boolean;
}

export async function importLayer(path: string, files: readonly string[], flags: ImportLayerFlags): Promise<void> {
  const { layer, bounds, append, overwrite, allowRounding, ...reading } = flags;
  const parts: { file: string; source: GridSource }[] = [];
  try {
    for (const file of files) {
      const chosen = { ...reading, layer: (await hasSeveralLayers(file)) ? layer : undefined };
      const open = (): Promise<GridSource> => openInput(file, chosen, 'stored');
      parts.push({ file, source: files.length === 1 ? await open() : await openWhenRead(open) });
    }
    const wanted = bounds ? partsWithin(parts, bounds) : parts;
    await whileWriting('Importing', async (control) => {
      let size = '';
      await changeStore(path, async (store) => {
        const sources = wanted.map(({ source }) => source);
        const { width, height } = await store
          .importGrid(layer, sources, { ...control, append, overwrite, allowRounding })
          .catch((error: unknown) => rethrowWithFile(error, wanted));
        size = `${width} x ${height}`;
      });
      printTable([[`Layer ${JSON.stringify(layer)} ${append ? 'now ' : ''}has ${size} cells.`]]);
    });
  } finally {
    await Promise.all(parts.map(({ source }) => source.close()));
  }
}

/** From such a store, `--layer` also names the one to copy. */
async function hasSeveralLayers(file: string): Promise<boolean> {
  return !isWebAddress(file) && (await databaseKind(file)) === 'store' && (await listLayers(file)).length > 1;
}

/**
 * A source that is open only from its first read to the read of its last row. A zipped or text file is held in memory
 * while it is open, and a mosaic may have thousands.
 */
async function openWhenRead(open: () => Promise<GridSource>): Promise<GridSource> {
  let source: GridSource | undefined = await open();
  const { width, height, transform, crs, cellType, nodata } = source;
  const close = async (): Promise<void> => {
    await source?.close();
    source = undefined;
  };
  await close();
  return {
    ...{ width, height, transform, crs, cellType, nodata, overviews: [], close },
    async read(window = wholeWindow({ width, height }), options) {
      const grid = await (source ??= await open()).read(window, options);
      if (window.row + window.height >= height) await close();
      return grid;
    },
  };
}

/** Files that the box misses are left out, unless it misses them all. */
function partsWithin<Part extends { source: GridSource }>(parts: readonly Part[], bounds: Bounds): Part[] {
  let miss: unknown;
  const within = parts.flatMap((part) => {
    try {
      return { ...part, source: cropSource(part.source, boundsToWindow(part.source, bounds)) };
    } catch (error) {
      if (!(error instanceof TerrainError && error.code === 'OUT_OF_BOUNDS')) throw error;
      miss = error;
      return [];
    }
  });
  if (within.length === 0) throw miss;
  return within;
}

function rethrowWithFile(error: unknown, parts: readonly { file: string }[]): never {
  if (!(error instanceof TerrainError && error.code === 'GRID_MISMATCH')) throw error;
  const problem = error.problem.replace(/^Part (\d+)/, (_, number) => JSON.stringify(parts[Number(number) - 1]?.file));
  throw new TerrainError(error.code, problem, { remedy: error.remedy, cause: error });
}
