import { existsSync, statSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { TerrainError } from '@terrain/grid';
import { describeValue } from '@terrain/grid/internal';
import { checkFilePath, checkWritable } from '@terrain/io/internal/node';
import { fileSource } from '@terrain/io/node';
import { addSpatialFunctions } from '../tracks/spatial-functions.js';
import { databaseError, whenUnlocked } from './errors.js';
import { endLog, reclaimSpace, startLog } from './journal.js';
import { type Link, openLink } from './link.js';
import { formatVersion, migrate } from './schema.js';
import { Snapshots } from './snapshots.js';
import type { Database } from './tables.js';

export interface ConnectionOptions {
  readonly readOnly: boolean;
  /** Seconds. */
  readonly lockTimeout: number;
}

/** An open store. Every query goes through `read` or `write`, from which SQLite's errors come as `TerrainError`. */
export class Connection {
  private readonly snapshots: Snapshots;
  private readonly writer: Link;
  private queue: Promise<unknown> = Promise.resolve();
  private isOpen = true;
  private isOurs = false;
  private hasWritten = false;

  private constructor(
    readonly path: string,
    private readonly options: ConnectionOptions,
  ) {
    this.writer = openLink(resolve(path), { fileMustExist: options.readOnly });
    addSpatialFunctions(this.writer.sqlite);
    this.snapshots = new Snapshots(resolve(path), options.lockTimeout);
  }

  static async open(path: string, options: ConnectionOptions): Promise<Connection> {
    if (!options.readOnly && !existsSync(path)) await checkWritable(path, {});
    else await checkIsFile(path);
    let connection: Connection | undefined;
    try {
      connection = new Connection(path, options);
      await connection.checkOrCreate();
      return connection;
    } catch (error) {
      await connection?.close();
      throw databaseError(error, path);
    }
  }

  /**
   * Runs queries on one committed state of the store. A write under way is not seen, even this connection's own.
   * Another program's GeoPackage has none of our tables until it is first written to, so ask `hasTable`.
   */
  async read<Result>(query: (db: Database) => Promise<Result>): Promise<Result> {
    this.checkOpen();
    try {
      return await this.snapshots.read(query);
    } catch (error) {
      throw databaseError(error, this.path);
    }
  }

  /**
   * Runs a change as one transaction, on a store of the current format. If it throws, nothing has changed. Writes take
   * turns, so a change may call `read` but must not wait for another `write`.
   */
  write<Result>(change: (db: Database) => Promise<Result>): Promise<Result> {
    return this.inTurn(async () => {
      this.checkOpen();
      if (this.options.readOnly) {
        throw new TerrainError('IO_FAILED', `The store ${describeValue(this.path)} was opened read-only.`, {
          remedy: 'Open it without readOnly.',
        });
      }
      return this.transact(change, () => {
        startLog(this.writer.sqlite);
        this.hasWritten = true;
      });
    });
  }

  /** Waits for reads and writes under way. */
  close(): Promise<void> {
    return this.inTurn(async () => {
      if (!this.isOpen) return;
      this.isOpen = false;
      try {
        await this.snapshots.close();
        if (this.isOurs || this.hasWritten) endLog(this.writer.sqlite, this.path, this.hasWritten);
      } finally {
        this.writer.sqlite.close();
      }
    });
  }

  private async checkOrCreate(): Promise<void> {
    const { path } = this;
    const tables = await this.read((db) => db.selectFrom('sqlite_master').select('name').execute());
    if (!tables.some(({ name }) => name === 'gpkg_contents')) {
      // A database with no tables is a creation that was cut short. SQLite takes any file of one byte for such a one.
      if (tables.length > 0 || statSync(path).size === 1) {
        const what = tables.length > 0 ? 'an SQLite database, but not' : 'not';
        throw new TerrainError('UNKNOWN_FORMAT', `${describeValue(path)} is ${what} a GeoPackage.`, { received: path });
      }
      if (this.options.readOnly)
        throw new TerrainError('CORRUPT_DATA', `${describeValue(path)} is empty.`, { received: path });
      await this.transact(
        () => Promise.resolve(),
        () => this.writer.sqlite.pragma('auto_vacuum = INCREMENTAL'),
      );
    }
    this.isOurs = (await this.read((db) => formatVersion(db, path))) > 0;
  }

  /** Begun by hand, because kysely's own transactions take the write lock only at their first change. */
  private async transact<Result>(change: (db: Database) => Promise<Result>, prepare: () => void): Promise<Result> {
    const { sqlite, db } = this.writer;
    await whenUnlocked(this.options.lockTimeout, () => {
      prepare();
      sqlite.exec('PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON; BEGIN EXCLUSIVE');
    });
    try {
      await migrate(db, this.path);
      const result = await change(db);
      sqlite.exec('COMMIT');
      this.snapshots.renew();
      return result;
    } finally {
      if (sqlite.inTransaction) sqlite.exec('ROLLBACK');
      reclaimSpace(sqlite);
    }
  }

  private inTurn<Result>(job: () => Promise<Result>): Promise<Result> {
    const done = this.queue.then(job).catch((error: unknown) => {
      throw databaseError(error, this.path);
    });
    this.queue = done.catch(() => undefined);
    return done;
  }

  private checkOpen(): void {
    if (!this.isOpen) throw new TerrainError('IO_FAILED', `The store ${describeValue(this.path)} is closed.`);
  }
}

/** Closing any handle on a database drops every lock that the process holds on it, so only non-files are opened. */
export async function checkIsFile(path: string): Promise<void> {
  checkFilePath(path);
  if (!(await stat(path).catch(() => undefined))?.isFile()) await (await fileSource(path)).close();
}
