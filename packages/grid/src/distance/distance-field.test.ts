import { GROUNDS, gridOf, largestGap, LON_LAT } from '@terrain/fixtures';
import { expect, test } from 'vitest';
import { cellToMap, cloneGrid, createGrid, createRandom, distanceField, groundDistance, mapGrid } from '../index.js';

function worstShare(ground, width, height, share, seed) {
  const random = createRandom(seed);
  const data = () => (random.next() < share ? 1 : ([NaN, Infinity][random.integer(20)] ?? 0));
  const grid = createGrid({ width, height, data, ...ground });
  grid.data[random.integer(width * height)] = 1;
  const targets = [...grid.data.keys()]
    .filter((index) => grid.data[index] === 1)
    .map((index) => cellToMap(grid, index % width, Math.floor(index / width)));
  const expected = mapGrid(grid, (_, column, row) =>
    Math.min(...targets.map((target) => groundDistance(grid, cellToMap(grid, column, row), target))),
  );
  const out = cloneGrid(grid);
  return largestGap(distanceField(out, { out }).data, expected.data, (a, b) => Math.abs(a - b) / (b + 1));
}

test.each(Object.entries(GROUNDS))('on %s it is the least distance to any target', (_, ground) => {
  for (const [seed, [width, height, share]] of [
    [23, 19, 0],
    [23, 19, 0.02],
    [12, 14, 0.3],
    [13, 9, 0.8],
    [25, 1, 0.1],
    [1, 25, 0.1],
    [1, 1, 0],
  ].entries()) {
    expect(worstShare(ground, width, height, share, seed)).toBeLessThan(ground.crs ? 2e-5 : 2e-7);
  }
});

test('on the whole globe it goes over the poles and the antimeridian', () => {
  const globe = { crs: LON_LAT, cellSize: [15, 10], northWest: [-180, 95] };
  for (let seed = 0; seed < 6; seed++) expect(worstShare(globe, 24, 19, 0.004 * seed, seed)).toBeLessThan(0.005);
});

test('the threshold is inclusive either way, and no target leaves all void', () => {
  const grid = gridOf([[0, 0.2, 0.7, NaN, 0.5]], { cellSize: 10 });
  const run = (options) => [...distanceField(grid, options).data];
  expect(run({ threshold: 0.7 })).toEqual([20, 10, 0, NaN, 20]);
  expect(run({ threshold: 0.2, below: true })).toEqual([0, 0, 10, NaN, 30]);
  expect(run({ below: true })).toEqual([0, 10, 20, NaN, 40]);
  expect(run({ threshold: 2 })).toEqual(Array(5).fill(NaN));
});

test('sheared cells are an error that names warp', () => {
  expect(() => distanceField(createGrid({ width: 2, height: 2, transform: [0, 1, 0.5, 0, 0, -1] }))).toThrow(/warp/);
});
