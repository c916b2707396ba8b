import { gridOf } from '@terrain/fixtures';
import { expect, test } from 'vitest';
import { boundsToWindow, createGrid, crop, cropSource, gridSource, mosaicSource } from '../index.js';

const numbered = createGrid({
  width: 4,
  height: 3,
  cellSize: 10,
  northWest: [100, 200],
  data: (column, row) => 10 * row + column,
});

test('a window keeps its place, and is void outside the grid', async () => {
  const window = await gridSource(numbered).read({ column: 3, row: -1, width: 2, height: 3 });
  expect([...window.data]).toEqual([NaN, NaN, 3, NaN, 13, NaN]);
  expect(window.transform).toEqual([130, 10, 0, 210, 0, -10]);
});

test('integers without nodata cannot be read past their edge', () => {
  const grid = createGrid({ width: 1, height: 1, data: Uint8Array.of(5) });
  const window = { column: 0, row: 0, width: 2, height: 1 };
  expect(() => crop(grid, window)).toThrow(/no nodata value/);
  expect([...crop({ ...grid, nodata: 255 }, window).data]).toEqual([5, 255]);
});

test('a source refuses a missing level and heeds its signal', async () => {
  await expect(gridSource(numbered).read(undefined, { level: 1 })).rejects.toThrow(/level/);
  await expect(gridSource(numbered).read(undefined, { signal: AbortSignal.abort() })).rejects.toMatchObject({
    code: 'ABORTED',
  });
});

test('a box takes the cells that it touches, and no more', () => {
  expect(boundsToWindow(numbered, [110, 180, 130, 190])).toEqual({ column: 1, row: 1, width: 2, height: 1 });
  expect(boundsToWindow(numbered, [109, -500, 111, 500])).toEqual({ column: 0, row: 0, width: 2, height: 3 });
  expect(() => boundsToWindow(numbered, [0, 0, 10, 10])).toThrow(/misses the grid/);
});

test('a cropped source hides what lies outside its window', async () => {
  const source = cropSource(gridSource(numbered), { column: 1, row: 1, width: 2, height: 2 });
  expect(await source.read()).toEqual(crop(numbered, { column: 1, row: 1, width: 2, height: 2 }));
  expect([...(await source.read({ column: 1, row: 0, width: 2, height: 1 })).data]).toEqual([12, NaN]);
});

test('a mosaic of overlapping pieces is the whole again', async () => {
  const pieces = [
    { column: 2, row: 1, width: 2, height: 2 },
    { column: 0, row: 0, width: 4, height: 1 },
    { column: 0, row: 0, width: 3, height: 3 },
  ];
  expect(await mosaicSource(pieces.map((piece) => crop(numbered, piece))).read()).toEqual(numbered);
});

test('in a mosaic the last valid cell wins, and gaps are void', async () => {
  const apart = createGrid({ width: 1, height: 1, northWest: [3, 1], data: Int16Array.of(9) });
  expect([...(await mosaicSource([gridOf([[1, 2]]), gridOf([[5, NaN]]), apart]).read()).data]).toEqual([5, 2, NaN, 9]);
});

test('a mosaic refuses cells that do not line up, and other systems', () => {
  const one = gridOf([[1]]);
  expect(() => mosaicSource([one, { ...one, transform: [0.5, 1, 0, 1, 0, -1] }])).toThrow(/Part 2 .* do not line up/);
  expect(() => mosaicSource([one, { ...one, transform: [-1, 3, 0, 2, 0, -3] }])).toThrow(/do not line up/);
  expect(() => mosaicSource([one, { ...one, crs: { kind: 'local', name: 'Site', unit: { metres: 1 } } }])).toThrow(
    /is in Site/,
  );
});
