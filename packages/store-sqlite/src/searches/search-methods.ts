import { invalidArgument } from '@terrain/grid/internal';
import type { OverwriteOptions } from '@terrain/io/node';
import type { Connection } from '../database/connection.js';
import { alreadyExists, notFound } from '../database/named-rows.js';
import { checkName } from '../database/names.js';
import { type Database, hasTable } from '../database/tables.js';
import { SEARCHES, withSearches } from './search-tables.js';

/** A saved search, without its bytes. */
export interface SearchInfo {
  readonly name: string;
}

/** What a store does with ride searches, as `serializeSearch` writes them and `restoreSearch` reads them. */
export interface SearchMethods {
  /** Keeps the bytes of `serializeSearch`. A name that is taken is an error, unless `overwrite` is set. */
  saveSearch(name: string, bytes: Uint8Array, options?: OverwriteOptions): Promise<void>;
  /** The bytes as they were saved, for `restoreSearch`. */
  loadSearch(name: string): Promise<Uint8Array>;
  /** In order of name. */
  listSearches(): Promise<SearchInfo[]>;
  /** An unknown name is an error. */
  removeSearch(name: string): Promise<void>;
}

export function searchMethods(connection: Connection): SearchMethods {
  const { path } = connection;
  const remove = async (db: Database, name: string): Promise<boolean> =>
    (await withSearches(db).deleteFrom(SEARCHES).where('name', '=', name).executeTakeFirst()).numDeletedRows > 0;
  return {
    async saveSearch(name, bytes, { overwrite } = {}) {
      checkName('search', name);
      if (!(bytes instanceof Uint8Array)) throw invalidArgument('The search', 'bytes', bytes, 'Use serializeSearch.');
      await connection.write(async (db) => {
        if ((await remove(db, name)) && !overwrite) throw alreadyExists(path, 'search', name);
        await withSearches(db).insertInto(SEARCHES).values({ name, data: bytes }).execute();
      });
    },
    loadSearch: (name) =>
      connection.read(async (db) => {
        checkName('search', name);
        const query = withSearches(db).selectFrom(SEARCHES).select('data').where('name', '=', name);
        const row = (await hasTable(db, SEARCHES)) ? await query.executeTakeFirst() : undefined;
        if (!row) throw notFound(path, 'search', name);
        return new Uint8Array(row.data);
      }),
    listSearches: () =>
      connection.read(async (db) => {
        if (!(await hasTable(db, SEARCHES))) return [];
        return withSearches(db).selectFrom(SEARCHES).select('name').orderBy('name').execute();
      }),
    removeSearch: (name) =>
      connection.write(async (db) => {
        checkName('search', name);
        if (!(await remove(db, name))) throw notFound(path, 'search', name);
      }),
  };
}
