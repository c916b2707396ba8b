import { randomBytes } from 'node:crypto';
import {
  closeSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { type AnyGrid, type CellWindow, type GridSource, TerrainError } from '@terrain/grid';
import { allocateWindow, describeValue, intersectWindows, tilesCovering, wholeWindow } from '@terrain/grid/internal';
import type { Place } from './place.js';
import { type Shelf, tileCount, tileWindow } from './stage.js';

/** Writes under another name first, so that a writer who is killed leaves nothing that looks finished. */
export function saveFile(folder: string, name: string | number, pieces: Iterable<NodeJS.ArrayBufferView>): void {
  const draft = join(folder, `${name}.${randomBytes(6).toString('hex')}.part`);
  try {
    const file = openSync(draft, 'wx');
    try {
      for (const piece of pieces) writeFileSync(file, piece);
    } finally {
      closeSync(file);
    }
    renameSync(draft, join(folder, String(name)));
  } catch (cause) {
    rmSync(draft, { force: true });
    if (!(cause as NodeJS.ErrnoException).syscall) throw cause;
    throw new TerrainError('IO_FAILED', `Cannot write a tile to ${describeValue(folder)}: ${reasonOf(cause)}.`, {
      cause,
    });
  }
}

const REASONS: Readonly<Record<string, string>> = {
  EACCES: 'permission is denied',
  EEXIST: 'it is a file',
  ENOENT: 'it is not there',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
};

/** Why the system would not write to a folder. */
export function reasonOf(error: unknown): string {
  const { code = 'the reason is unknown' } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? code;
}

export function saveRecord(folder: string, name: string | number, record: unknown): void {
  saveFile(folder, name, [serialize(record)]);
}

/** `whole` is what must be deleted for the record to be made again. */
export function loadRecord(path: string, whole = path): unknown {
  const bytes = readFileSync(path);
  try {
    return deserialize(bytes);
  } catch {
    throw damagedTile(whole);
  }
}

/** A machine that loses power may leave a file named but empty. */
export function isFinished(folder: string, tile: number): boolean {
  return Boolean(statSync(join(folder, String(tile)), { throwIfNoEntry: false })?.size);
}

export function unfinishedTiles(shelf: Shelf): number[] {
  const names = new Set(readdirSync(shelf.location));
  return Array.from({ length: tileCount(shelf) }, (_, tile) => tile).filter(
    (tile) => !(names.has(String(tile)) && isFinished(shelf.location, tile)),
  );
}

/** A shelf of bare cells as a source. Only the bytes of a window are read. */
export function shelfSource(shelf: Shelf, place: Place): GridSource {
  const { layout, tileWidth, tileHeight } = shelf;
  const across = Math.ceil(layout.width / tileWidth);
  return {
    ...layout,
    overviews: [],
    read: (window = wholeWindow(layout), options = {}) =>
      Promise.resolve().then(() => {
        const grid = allocateWindow(layout, window, options);
        for (const { column, row } of tilesCovering(
          intersectWindows(window, wholeWindow(layout)),
          tileWidth,
          tileHeight,
        )) {
          const tile = (row / tileHeight) * across + column / tileWidth;
          readOverlap(place(join(shelf.location, String(tile))), tileWindow(shelf, tile), grid, window);
        }
        return grid;
      }),
    close: () => Promise.resolve(),
  };
}

function readOverlap(path: string, tile: CellWindow, { data }: AnyGrid, window: CellWindow): void {
  const part = intersectWindows(tile, window);
  const size = data.BYTES_PER_ELEMENT;
  const offsetIn = ({ column, row, width }: CellWindow, line: number): number =>
    size * ((line - row) * width + part.column - column);
  const rows = part.width === tile.width && part.width === window.width ? part.height : 1;
  const length = size * rows * part.width;
  const file = openSync(path, 'r');
  try {
    for (let line = part.row; line < part.row + part.height; line += rows) {
      if (readSync(file, data, offsetIn(window, line), length, offsetIn(tile, line)) < length) throw damagedTile(path);
    }
  } finally {
    closeSync(file);
  }
}

export function damagedTile(path: string): TerrainError {
  return new TerrainError('CORRUPT_DATA', `The unfinished work in ${describeValue(path)} is damaged.`, {
    received: path,
    remedy: 'Delete it and run again.',
  });
}
