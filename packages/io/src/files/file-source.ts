import { open, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { ByteSource } from '../bytes/byte-source.js';
import { fileError } from './file-errors.js';

/** Opens a file to be read in parts, so that a large one is never all in memory. `close` frees its handle. */
export async function fileSource(path: string): Promise<Required<ByteSource>> {
  const fail = (error: unknown): never => {
    throw fileError(error, 'read', path);
  };
  const handle = await open(path).catch(fail);
  const read = async (offset: number, length: number): Promise<Uint8Array> => {
    const bytes = new Uint8Array(length);
    let filled = 0;
    while (filled < length) {
      const { bytesRead } = await handle
        .read(bytes, filled, Math.min(length - filled, 2 ** 30), offset + filled)
        .catch(fail);
      if (bytesRead === 0) break;
      filled += bytesRead;
    }
    return bytes.subarray(0, filled);
  };
  try {
    const stats = await handle.stat();
    // A folder opens like a file, and only fails when read.
    if (stats.isDirectory()) await read(0, 1);
    return {
      name: path,
      size: stats.size,
      read,
      sibling: (name) => siblingOf(path, name),
      close: () => handle.close(),
    };
  } catch (error) {
    await handle.close();
    return fail(error);
  }
}

async function siblingOf(path: string, name: string): Promise<ByteSource | undefined> {
  const sibling = join(dirname(path), name);
  const stats = await stat(sibling).catch(() => undefined);
  return stats?.isFile() ? fileSource(sibling) : undefined;
}
