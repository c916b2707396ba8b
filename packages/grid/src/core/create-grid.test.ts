import { expect, test } from 'vitest';
import { cloneGrid, createGrid, getCell, gridBounds, heightRange, mapGrid, setCell, toFloat32 } from '../index.js';

test('cells run north row first, with the south-west corner at the origin', () => {
  const grid = createGrid({ width: 3, height: 2, cellSize: [10, 20], data: (column, row) => column + 10 * row });
  expect([...grid.data]).toEqual([0, 1, 2, 10, 11, 12]);
  expect(gridBounds(grid)).toEqual([0, 0, 30, 40]);
  expect(structuredClone(grid)).toStrictEqual(grid);
});

test('float nodata becomes NaN in a copy, and integer nodata stays a mark', () => {
  const floats = Float32Array.of(1, -9999.9);
  expect([...createGrid({ width: 2, height: 1, data: floats, nodata: -9999.9 }).data]).toEqual([1, NaN]);
  expect(floats[1]).toBe(Math.fround(-9999.9));
  const integers = createGrid({
    width: 2,
    height: 1,
    data: Int32Array.of(2 ** 31 - 2, 2 ** 31 - 1),
    nodata: 2 ** 31 - 1,
  });
  expect([getCell(integers, 0, 0), getCell(integers, 1, 0)]).toEqual([2 ** 31 - 2, NaN]);
  // Both round to one Float32, and only the second is a void.
  expect([...toFloat32(integers).data]).toEqual([2 ** 31, NaN]);
});

test.each([
  [{ width: 0, height: 2 }, /width must be a whole number of at least 1, but is 0/],
  [{ width: 2, height: 2, data: [1, 2, 3] }, /2 x 2 = 4, but is 3/],
  [{ width: 2, height: 1, data: [[1], [2]] }, /data\[0\] must be a number/],
  [{ width: 2, height: 2, cellSize: -1 }, /cellSize .* above 0, but is -1/],
  [{ width: 2, height: 2, transform: [0, 1, 1, 0, 1, 1] }, /gives cells an area/],
  [{ width: 2, height: 2, transform: [0, 1, 0, 0, 0, -1], cellSize: 2 }, /left out beside a transform/],
  [{ width: 1, height: 1, data: Uint8Array.of(1), nodata: -1 }, /uint8 can hold/],
  [{ width: 200_000, height: 200_000 }, /limit of 268435456/],
  [{ width: 3, height: 3, maxCells: 8 }, /limit of 8/],
])('refuses %j', (options, message) => {
  expect(() => createGrid(options)).toThrow(message);
});

test('cell access is checked', () => {
  const grid = createGrid({ width: 2, height: 2, data: Int16Array.of(1, 2, 3, 4), nodata: -1 });
  setCell(grid, 1, 0, NaN);
  setCell(grid, 0, 1, 7);
  expect([...grid.data]).toEqual([1, -1, 7, 4]);
  expect(() => getCell(grid, 2, 0)).toThrow(expect.objectContaining({ code: 'OUT_OF_BOUNDS', received: [2, 0] }));
  expect(() => setCell(grid, 0, 0, 40_000)).toThrow(/int16 grid can hold/);
});

test('a clone owns its cells, even those of a Buffer', () => {
  const grid = createGrid({ width: 2, height: 1, data: Buffer.from([1, 2]) });
  setCell(cloneGrid(grid), 0, 0, 9);
  expect([...grid.data]).toEqual([1, 2]);
});

test('mapGrid and heightRange pass over voids and infinities', () => {
  const grid = createGrid({ width: 4, height: 1, data: [3, NaN, Infinity, -2] });
  expect([...mapGrid(grid, (value, column) => value + column).data]).toEqual([3, NaN, NaN, 1]);
  expect(heightRange(grid)).toEqual({ min: -2, max: 3 });
  expect(heightRange(createGrid({ width: 2, height: 2, data: NaN }))).toBeUndefined();
});

test('a promise given as a grid is told to be awaited', () => {
  expect(() => heightRange(Promise.resolve())).toThrow(/Await it first/);
});
