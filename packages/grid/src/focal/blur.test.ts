import { GROUNDS, gridOf, largestGap } from '@terrain/fixtures';
import { expect, test } from 'vitest';
import {
  blur,
  cellSpacing,
  cloneGrid,
  convolve,
  createGrid,
  createRandom,
  crop,
  focalMean,
  mapGrid,
  sharpen,
} from '../index.js';
import { blurMargin } from '../internal.js';

const random = createRandom(4);
const rough = () => [NaN, Infinity][random.integer(25)] ?? random.between(0, 100);

/** Every cell weighted by the bell of its ground distance, up to four deviations along each axis. */
function bruteForce(grid, radius) {
  const spacings = Array.from({ length: grid.height }, (_, row) => cellSpacing(grid, row));
  const downs = [0];
  for (let row = 1; row < grid.height; row++) downs.push(downs.at(-1) + (spacings[row - 1].y + spacings[row].y) / 2);
  const bell = (metres) => (Math.abs(metres) > 2 * radius ? 0 : Math.exp(-2 * (metres / radius) ** 2));
  return mapGrid(grid, (_, column, row) => {
    let [sum, total] = [0, 0];
    grid.data.forEach((value, index) => {
      if (!Number.isFinite(value)) return;
      const across = ((index % grid.width) - column) * spacings[row].x;
      const weight = bell(across) * bell(downs[Math.floor(index / grid.width)] - downs[row]);
      sum += weight * value;
      total += weight;
    });
    return sum / total;
  }).data;
}

test.each(Object.entries(GROUNDS))(
  'a Gaussian on %s agrees with brute force, narrow or wide, in place too',
  (_, ground) => {
    for (const [width, height, radius, bound] of [
      [15, 21, 57000, 2e-5],
      [131, 3, 507000, 0.002],
      [3, 131, 607000, 0.002],
      [19, 18, 1e12, 2e-5],
    ]) {
      const grid = createGrid({ width, height, data: rough, ...ground });
      const out = cloneGrid(grid);
      expect(largestGap(blur(out, { radius, out }).data, bruteForce(grid, radius))).toBeLessThan(bound);
    }
  },
);

test('level ground stays level, a radius of 0 changes nothing, and a box is the focal mean', () => {
  const level = createGrid({ width: 40, height: 30, data: (column) => (column === 7 ? NaN : 8000.123) });
  for (const radiusCells of [0.7, 3, 30]) expect(blur(level, { radiusCells })).toEqual(level);
  const grid = createGrid({ width: 9, height: 8, data: () => random.next() });
  expect(blur(grid, { radius: 0 })).toEqual(grid);
  expect(blur(grid, { method: 'box', radiusCells: 2 })).toEqual(focalMean(grid, { radiusCells: 2 }));
});

test('a wide blur of a part with its margin has the bytes of the whole', () => {
  const grid = createGrid({ width: 130, height: 120, data: rough });
  const options = { radiusCells: 20 };
  const margin = blurMargin(grid, options);
  const part = crop(grid, { column: 57 - margin, row: 51 - margin, width: 20 + 2 * margin, height: 20 + 2 * margin });
  expect(crop(blur(part, options), { column: margin, row: margin, width: 20, height: 20 })).toEqual(
    crop(blur(grid, options), { column: 57, row: 51, width: 20, height: 20 }),
  );
});

test('sharpen adds what the blur removed, in place too', () => {
  const grid = gridOf([[0, 0, 3, 0, NaN]]);
  expect([...sharpen(grid, { method: 'box', amount: 2, out: grid }).data]).toEqual([0, -2, 7, -3, NaN]);
});

test('convolve averages the taps that are there, buffered or in sequence, within a band', () => {
  const run = (options) => {
    const out = gridOf([[3, 6, 9]]);
    return [...convolve(out, { weights: [[0.33, 0.33, 0.33]], out, ...options }).data];
  };
  expect(run({})).toEqual([4.5, 6, 7.5]);
  expect(run({ sequential: true })).toEqual([4.5, 6.5, 7.75]);
  expect(run({ min: 4 })).toEqual([3, 6, 7.5]);
  expect(run({ max: 8 })).toEqual([4.5, 6, 9]);
  expect(run({ weights: undefined, taps: [[2, 0, 5]] })).toEqual([9, 6, 9]);
  expect(run({ weights: [[1, 1, 1]], average: false })).toEqual([12, 18, 24]);
  expect(run({ weights: [[-1, 0, 1]] })).toEqual([3, 6, 3]);
});

test('convolve with even weights is the focal mean, voids and edges included', () => {
  const grid = createGrid({ width: 14, height: 11, data: rough });
  const weights = Array(5).fill(Array(5).fill(1));
  expect(convolve(grid, { weights })).toEqual(focalMean(grid, { radiusCells: 2 }));
});

test('impossible weights are named', () => {
  const grid = gridOf([[1]]);
  expect(() => convolve(grid, { weights: [[1, 1]] })).toThrow(/weights must be an odd number of rows/);
  expect(() => convolve(grid, { weights: [[NaN]] })).toThrow(/weight .* NaN/);
  expect(() => convolve(grid, { taps: [[0.5, 0, 1]] })).toThrow(/\[0.5, 0, 1\]/);
});
