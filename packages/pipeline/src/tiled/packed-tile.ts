// A tile that is bound for a GeoTIFF is kept as the file's own blocks, end to end, and then the length of each as a Uint32.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import type { AnyGrid, CellWindow, ProgressOptions } from '@terrain/grid';
import { createProgress, tilesCovering } from '@terrain/grid/internal';
import { packBlocks, type PackedPart, type Packing } from '@terrain/io/internal';
import { damagedTile } from './shelf.js';
import { type Shelf, tileCount, tileWindow } from './stage.js';

/** The contents of the file for a window of a grid, in pieces that are only lent. */
export function* packTile(grid: AnyGrid, window: CellWindow, packing: Packing): Generator<NodeJS.ArrayBufferView> {
  const lengths: number[] = [];
  for (const block of packBlocks(grid, window, packing)) {
    lengths.push(block.length);
    yield block;
  }
  yield Uint32Array.from(lengths);
}

/** Every tile of a shelf in turn, through one buffer. */
export function* loadPackedTiles(shelf: Shelf, { tileSize }: Packing, options: ProgressOptions): Generator<PackedPart> {
  const progress = createProgress(options, tileCount(shelf));
  let buffer = new Uint8Array();
  for (let tile = 0; tile < tileCount(shelf); tile++) {
    const [path, window] = [join(shelf.location, String(tile)), tileWindow(shelf, tile)];
    const lengths = new Uint32Array(tilesCovering(window, tileSize, tileSize).length);
    const file = openSync(path, 'r');
    const size = fstatSync(file).size - lengths.byteLength;
    try {
      if (size > buffer.length) buffer = new Uint8Array(Math.ceil(1.25 * size));
      const isWhole =
        size > 0 &&
        readSync(file, buffer, 0, size, 0) + readSync(file, lengths, 0, lengths.byteLength, size) ===
          lengths.reduce((sum, length) => sum + length, lengths.byteLength);
      if (!isWhole) throw damagedTile(path);
    } finally {
      closeSync(file);
    }
    yield { window, bytes: buffer.subarray(0, size), lengths };
    progress(tile + 1);
  }
}
