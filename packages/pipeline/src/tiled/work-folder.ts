import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { TerrainError } from '@terrain/grid';
import { describeValue } from '@terrain/grid/internal';
import { claim } from './claim.js';
import { reasonOf, saveRecord } from './shelf.js';
import type { Stage } from './stage.js';

const MARK = 'terrain-unfinished.txt';
const NOTE = 'The tiles of a run of Terrain that has not ended. Run it again to go on, or delete this folder.\n';

/**
 * Makes the folder ready for these stages. Their tiles from an earlier run stay, and anything else of one goes.
 * Returns the run's claim on the folder, a file to delete when it ends.
 */
export function prepareWorkFolder(
  folder: string,
  stages: readonly Stage[],
  records: ReadonlyMap<string, unknown>,
): string {
  let claimed: string | undefined;
  try {
    mkdirSync(folder, { recursive: true });
    const names = readdirSync(folder);
    if (names.length > 0 && !names.includes(MARK)) {
      throw new TerrainError('ALREADY_EXISTS', `The work folder ${describeValue(folder)} holds other files.`, {
        received: folder,
        remedy: 'It is deleted when the run ends, so set workFolder to a new or empty one.',
      });
    }
    writeFileSync(join(folder, MARK), NOTE);
    claimed = claim(folder);
    const wanted = new Set([MARK, basename(claimed), ...stages.map(({ output }) => basename(output.location))]);
    for (const name of names) if (!wanted.has(name)) removeFolder(join(folder, name));
    for (const { output } of stages) mkdirSync(output.location, { recursive: true });
    for (const [path, record] of records) saveRecord(folder, basename(path), record);
    return claimed;
  } catch (cause) {
    if (claimed) rmSync(claimed, { force: true });
    if (cause instanceof TerrainError) throw cause;
    const problem = `Cannot use ${describeValue(folder)} as a work folder: ${reasonOf(cause)}.`;
    throw new TerrainError('IO_FAILED', problem, { received: folder, cause });
  }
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
