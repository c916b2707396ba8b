import { rmSync } from 'node:fs';
import { fileSource } from './file-source.js';

/** By its first bytes. MBTiles has no mark that every writer sets, so it is any database without GeoPackage's. */
export async function databaseKind(path: string): Promise<'store' | 'mbtiles' | undefined> {
  const file = await fileSource(path);
  const header = new TextDecoder('latin1').decode(await file.read(0, 72).finally(() => file.close()));
  if (!header.startsWith('SQLite format 3\0')) return undefined;
  return header.startsWith('GP', 68) || /\.gpkg$/i.test(path) ? 'store' : 'mbtiles';
}

/** SQLite would replay into a new database what a killed writer left beside a former one of this name. */
export function removeJournals(path: string): void {
  for (const ending of ['-wal', '-shm', '-journal']) rmSync(path + ending, { force: true });
}
