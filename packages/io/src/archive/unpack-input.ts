import { TerrainError } from '@terrain/grid';
import { describeValue } from '@terrain/grid/internal';
import type { ByteSource } from '../bytes/byte-source.js';
import { subjectOf } from '../bytes/data-errors.js';
import { baseName } from '../bytes/file-names.js';
import { type ArchiveOptions, UnpackBudget } from './archive-limits.js';
import { openGzip } from './gzip.js';
import { archiveKind, type PackedFile } from './packed-file.js';
import { openZip } from './zip.js';

export interface Wanted {
  /** For messages, such as `raster`. */
  readonly noun: string;
  /** Judges a file by its name and its start. */
  matches(file: ByteSource): Promise<boolean>;
}

/** Each file that is looked into costs a read, and entries can overlap. */
const MAX_FILES_TO_TRY = 500;

/** Goes down through zips and gzips to the one wanted file. If a gzip holds something else, only its start is unpacked. */
export async function unpackInput(input: ByteSource, wanted: Wanted, options: ArchiveOptions): Promise<ByteSource> {
  const budget = new UnpackBudget(options);
  let { entry } = options;
  let source = input;
  for (let kind = await kindOf(source); kind; kind = await kindOf(source)) {
    budget.descend(input);
    let file: PackedFile;
    if (kind === 'gzip') file = await openGzip(source, budget);
    else {
      const files = await openZip(source, budget);
      file = entry === undefined ? await onlyWanted(source, files, wanted, budget) : named(source, files, entry);
      entry = undefined;
    }
    if (!(await kindOf(file)) && !(await wanted.matches(file))) return file;
    source = await file.unpack();
  }
  return source;
}

async function kindOf(source: ByteSource): Promise<ReturnType<typeof archiveKind>> {
  return archiveKind(await source.read(0, 4));
}

function named(zip: ByteSource, files: Map<string, PackedFile>, entry: string): PackedFile {
  const loosely = [...files].filter(([path]) =>
    [path, baseName(path)].some((each) => each.toLowerCase() === entry.toLowerCase()),
  );
  const file = files.get(entry) ?? (loosely.length === 1 ? loosely[0][1] : undefined);
  if (file) return file;
  throw new TerrainError('NOT_FOUND', `${subjectOf(zip)} has no one file named ${describeValue(entry)}.`, {
    received: entry,
    remedy: `It holds ${describeValue([...files.keys()])}.`,
  });
}

async function onlyWanted(
  zip: ByteSource,
  files: Map<string, PackedFile>,
  wanted: Wanted,
  budget: UnpackBudget,
): Promise<PackedFile> {
  const several = (count: number, noun: string, paths: string[]): TerrainError =>
    new TerrainError('INVALID_ARGUMENT', `${subjectOf(zip)} holds ${count} ${noun}s: ${describeValue(paths)}.`, {
      received: paths,
      remedy: 'To choose one, set entry.',
    });
  if (files.size > MAX_FILES_TO_TRY) throw several(files.size, 'file', [...files.keys()]);
  const matches: [string, PackedFile][] = [];
  const archives: [string, PackedFile][] = [];
  for (const [path, file] of files) {
    if (await kindOf(file)) archives.push([path, file]);
    else if (await wanted.matches(file)) matches.push([path, file]);
  }
  // Beside a wanted file, an archive is its documentation: even a spreadsheet is a zip.
  const [found, noun] = matches.length > 0 ? [matches, wanted.noun] : [archives, 'archive'];
  if (found.length > 1)
    throw several(
      found.length,
      noun,
      found.map(([path]) => path),
    );
  if (found.length === 1) return found[0][1];
  for (const file of files.values()) budget.check(file, file.size);
  // The caller can say best what is wrong with a lone file.
  if (files.size === 1) return [...files.values()][0];
  const problem = `${subjectOf(zip)} is a zip archive with no ${wanted.noun} in it: ${describeValue([...files.keys()])}.`;
  throw new TerrainError('UNKNOWN_FORMAT', problem, { received: [...files.keys()] });
}
