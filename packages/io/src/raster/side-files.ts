import { TerrainError } from '@terrain/grid';
import { invalidArgument } from '@terrain/grid/internal';
import { type ByteInput, type ByteSource, byteSource } from '../bytes/byte-source.js';
import { subjectOf } from '../bytes/data-errors.js';
import { baseName, sideFileName, withoutExtension } from '../bytes/file-names.js';
import { decodeText } from '../text/decode-text.js';

export interface SideFileOptions {
  /** The file's name, where the input has none. An HGT tile is placed by its name. */
  readonly name?: string;
  /**
   * The `.prj`, `.hdr`, `.aux.xml` and world file: the files of a picker or a drop, or contents by name or extension.
   * Beside a path and inside a zip they are found unasked.
   */
  readonly sideFiles?: Iterable<File> | Readonly<Record<string, ByteInput | string>>;
}

export interface SideFile {
  readonly name: string;
  readonly text: string;
}

/** What a format's reader is given. */
export interface RasterFile extends ByteSource {
  /** The first that exists of the side files with these extensions, which are in lower case and start with a dot. */
  sideFile(...extensions: string[]): Promise<SideFile | undefined>;
}

const MAX_SIDE_FILE_BYTES = 2 ** 24;

export function rasterFile(source: ByteSource, { name = source.name, sideFiles = {} }: SideFileOptions): RasterFile {
  const given = givenFiles(sideFiles);
  const findGiven = (extension: string): ByteSource | undefined => {
    const wanted = sideFileName(baseName(name ?? ''), extension).toLowerCase();
    const matches = [...given.keys()].filter((key) => key.endsWith(extension));
    // Among several rasters' files, only the name can tell which side file is whose.
    const isLone = matches.length === 1 && ![...given.keys()].some((key) => ownsSideFile(key, matches[0]));
    return given.get(wanted) ?? given.get(extension) ?? (isLone ? given.get(matches[0]) : undefined);
  };
  const findBeside = async (extension: string): Promise<ByteSource | undefined> => {
    if (source.name === undefined || !source.sibling) return undefined;
    const own = baseName(source.name);
    return (
      (await source.sibling(sideFileName(own, extension))) ?? source.sibling(sideFileName(own, extension.toUpperCase()))
    );
  };
  return {
    name,
    size: source.size,
    read: (offset, length) => source.read(offset, length),
    sibling: async (other) => source.sibling?.(other),
    close: async () => source.close?.(),
    async sideFile(...extensions) {
      for (const find of [findGiven, findBeside]) {
        for (const extension of extensions) {
          const found = await find(extension);
          if (found) return readSideFile(found, extension);
        }
      }
      return undefined;
    },
  };
}

/** Overviews and masks are among them, though they are TIFFs. */
export const SIDE_EXTENSION = /\.(prj|hdr|wld|(tf|pg|jg|bl|tiff?|png|bil)w|aux|aux\.xml|stx|clr|ovr|msk|rrd)$/i;

function ownsSideFile(name: string, side: string): boolean {
  return !SIDE_EXTENSION.test(name) && side.startsWith(`${withoutExtension(name)}.`);
}

/** By name, in lower case. */
function givenFiles(sideFiles: NonNullable<SideFileOptions['sideFiles']>): Map<string, ByteSource> {
  if (typeof (sideFiles as unknown) !== 'object' || (sideFiles as unknown) === null)
    throw invalidArgument('sideFiles', "a list of files, or contents by extension such as { '.prj': text }", sideFiles);
  const entries: (readonly [unknown, ByteInput | string])[] =
    Symbol.iterator in sideFiles
      ? Array.from(sideFiles, (file) => [(file as File | undefined)?.name, file] as const)
      : Object.entries(sideFiles);
  return new Map(
    entries.map(([key, contents]) => {
      if (typeof key !== 'string') throw invalidArgument('sideFiles', 'files that have names', contents);
      const name = key.includes('.') ? baseName(key) : `.${key}`;
      const source = byteSource(typeof contents === 'string' ? new TextEncoder().encode(contents) : contents);
      return [name.toLowerCase(), { name, size: source.size, read: (offset, length) => source.read(offset, length) }];
    }),
  );
}

async function readSideFile(source: ByteSource, extension: string): Promise<SideFile> {
  try {
    if (source.size > MAX_SIDE_FILE_BYTES) {
      const problem = `${subjectOf(source)} has ${source.size} bytes, too many for a ${extension} file.`;
      throw new TerrainError('LIMIT_EXCEEDED', problem, { received: source.size, remedy: 'Move it away.' });
    }
    return { name: source.name ?? extension, text: decodeText(await source.read(0, source.size)) };
  } finally {
    await source.close?.();
  }
}
