import { readSync } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { ByteSource } from '../bytes/byte-source.js';
import { checkFilePath, fileError } from './file-errors.js';

/**
 * Passing a read to another thread and back takes longer than reading a strip. So only one read in this many bytes
 * goes that way, to give timers and signals their turn.
 */
const BYTES_PER_TURN = 2 ** 21;

/** Opens a file to be read in parts, so that a large one is never all in memory. `close` frees its handle. */
export async function fileSource(path: string): Promise<Required<ByteSource>> {
  checkFilePath(path);
  const fail = (error: unknown): never => {
    throw fileError(error, 'read', path);
  };
  const handle = await open(path).catch(fail);
  let sinceTurn = 0;
  const read = async (offset: number, length: number): Promise<Uint8Array> => {
    const bytes = new Uint8Array(Buffer.allocUnsafeSlow(length).buffer);
    const waits = sinceTurn + length >= BYTES_PER_TURN;
    sinceTurn = waits ? 0 : sinceTurn + length;
    let filled = 0;
    try {
      for (let count = 1; filled < length && count > 0; filled += count) {
        const piece = bytes.subarray(filled, filled + 2 ** 30);
        count = waits
          ? (await handle.read(piece, 0, piece.length, offset + filled)).bytesRead
          : readSync(handle.fd, piece, 0, piece.length, offset + filled);
      }
    } catch (error) {
      fail(error);
    }
    return bytes.fill(0, filled).subarray(0, filled);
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
