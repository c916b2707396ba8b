import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { TerrainError, type TerrainErrorCode } from '@terrain/grid';
import { describeValue } from '@terrain/grid/internal';
import { checkWritable, fileSource } from '@terrain/io/node';
import Sqlite from 'better-sqlite3';
import { Kysely, sql, SqliteDialect } from 'kysely';
import { formatVersion, migrate } from './schema.js';
import { type Database, hasTable, type Tables } from './tables.js';

const FAILURES: Readonly<Partial<Record<string, readonly [TerrainErrorCode, problem: string, remedy: string]>>> = {
  NOTADB: ['UNKNOWN_FORMAT', 'is not a GeoPackage', 'Give a store, or a name for a new one.'],
  CORRUPT: ['CORRUPT_DATA', 'is damaged or truncated', 'Copy it again, or restore it from a backup.'],
  BUSY: ['IO_FAILED', 'is in use by another program', 'Try again when that has finished.'],
  FULL: ['IO_FAILED', 'cannot grow, because the disk is full', 'Free some space; the store is unchanged.'],
  READONLY: ['IO_FAILED', 'is read-only', 'Open it for writing, from a folder that can be written.'],
  CANTOPEN: ['IO_FAILED', 'cannot be opened', 'Check its permissions.'],
};

/** One SQLite connection. Its errors come out as `TerrainError`, and its writes take turns. */
export class Connection {
  private writing: Promise<unknown> = Promise.resolve();

  private constructor(
    readonly path: string,
    private readonly sqlite: Sqlite.Database,
    private readonly db: Database = new Kysely<Tables>({ dialect: new SqliteDialect({ database: sqlite }) }),
  ) {}

  static async open(path: string, readOnly: boolean): Promise<Connection> {
    const isNew = await checkFile(path, readOnly);
    let connection: Connection | undefined;
    try {
      // An absolute path is never one of SQLite's special names. Even a reader may have to roll back a killed import.
      connection = new Connection(path, new Sqlite(resolve(path), { fileMustExist: readOnly }));
      if (readOnly) connection.sqlite.pragma('query_only = ON');
      if (isNew) await connection.write(() => Promise.resolve());
      if (!(await hasTable(connection.db, 'gpkg_contents'))) {
        throw new TerrainError(
          'UNKNOWN_FORMAT',
          `${describeValue(path)} is an SQLite database, but not a GeoPackage.`,
          { received: path },
        );
      }
      await formatVersion(connection.db, path);
      return connection;
    } catch (error) {
      await connection?.close();
      throw storeError(error, path);
    }
  }

  async read<Result>(query: (db: Database) => Promise<Result>): Promise<Result> {
    if (!this.sqlite.open) throw new TerrainError('IO_FAILED', `The store ${describeValue(this.path)} is closed.`);
    try {
      return await query(this.db);
    } catch (error) {
      throw storeError(error, this.path);
    }
  }

  /**
   * Runs a change as one transaction. It is begun by hand, because kysely's own would hold the connection, and a
   * layer could then not be imported from another layer of the same store.
   */
  write<Result>(change: (db: Database) => Promise<Result>): Promise<Result> {
    const transaction = async (db: Database): Promise<Result> => {
      await sql`BEGIN IMMEDIATE`.execute(db);
      try {
        await migrate(db, this.path);
        const result = await change(db);
        await sql`COMMIT`.execute(db);
        return result;
      } finally {
        if (this.sqlite.inTransaction) await sql`ROLLBACK`.execute(db);
      }
    };
    const done = this.writing.then(() => this.read(transaction));
    this.writing = done.catch(() => undefined);
    return done;
  }

  async close(): Promise<void> {
    await this.writing;
    this.sqlite.close();
  }
}

/** Returns whether the store has yet to be made. */
async function checkFile(path: string, readOnly: boolean): Promise<boolean> {
  if (!readOnly && !existsSync(path)) {
    await checkWritable(path, {});
    return true;
  }
  // Closing any handle on a database drops every lock that the process holds on it, so only non-files are opened here.
  const file = statSync(path, { throwIfNoEntry: false });
  if (!file?.isFile()) await (await fileSource(path)).close();
  if (file?.size === 0 && readOnly)
    throw new TerrainError('CORRUPT_DATA', `${describeValue(path)} is empty.`, { received: path });
  return file?.size === 0;
}

function storeError(cause: unknown, path: string): unknown {
  if (!(cause instanceof Sqlite.SqliteError)) return cause;
  const [code, problem, remedy] = FAILURES[cause.code.split('_')[1] ?? ''] ?? [
    'IO_FAILED',
    `cannot be used (${cause.message})`,
  ];
  return new TerrainError(code, `${describeValue(path)} ${problem}.`, { received: path, remedy, cause });
}
