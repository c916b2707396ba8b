import { createRandom } from '@terrain/grid';
import { expect, test } from 'vitest';
import { readGrid } from '../raster/read-grid.js';
import { decodeFloatTile, encodeFloatTile } from './float-tile.js';

const random = createRandom(1);
const tileOf = (heightAt) => Float32Array.from({ length: 64 * 64 }, (_, cell) => heightAt(cell));

test.each([
  ['whole metres are packed', tileOf((cell) => 900 + (cell % 37)), (length) => length < 2 * 64 * 64],
  ['noise is left plain', tileOf(() => 1000 * random.next()), (length) => length === 4 * 64 * 64 + 146],
])('%s, in a TIFF that reads back by either way', async (_, cells, isRightLength) => {
  const tile = encodeFloatTile(cells, 64);
  expect(tile.length).toSatisfy(isRightLength);
  expect(await decodeFloatTile(tile, 64, 64)).toEqual(cells);
  expect((await readGrid(tile)).data).toEqual(cells);
  await expect(decodeFloatTile(tile.subarray(0, tile.length >> 1), 64, 64)).rejects.toThrow();
});
