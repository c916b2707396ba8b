import { setTimeout } from 'node:timers/promises';
import { TerrainError, type TerrainErrorCode } from '@terrain/grid';
import { describeValue } from '@terrain/grid/internal';
import Sqlite from 'better-sqlite3';

type Failure = readonly [TerrainErrorCode, problem: string, remedy?: string];

const CANNOT_GROW: Failure = [
  'IO_FAILED',
  'cannot be written: the disk is full or failing, or the file is as large as is allowed',
  'Free some space; nothing was changed.',
];

/** By SQLite's extended result code or, failing that, its primary one. */
const FAILURES: Readonly<Partial<Record<string, Failure>>> = {
  NOTADB: ['UNKNOWN_FORMAT', 'is not a GeoPackage', 'Give a store, or a name for a new one.'],
  CORRUPT: ['CORRUPT_DATA', 'is damaged or truncated', 'Copy it again, or restore it from a backup.'],
  BUSY: ['BUSY', 'is in use by another program', 'Try again when that has finished.'],
  FULL: ['IO_FAILED', 'cannot grow, because the disk is full', 'Free some space; nothing was changed.'],
  IOERR_WRITE: CANNOT_GROW,
  IOERR_SHMSIZE: CANNOT_GROW,
  IOERR_SHMOPEN: CANNOT_GROW,
  READONLY: ['IO_FAILED', 'is read-only', 'Open it for writing, from a folder that can be written.'],
  CANTOPEN: ['IO_FAILED', 'cannot be opened', 'Check its permissions, and those of its folder.'],
};

/** SQLite's result code, such as `BUSY` or `IOERR_WRITE`. Undefined for any other error. */
export function sqliteCode(error: unknown): string | undefined {
  return error instanceof Sqlite.SqliteError ? error.code.replace('SQLITE_', '') : undefined;
}

function isBusy(error: unknown): boolean {
  return sqliteCode(error)?.startsWith('BUSY') ?? false;
}

/** An error of SQLite's as a `TerrainError`. Any other is returned as it is. */
export function databaseError(cause: unknown, path: string): unknown {
  const result = sqliteCode(cause);
  if (result === undefined) return cause;
  const unknown: Failure = ['IO_FAILED', `cannot be used (${(cause as Error).message})`];
  const [code, problem, remedy] = FAILURES[result] ?? FAILURES[result.split('_')[0] ?? ''] ?? unknown;
  return new TerrainError(code, `${describeValue(path)} ${problem}.`, { received: path, remedy, cause });
}

/** Tries again until a lock is free. SQLite's own waiting would block the thread, which may hold that very lock. */
export async function whenUnlocked<Result>(seconds: number, attempt: () => Result): Promise<Result> {
  const deadline = performance.now() + 1000 * seconds;
  for (let pause = 1; ; pause = Math.min(2 * pause, 50)) {
    try {
      return attempt();
    } catch (error) {
      if (!isBusy(error) || performance.now() >= deadline) throw error;
    }
    await setTimeout(pause);
  }
}
