import { LON_LAT } from '@terrain/fixtures';
import { expect, test } from 'vitest';
import { cellSpacing, cellToMap, createGrid, crop, mapToCell } from '../index.js';
import { anchorWindow } from '../internal.js';

const whole = createGrid({ width: 300, height: 300, crs: LON_LAT, cellSize: 1 / 3600, northWest: [10.1, 61.3] });
const window = { column: 77, row: 91, width: 200, height: 200 };
const measure = (grid, left, top) =>
  Array.from({ length: 200 }, (_, at) => [cellSpacing(grid, top + at), cellToMap(grid, left + at, top + at)]);

test('an anchored window has the very spacings and places of the whole, which a plain one has not', () => {
  const plain = crop(whole, window);
  const anchored = anchorWindow(plain, whole, window);
  expect(measure(anchored, 0, 0)).toEqual(measure(whole, 77, 91));
  expect(measure(plain, 0, 0)).not.toEqual(measure(whole, 77, 91));
  expect(mapToCell(anchored, cellToMap(whole, 80, 100))).toEqual([3, 9]);
  expect(structuredClone(anchored)).toEqual(plain);
});
