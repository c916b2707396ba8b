import { gridOf, GROUNDS } from '@terrain/fixtures';
import { expect, test } from 'vitest';
import {
  cellToMap,
  createGrid,
  gradeBetween,
  gradientAt,
  groundDistance,
  normalAt,
  profile,
  resample,
  sample,
} from '../index.js';

const plane = createGrid({
  width: 6,
  height: 5,
  cellSize: [10, 20],
  data: (column, row) => 100 + 3 * column - 8 * row,
});

test.each(['bilinear', 'triangular', 'bicubic'])('%s is exact on a plane', (method) => {
  for (const [column, row] of [
    [0, 0],
    [2.3, 1.7],
    [4.9, 0.2],
    [5, 4],
  ]) {
    expect(sample(plane, cellToMap(plane, column, row), { method })).toBeCloseTo(100 + 3 * column - 8 * row, 10);
  }
});

test('the methods differ as their definitions do', () => {
  const saddle = gridOf([
    [8, 0],
    [0, 8],
  ]);
  const at = (method, column, row) => sample(saddle, cellToMap(saddle, column, row), { method });
  expect([
    at('bilinear', 0.5, 0.5),
    at('triangular', 0.5, 0.5),
    at('triangular', 0.75, 0.25),
    at('nearest', 0.6, 0.4),
  ]).toEqual([4, 8, 4, 0]);
  const bowl = createGrid({ width: 6, height: 6, data: (column, row) => column ** 2 + 2 * row ** 2 });
  expect(sample(bowl, cellToMap(bowl, 2.5, 1.25), { method: 'bicubic' })).toBeCloseTo(2.5 ** 2 + 2 * 1.25 ** 2, 10);
});

test.each(['nearest', 'bilinear', 'triangular', 'bicubic'])('with %s a void covers just its own cell', (method) => {
  const grid = createGrid({ width: 5, height: 5, data: new Int16Array(25).fill(7).fill(-1, 12, 13), nodata: -1 });
  const at = (column, row) => sample(grid, cellToMap(grid, column, row), { method });
  expect([at(2.4, 2.4), at(-0.6, 0)]).toEqual([NaN, NaN]);
  for (const value of [at(2.6, 2), at(1.4, 1.9), at(-0.5, -0.5)]) expect(value).toBeCloseTo(7, 12);
});

test('gradients and normals of a plane hold to its corners', () => {
  for (const point of [
    [0, 0],
    [31, 47],
    [60, 100],
  ]) {
    expect(gradientAt(plane, point)).toEqual([expect.closeTo(0.3, 6), expect.closeTo(0.4, 6)]);
    expect(normalAt(plane, point)).toEqual([-0.3, -0.4, 1].map((part) => expect.closeTo(part / Math.sqrt(1.25), 6)));
  }
  expect(normalAt(plane, [31, 47], { seaLevel: 500 })).toEqual([0, 0, 1]);
  expect(gradientAt(plane, [-1, 0])).toEqual([NaN, NaN]);
});

test.each(Object.entries(GROUNDS))('a triangular gradient is that of the triangular surface: %s', (_, ground) => {
  const dem = createGrid({
    ...ground,
    width: 4,
    height: 4,
    data: (column, row) => 9000 * Math.sin(7 * column + row ** 3),
  });
  const method = 'triangular';
  const step = 1e-6 * dem.transform[1];
  for (const column of [0.2, 1.7, 2.9]) {
    for (const row of [0.1, 1.5, 2.8]) {
      const [x, y] = cellToMap(dem, column, row);
      const towards = (to) =>
        (sample(dem, to, { method }) - sample(dem, [x, y], { method })) / groundDistance(dem, [x, y], to);
      const expected = [towards([x + step, y]), towards([x, y + step])];
      expect(gradientAt(dem, [x, y], { method })).toEqual(expected.map((rise) => expect.closeTo(rise, 4)));
    }
  }
});

test('a triangular normal holds on a plane to its corners and beside a void', () => {
  const holed = { ...plane, data: plane.data.slice().fill(NaN, 14, 15) };
  const at = (column, row) => normalAt(holed, cellToMap(holed, column, row), { method: 'triangular' });
  for (const normal of [at(-0.5, -0.5), at(5.5, 4.5), at(1.4, 1.3)])
    expect(normal).toEqual([-0.3, -0.4, 1].map((part) => expect.closeTo(part / Math.sqrt(1.25), 6)));
  expect(at(2.2, 2.1)).toEqual([NaN, NaN, NaN]);
});

test('a profile and a grade follow the ground', () => {
  const { distances, heights } = profile(plane, { from: [5, 10], to: [35, 50], count: 3 });
  expect([[...distances], [...heights]]).toEqual([
    [0, 25, 50],
    [68, 80.5, 93],
  ]);
  expect(gradeBetween(plane, [35, 50], [5, 10])).toBe(-0.5);
});

test('resampling keeps the extent, and averaging weighs valid cells by area', () => {
  const grid = gridOf([[0, 6, 12, NaN, NaN, NaN]]);
  const coarse = resample(grid, { width: 4, height: 1, method: 'average' });
  expect([...coarse.data]).toEqual([2, 10, NaN, NaN]);
  expect(coarse.transform).toEqual([0, 1.5, 0, 1, 0, -1]);
  expect([...resample(gridOf([[0, 4]]), { width: 4, height: 1 }).data]).toEqual([0, 1, 3, 4]);
});
