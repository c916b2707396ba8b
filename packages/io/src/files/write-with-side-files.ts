import { readdir, readFile, rm, stat } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { crsEquals, TerrainError } from '@terrain/grid';
import { describeValue } from '@terrain/grid/internal';
import type { ByteSink } from '../bytes/byte-sink.js';
import { extensionOf, sideFileName, withoutExtension } from '../bytes/file-names.js';
import type { SideTexts } from '../raster/write-options.js';
import { readPrj } from '../side/prj.js';
import { decodeText } from '../text/decode-text.js';
import { fileError } from './file-errors.js';
import { checkWritable, type OverwriteOptions, streamWholeFile, writeWholeFile } from './whole-file.js';

interface Change {
  readonly path: string;
  /** Undefined where there is no file. */
  readonly before?: Uint8Array;
  readonly after?: string;
}

/** Files that differ only in their extension share these side files. */
const SHARED_BY: Readonly<Partial<Record<string, RegExp>>> = {
  '.hdr': /^\.(bil|bip|bsq|flt|raw|r8|r16|r32|bin|dat|img)$/,
  '.prj': /^\.(bil|bip|bsq|flt|raw|r8|r16|r32|bin|dat|img|asc|xyz|png|shp)$/,
};

/**
 * Writes a raster and its side files, all or none. The side files go in place once the raster is whole, just before it
 * appears, and are put back as they were if anything fails.
 */
export async function writeWithSideFiles(
  path: string,
  options: OverwriteOptions,
  write: (sink: ByteSink) => Promise<SideTexts>,
): Promise<void> {
  const done: Change[] = [];
  try {
    await streamWholeFile(path, options, async (sink) => {
      const changes: Change[] = [];
      for (const [extension, text] of Object.entries(await write(sink))) {
        const change = await planChange(path, extension, text, options);
        if (change) changes.push(change);
      }
      for (const change of changes) {
        await setContents(change.path, change.after, options);
        done.push(change);
      }
    });
  } catch (error) {
    await Promise.allSettled(done.map((change) => setContents(change.path, change.before, { overwrite: true })));
    throw error;
  }
}

function setContents(
  path: string,
  contents: string | Uint8Array | undefined,
  options: OverwriteOptions,
): Promise<void> {
  return contents === undefined ? rm(path, { force: true }) : writeWholeFile(path, contents, options);
}

/** Undefined if the side file is already as it should be. */
async function planChange(
  raster: string,
  extension: string,
  after: string | undefined,
  options: OverwriteOptions,
): Promise<Change | undefined> {
  const path = sideFileName(raster, extension);
  const isFile = (await stat(path).catch(() => undefined))?.isFile();
  const before = isFile
    ? await readFile(path).catch((error: unknown) => {
        throw fileError(error, 'read', path);
      })
    : undefined;
  if (before ? await saysTheSame(extension, decodeText(before), after) : after === undefined) return undefined;
  const sharer = before && (await otherUser(raster, extension));
  if (sharer) {
    const problem = `${describeValue(path)} belongs to ${describeValue(sharer)}, and does not fit ${describeValue(basename(raster))}.`;
    throw new TerrainError('ALREADY_EXISTS', problem, { received: path, remedy: 'Choose another name.' });
  }
  await checkWritable(path, options);
  return { path, before, after };
}

async function saysTheSame(extension: string, before: string, after: string | undefined): Promise<boolean> {
  if (before === after || after === undefined || extension !== '.prj') return before === after;
  const [old, wanted] = await Promise.all([before, after].map((text) => readPrj({ text }, {})));
  return old !== undefined && crsEquals(old, wanted);
}

async function otherUser(raster: string, extension: string): Promise<string | undefined> {
  const own = basename(raster);
  return (await readdir(dirname(raster))).find(
    (name) =>
      name !== own && withoutExtension(name) === withoutExtension(own) && SHARED_BY[extension]?.test(extensionOf(name)),
  );
}
