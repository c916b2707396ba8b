import { randomBytes } from 'node:crypto';
import { rmSync } from 'node:fs';
import { link, open, realpath, rename, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { TerrainError } from '@terrain/grid';
import { describeValue, invalidArgument } from '@terrain/grid/internal';
import type { ByteSink } from '../bytes/byte-sink.js';
import { checkFilePath, fileError, systemCode } from './file-errors.js';

export interface OverwriteOptions {
  /** Replace what has this name. Otherwise that is an error. */
  readonly overwrite?: boolean;
}

const BYTES_PER_FLUSH = 2 ** 24;

/** Fails as writing would, so that long work need not be done first. */
export async function checkWritable(path: string, { overwrite }: OverwriteOptions): Promise<void> {
  checkFilePath(path);
  await stat(dirname(path)).catch((error: unknown) => {
    throw fileError(error, 'write', path);
  });
  const existing = await stat(path).catch(() => undefined);
  if (existing && !existing.isFile()) {
    const kind = existing.isDirectory() ? 'a folder' : 'not an ordinary file';
    throw new TerrainError('IO_FAILED', `Cannot write ${describeValue(path)}: it is ${kind}.`, { received: path });
  }
  if (existing && !overwrite) throw alreadyExists(path);
}

function alreadyExists(path: string): TerrainError {
  return new TerrainError('ALREADY_EXISTS', `${describeValue(path)} already exists.`, {
    received: path,
    remedy: 'Choose another name, or set overwrite.',
  });
}

/** Lets `make` build a file under a hidden name beside `path`, and gives it its real name only once it is whole. */
export async function makeWholeFile(
  path: string,
  options: OverwriteOptions,
  make: (draft: string) => Promise<void>,
): Promise<void> {
  await checkWritable(path, options);
  // Writing through a link replaces what it points to, not the link.
  const target = await realpath(path).catch(() => path);
  const draft = join(dirname(target), `.terrain-${randomBytes(6).toString('hex')}.part`);
  const discard = (): void => {
    rmSync(draft, { force: true });
  };
  process.once('exit', discard);
  try {
    await make(draft);
    await (options.overwrite ? rename(draft, target) : publishNew(draft, target));
  } catch (error) {
    throw fileError(error, 'write', path);
  } finally {
    process.off('exit', discard);
    discard();
  }
}

/** A hard link fails if the name has been taken meanwhile. File systems without links get a rename. */
async function publishNew(draft: string, path: string): Promise<void> {
  await link(draft, path).catch((error: unknown) => {
    if (systemCode(error) === 'EEXIST') throw alreadyExists(path);
    return rename(draft, path);
  });
}

/** Makes a new file, and returns once the disk holds it. */
export async function streamNewFile(path: string, write: (sink: ByteSink) => void | Promise<void>): Promise<void> {
  const handle = await open(path, 'wx');
  // The disk works while the rest is being made, so the last flush has little left to do.
  let flushed = Promise.resolve();
  let unflushed = 0;
  try {
    await write(async (bytes, position) => {
      for (let done = 0; done < bytes.length;) {
        done += (await handle.write(bytes, done, Math.min(bytes.length - done, 2 ** 30), position + done)).bytesWritten;
      }
      if ((unflushed += bytes.length) < BYTES_PER_FLUSH) return;
      unflushed = 0;
      await flushed;
      flushed = handle.datasync();
      flushed.catch(() => undefined);
    });
    await flushed;
    await handle.sync();
  } finally {
    await handle.close();
  }
}

export function streamWholeFile(
  path: string,
  options: OverwriteOptions,
  write: (sink: ByteSink) => void | Promise<void>,
): Promise<void> {
  return makeWholeFile(path, options, (draft) => streamNewFile(draft, write));
}

/** Writes a file that appears whole or not at all. */
export async function writeWholeFile(
  path: string,
  contents: string | Uint8Array,
  options: OverwriteOptions = {},
): Promise<void> {
  if (typeof contents !== 'string' && !(contents instanceof Uint8Array))
    throw invalidArgument('contents', 'text or a Uint8Array', contents);
  await streamWholeFile(path, options, (sink) =>
    sink(typeof contents === 'string' ? Buffer.from(contents) : contents, 0),
  );
}
