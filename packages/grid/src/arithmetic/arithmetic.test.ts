import { gridOf, largestGap } from '@terrain/fixtures';
import { expect, test } from 'vitest';
import {
  add,
  clamp,
  cloneGrid,
  createGrid,
  createRandom,
  equalize,
  invert,
  lerp,
  mapGrid,
  multiply,
  normalize,
  subtract,
  terrace,
} from '../index.js';

const random = createRandom(2);
// An odd count, and more than one strip.
const noise = () =>
  createGrid({
    width: 151,
    height: 113,
    data: () => [NaN, Infinity, -Infinity][random.integer(50)] ?? random.between(-90, 900),
  });
const [a, b, c] = [noise(), noise(), noise()];
const cells = (grid) => [...grid.data];

test.each([
  ['add', (g, o) => add(g, b, o), (x, y) => x + y],
  ['add with a weight', (g, o) => add(g, b, { ...o, weight: 0.3 }), (x, y) => x + y * 0.3],
  ['add a number through a mask', (g, o) => add(g, 0.1, { ...o, weight: c }), (x, _, z) => x + 0.1 * z],
  ['subtract', (g, o) => subtract(g, b, o), (x, y) => x - y],
  ['multiply', (g, o) => multiply(g, b, o), (x, y) => x * y],
  ['multiply by a number', (g, o) => multiply(g, 0.3048, o), (x) => x * 0.3048],
  ['lerp', (g, o) => lerp(g, b, o), (x, y) => (x + y) / 2],
  ['lerp by a grid', (g, o) => lerp(g, b, { ...o, weight: c }), (x, y, z) => x * (1 - z) + y * z],
  ['clamp', (g, o) => clamp(g, { ...o, min: 0, max: 500 }), (x) => Math.min(500, Math.max(0, x))],
  ['clamp with no ceiling', (g, o) => clamp(g, { ...o, min: 0 }), (x) => Math.max(0, x)],
  ['invert about a height', (g, o) => invert(g, { ...o, about: 0.5 }), (x) => 1 - x],
  ['terrace by an interval', (g, o) => terrace(g, { ...o, interval: 25 }), (x) => 25 * Math.floor(x / 25)],
])('%s is the formula, rounded once, in place too', (_, run, formula) => {
  const expected = mapGrid(a, (value, column, row) => {
    const result = formula(value, b.data[row * 151 + column], c.data[row * 151 + column]);
    return Number.isFinite(result) ? result : NaN;
  });
  const out = cloneGrid(a);
  expect(largestGap(run(a, {}).data, expected.data)).toBe(0);
  expect(largestGap(run(out, { out }).data, expected.data)).toBe(0);
});

test('normalize, invert and terrace go by the range of the valid cells', () => {
  const grid = gridOf([[-25, -10, NaN, 20, Infinity, 50]]);
  expect(cells(normalize(grid, { min: -25, max: 20 }))).toEqual([-25, -16, NaN, 2, NaN, 20]);
  expect(cells(invert(grid))).toEqual([50, 35, NaN, 5, NaN, -25]);
  expect(cells(terrace(grid, { levels: 3 }))).toEqual([-25, -25, NaN, 12.5, NaN, 50]);
  expect(new Set(terrace(a).data.filter(Number.isFinite)).size).toBe(8);
});

test('a level grid normalizes to the minimum, and is otherwise left alone', () => {
  const level = gridOf([[7, 7]]);
  expect(cells(normalize(level, { min: 2, max: 3 }))).toEqual([2, 2]);
  for (const run of [invert, terrace, equalize]) expect(run(level)).toEqual(level);
});

test('a cell on a step stays on it, though Float32 rounds it down', () => {
  const steps = createGrid({ width: 500, height: 1, data: (column) => (column - 250) * 0.1 });
  expect(terrace(steps, { interval: 0.1 })).toEqual(steps);
});

test('equalize places each cell by the count of those at or below it', () => {
  const grid = createGrid({ width: 30, height: 20, data: (column) => (column === 3 ? NaN : random.integer(40) ** 3) });
  const valid = grid.data.filter(Number.isFinite);
  const upTo = (limit) => valid.filter((value) => value <= limit).length;
  const expected = mapGrid(grid, (value) => (39 ** 3 * (upTo(value) - upTo(0))) / (valid.length - upTo(0)));
  expect(largestGap(equalize(grid, { out: grid }).data, expected.data)).toBeLessThan(0.004);
});

test('mismatched grids and impossible options are named', () => {
  expect(() => add(a, gridOf([[1]]))).toThrow(/other must be 151 x 113 cells, but is 1 x 1/);
  expect(() => lerp(a, b, { weight: { ...c, transform: [5, 1, 0, 0, 0, -1] } })).toThrow(/weight has the transform 5/);
  expect(() => multiply(a, NaN)).toThrow(/other .* NaN/);
  expect(() => clamp(a, { min: 5, max: 2 })).toThrow(/max .* at least 5, but is 2/);
  expect(() => terrace(a, { levels: 1 })).toThrow(/levels .* 1/);
});
