import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { TerrainError } from '@terrain/grid';
import { describeValue } from '@terrain/grid/internal';
import { saveRecord } from './shelf.js';
import type { Stage } from './stage.js';

const MARK = 'terrain-unfinished.txt';
const NOTE = 'The tiles of a run of Terrain that has not ended. Run it again to go on, or delete this folder.\n';

/** Makes the folder ready for these stages. Their tiles from an earlier run stay, and anything else of one goes. */
export function prepareWorkFolder(
  folder: string,
  stages: readonly Stage[],
  records: ReadonlyMap<string, unknown>,
): void {
  try {
    if (!existsSync(folder)) mkdirSync(folder);
    const names = readdirSync(folder);
    if (names.length > 0 && !names.includes(MARK)) {
      throw new TerrainError('ALREADY_EXISTS', `The work folder ${describeValue(folder)} holds other files.`, {
        received: folder,
        remedy: 'It is deleted when the run ends, so set workFolder to a new or empty one.',
      });
    }
    writeFileSync(join(folder, MARK), NOTE);
    const wanted = new Set([MARK, ...stages.map(({ output }) => basename(output.location))]);
    for (const name of names) if (!wanted.has(name)) removeFolder(join(folder, name));
    for (const { output } of stages) mkdirSync(output.location, { recursive: true });
  } catch (cause) {
    if (cause instanceof TerrainError) throw cause;
    const problem = `Cannot use ${describeValue(folder)} as a work folder: ${(cause as NodeJS.ErrnoException).code}.`;
    throw new TerrainError('IO_FAILED', problem, { received: folder, cause });
  }
  for (const [path, record] of records) saveRecord(folder, basename(path), record);
}

export function holdsTiles(stages: readonly Stage[]): boolean {
  return stages.some(({ output }) => existsSync(output.location) && readdirSync(output.location).length > 0);
}

/** A worker that was slow with a tile that another has since made may still be writing to it. */
export function removeFolder(folder: string): void {
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}

/** The mark goes last, so that a folder that was half removed is still known as ours. */
export function removeWorkFolder(folder: string): void {
  for (const name of existsSync(folder) ? readdirSync(folder) : []) if (name !== MARK) removeFolder(join(folder, name));
  removeFolder(folder);
}
