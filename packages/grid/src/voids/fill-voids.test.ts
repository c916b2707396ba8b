import { gridOf, largestGap, LON_LAT } from '@terrain/fixtures';
import { expect, test } from 'vitest';
import { createGrid, createRandom, fillVoids, mapGrid } from '../index.js';

const random = createRandom(6);
const size = { width: 150, height: 120 };
const punch = (grid) =>
  mapGrid(grid, (value, column, row) => {
    const isInside = column > 0 && row > 0 && column < 149 && row < 119;
    return Math.hypot(column - 70, row - 60) < 50 || (isInside && random.next() < 0.3) ? NaN : value;
  });

// A harmonic surface is the membrane over any hole cut in it.
test.each([
  ['a high plane', { cellSize: 30 }, (column, row) => 8000 + 0.3 * column - 0.7 * row, 0.001],
  ['a saddle on oblong cells', { cellSize: [1, 4] }, (column, row) => (column ** 2 - (4 * row) ** 2) / 1000, 0.0001],
  [
    'a harmonic of the globe',
    { crs: LON_LAT, cellSize: 0.25, northWest: [0, 75] },
    (column, row) => {
      const latitude = ((75 - (row + 0.5) / 4) * Math.PI) / 180;
      const e = 0.0818191908426;
      const isometric = Math.asinh(Math.tan(latitude)) - e * Math.atanh(e * Math.sin(latitude));
      return 100 * Math.exp(isometric) * Math.cos((column * Math.PI) / 720);
    },
    0.005,
  ],
])('%s is restored', (_, ground, data, bound) => {
  const whole = createGrid({ ...size, ...ground, data });
  expect(largestGap(fillVoids(punch(whole)).data, whole.data)).toBeLessThan(bound);
});

test('on rough ground valid cells stay, and each new one is the mean of its neighbours, at edges too', () => {
  const holed = createGrid({ ...size, data: () => (random.next() < 0.9 ? NaN : random.between(0, 100)) });
  const { data } = fillVoids(holed);
  const expected = holed.data.map((value, index) => {
    if (!Number.isNaN(value)) return value;
    const column = index % 150;
    const neighbours = [column > 0 && index - 1, column < 149 && index + 1, index - 150, index + 150]
      .map((at) => data[at])
      .filter((each) => each !== undefined);
    return neighbours.reduce((sum, each) => sum + each) / neighbours.length;
  });
  expect(largestGap(data, expected)).toBeLessThan(1e-4);
});

test('large holes and open ones can be left', () => {
  const rows = [
    [NaN, 1, 1, 1, 1, 1],
    [1, Infinity, 1, NaN, NaN, 1],
    [1, 1, 1, 1, 1, 1],
  ];
  const left = (options) =>
    [...fillVoids(gridOf(rows, { cellSize: 10 }), options).data.entries()].filter(([, z]) => z !== 1).map(([at]) => at);
  expect(left({})).toEqual([]);
  expect(left({ enclosedOnly: true })).toEqual([0]);
  expect(left({ maxArea: 100 })).toEqual([9, 10]);
});

test.each([1, 3, 5, 7])('a hole that touches only one side is open: cell %i', (cell) => {
  const dem = createGrid({ width: 3, height: 3, data: new Float32Array(9).fill(NaN, cell, cell + 1) });
  expect(fillVoids(dem, { enclosedOnly: true })).toEqual(dem);
});

test('a hole over the pole takes the height of its rim', () => {
  const data = (_, row) => (row < 4 ? NaN : 10 * row);
  const filled = fillVoids(createGrid({ width: 36, height: 8, crs: LON_LAT, cellSize: 10, northWest: [0, 95], data }));
  expect(new Set(filled.data.subarray(0, 5 * 36))).toEqual(new Set([40]));
});
