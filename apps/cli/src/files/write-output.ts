import { extname, parse } from 'node:path';
import { type AnyGrid, type GridSource, TerrainError } from '@terrain/grid';
import { checkWritable, GRID_EXTENSIONS, makeWholeFile, writeGridFile } from '@terrain/io/node';
import type { ImportOptions } from '@terrain/store-sqlite';
import { onWarning } from '../terminal/messages.js';
import { whileWriting } from '../terminal/progress.js';
import type { OutputFlags } from './output-flags.js';

export function extensionOf(path: string): string {
  return extname(path).toLowerCase();
}

/** Refuses an output that could not be written, before any work is done for it. */
export async function checkOutput(
  path: string,
  flags: OutputFlags,
  extensions = [...Object.keys(GRID_EXTENSIONS), '.gpkg'],
): Promise<void> {
  if (!extensions.includes(extensionOf(path))) {
    throw new TerrainError(
      'INVALID_ARGUMENT',
      `${JSON.stringify(path)} does not name a format that this command writes.`,
      { received: path, remedy: `End it in ${extensions.join(', ')}.` },
    );
  }
  await checkWritable(path, flags);
}

export function writeOutput(path: string, grid: AnyGrid | GridSource, flags: OutputFlags): Promise<void> {
  const { overwrite, compression, allowRounding } = flags;
  return whileWriting('Writing', async (control) => {
    if (extensionOf(path) !== '.gpkg')
      await writeGridFile(path, grid, { ...control, overwrite, compression, onWarning });
    else
      await makeWholeFile(path, flags, (draft) =>
        importInto(draft, parse(path).name, grid, { ...control, allowRounding }),
      );
  });
}

export async function importInto(
  path: string,
  layer: string,
  grid: AnyGrid | GridSource,
  options: ImportOptions,
): Promise<void> {
  const { openStore } = await import('@terrain/store-sqlite');
  const store = await openStore(path);
  try {
    await store.importGrid(layer, grid, options);
  } finally {
    await store.close();
  }
}
