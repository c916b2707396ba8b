import { gridOf, LON_LAT } from '@terrain/fixtures';
import { createGrid } from '@terrain/grid';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  closestElevation,
  contiguousModality,
  countCells,
  frequencies,
  hasLandOnBorder,
  histogram,
  modes,
  percentileOf,
  quantile,
  summarize,
  zonalStats,
} from '../index.js';

const cells = fc.array(
  fc.oneof(
    { weight: 9, arbitrary: fc.integer({ min: -12, max: 12 }).map((n) => Math.fround(n / 10)) },
    fc.constantFrom(NaN, Infinity),
  ),
  { minLength: 1, maxLength: 60 },
);
const rising = (values) => values.filter(Number.isFinite).sort((a, b) => a - b);
const countOf = (values, holds) => values.filter(holds).length;

test('quantiles, counts and nearest values are those of the sorted cells', () => {
  fc.assert(
    fc.property(cells, fc.integer({ min: 0, max: 16 }), (values, sixteenths) => {
      const [grid, sorted, share] = [gridOf([values]), rising(values), sixteenths / 16];
      const rank = share * (sorted.length - 1);
      const [lower, upper] = [sorted[Math.floor(rank)], sorted[Math.ceil(rank)]];
      expect(quantile(grid, share)).toBe(lower + (rank % 1) * (upper - lower));
      expect(countCells(grid, { min: -0.5, max: share })).toBe(
        countOf(sorted, (value) => value >= -0.5 && value <= share),
      );
      expect(closestElevation(grid, share)).toBe(
        sorted.toSorted((a, b) => Math.abs(a - share) - Math.abs(b - share))[0] ?? NaN,
      );
      const distinct = [...new Set(sorted)];
      const counts = distinct.map((value) => countOf(sorted, (other) => other === value));
      expect(frequencies(grid)).toEqual({ values: Float64Array.from(distinct), counts: Uint32Array.from(counts) });
      expect(modes(grid)).toEqual(distinct.filter((_, index) => counts[index] === Math.max(...counts)));
    }),
  );
});

test('each bin of a histogram holds the cells between its edges', () => {
  fc.assert(
    fc.property(
      cells,
      fc.integer({ min: 1, max: 24 }),
      fc.constantFrom({}, { min: -0.5 }, { min: -1, max: 1 }),
      (values, bins, limits) => {
        const { edges, counts } = histogram(gridOf([values]), { bins, ...limits });
        const isIn = (bin) => (value) =>
          value >= edges[bin] && (value < edges[bin + 1] || (bin === counts.length - 1 && value === edges.at(-1)));
        expect(counts).toEqual(edges.slice(1).map((_, bin) => countOf(values, isIn(bin))));
        expect(counts.reduce((a, b) => a + b, 0)).toBe(countCells(gridOf([values]), limits));
      },
    ),
  );
  expect(histogram(gridOf([[0, 1, 4]]), { bins: 2 })).toEqual({ edges: [0, 2, 4], counts: [2, 1] });
  expect(histogram(gridOf([[3, 3]]))).toEqual({ edges: [3, 3], counts: [2] });
  expect(() => histogram(gridOf([[3]]), { min: 2, max: 1 })).toThrow(
    'max must be a finite number of at least 2, but is 1',
  );
});

test('a percentile runs from 0 at the lowest to 100 at the highest, or says why there is none', () => {
  const grid = gridOf([[10, 10, 20, 30, 90, NaN]]);
  expect([10, 20, 50, 90].map((height) => percentileOf(grid, height).percentile)).toEqual([0, 50, 80, 100]);
  expect(percentileOf(grid, 91)).toEqual({ found: false, reason: 'out-of-range' });
  expect(percentileOf(gridOf([[5, 5]]), 91)).toEqual({ found: false, reason: 'flat' });
  expect(percentileOf(gridOf([[NaN]]), 1)).toEqual({ found: false, reason: 'empty' });
  expect(() => quantile(grid, 50)).toThrow('share must be a finite number from 0 to 1, but is 50');
});

test('modal cells pool by sides and corners, but not round the end of a row', () => {
  expect(
    contiguousModality(
      gridOf([
        [5, 1, 2, 3],
        [4, 5, 6, 5],
        [5, 7, 8, 9],
      ]),
    ),
  ).toBe(0.75);
  expect(contiguousModality(gridOf([[1, 1, 2, 3, 2]]))).toBe(0.5);
  expect(contiguousModality(gridOf([[NaN]]))).toBeNaN();
});

test('land on the border is any cell of the outer ring above the water', () => {
  const withLandAt = (index) =>
    createGrid({ width: 4, height: 3, data: (column, row) => (4 * row + column === index ? 2 : 0) });
  const islands = [...Array(12).keys()].filter((index) => !hasLandOnBorder(withLandAt(index)));
  expect(islands).toEqual([5, 6]);
  expect(hasLandOnBorder(withLandAt(0), { seaLevel: 2 })).toBe(false);
  expect(hasLandOnBorder(gridOf([[NaN], [Infinity], [-1]]))).toBe(false);
});

test('each zone has the summary of its own cells, and its true area', () => {
  const grid = gridOf([[1, 2, NaN, 8, 16, 32]], { cellSize: 10 });
  const zones = { ...grid, data: Int16Array.of(7, -2, 7, 7, 0, -2), nodata: 0 };
  expect(zonalStats(grid, zones)).toEqual([
    { zone: -2, area: 200, ...summarize(gridOf([[2, 32]])) },
    { zone: 7, area: 300, ...summarize(gridOf([[1, NaN, 8]])) },
  ]);
  const globe = createGrid({ width: 2, height: 180, cellSize: [180, 1], northWest: [-180, 90], crs: LON_LAT, data: 1 });
  expect(zonalStats(globe, globe)[0].area / 510065622e6).toBeCloseTo(1, 4);
  const overlapping = createGrid({ width: 361, height: 1, cellSize: 1, northWest: [-180.5, 1], crs: LON_LAT, data: 1 });
  expect(zonalStats(overlapping, overlapping)[0].validCount).toBe(361);
  expect(() => zonalStats(grid, globe)).toThrow('zones must be 6 x 1 cells');
});
