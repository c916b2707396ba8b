// Stores and MBTiles files. The package that reads them is loaded only when one is met.
import { existsSync, statSync } from 'node:fs';
import { TerrainError } from '@terrain/grid';
import { describeValue } from '@terrain/grid/internal';
import { databaseKind, makeWholeFile, removeJournals } from '@terrain/io/internal/node';
import type { OverwriteOptions } from '@terrain/io/node';
import type { LayerInfo, OpenStoreOptions, Store } from '@terrain/store-sqlite';

/** Refuses an output that would take the place of a store, and of all that it holds, even with `--overwrite`. */
export async function checkNotStore(path: string): Promise<void> {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile() || (await databaseKind(path)) !== 'store') return;
  throw new TerrainError('ALREADY_EXISTS', `${describeValue(path)} is a store, and all that it holds would be lost.`, {
    received: path,
    remedy: 'Write to another file, or delete the store first.',
  });
}

/** The layers of an output that may exist. One that does not open is never replaced: much of it can often be rescued. */
export async function layersToKeep(path: string): Promise<LayerInfo[]> {
  if (!statSync(path, { throwIfNoEntry: false })?.size) return [];
  return withStore(path, { readOnly: true }, (store) => store.listLayers()).catch((cause: unknown) => {
    if (!(cause instanceof TerrainError && ['UNKNOWN_FORMAT', 'CORRUPT_DATA'].includes(cause.code))) throw cause;
    throw new TerrainError(cause.code, cause.problem, {
      received: path,
      remedy: 'It was not replaced, as some of it may be rescued. Write to another file, or delete it first.',
      cause,
    });
  });
}

export async function withStore<Result>(
  path: string,
  options: OpenStoreOptions,
  use: (store: Store) => Promise<Result>,
): Promise<Result> {
  const { openStore } = await import('@terrain/store-sqlite');
  const store = await openStore(path, options);
  try {
    return await use(store);
  } finally {
    await store.close();
  }
}

/** Changes a store, or makes one that appears only if the change succeeds. */
export async function changeStore(path: string, change: (store: Store) => Promise<unknown>): Promise<void> {
  await (existsSync(path) ? withStore(path, {}, change) : makeStore(path, {}, change));
}

export function makeStore(
  path: string,
  options: OverwriteOptions,
  fill: (store: Store) => Promise<unknown>,
): Promise<void> {
  return makeWholeFile(path, options, async (draft) => {
    const hadFile = existsSync(path);
    try {
      await withStore(draft, {}, fill);
    } catch (error) {
      if (!(error instanceof TerrainError && error.received === draft)) throw error;
      const problem = existsSync(`${draft}-wal`)
        ? `${describeValue(path)} cannot be made, because the disk is full.`
        : error.problem.replace(describeValue(draft), () => describeValue(path));
      throw new TerrainError(error.code, problem, { received: path, cause: error });
    } finally {
      removeJournals(draft);
    }
    if (hadFile || !existsSync(path)) removeJournals(path);
  });
}
