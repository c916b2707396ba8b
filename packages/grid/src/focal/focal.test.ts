import { GROUNDS, largestGap, LON_LAT } from '@terrain/fixtures';
import { describe, expect, test } from 'vitest';
import { cellSpacing, cloneGrid, createGrid, createRandom, focalMax, focalMean, focalMin, mapGrid } from '../index.js';
import { focalStatistic, mapWindowMoments, windowMargin, windowReach } from '../internal.js';

const total = (values) => values.reduce((sum, value) => sum + value, 0);
const mean = (values) => total(values) / values.length;
const deviation = (values) => Math.sqrt(mean(values.map((value) => (value - mean(values)) ** 2)));
const deviationOf = (grid, options) =>
  mapWindowMoments(grid, options, (count, sum, squares) => Math.sqrt((squares - sum ** 2 / count) / count));

function bruteForce(grid, { radius, radiusCells }, statistic) {
  return mapGrid(grid, (centre, column, row) => {
    const { x, y } = cellSpacing(grid, row);
    const [across, down] = [x, y].map((metres) => radiusCells ?? Math.max(1, Math.round(radius / metres)));
    const isInside = (index) =>
      Math.abs((index % grid.width) - column) <= across && Math.abs(Math.floor(index / grid.width) - row) <= down;
    return statistic(
      [...grid.data].filter((value, index) => Number.isFinite(value) && isInside(index)),
      centre,
    );
  }).data;
}

describe.each(Object.entries(GROUNDS))('on %s', (_, ground) => {
  const random = createRandom(1);
  const data = () => [NaN, Infinity, -Infinity][random.integer(30)] ?? random.between(-50, 900);
  test.each([
    [13, 22, { radius: 70000 }],
    [6, 22, { radius: 125000 }],
    [9, 8, { radius: 10 }],
    [12, 7, { radiusCells: 2 }],
    [5, 4, { radiusCells: 1e9 }],
    [5, 4, { radiusCells: 0 }],
    [9, 1, { radiusCells: 3 }],
    [1, 9, { radiusCells: 3 }],
  ])('%i x %i cells with %o agree with brute force, in place too', (width, height, window) => {
    const grid = createGrid({ width, height, data, ...ground });
    for (const [run, statistic, bound] of [
      [focalMean, mean, 0],
      [focalMin, (values) => Math.min(...values), 0],
      [focalMax, (values) => Math.max(...values), 0],
      [(g, o) => focalStatistic(g, 'range', o), (values) => Math.max(...values) - Math.min(...values), 0],
      [(g, o) => focalStatistic(g, 'aboveMean', o), (values, centre) => centre - mean(values), 0],
      [deviationOf, deviation, 1e-4],
    ]) {
      const out = cloneGrid(grid);
      expect(largestGap(run(out, { ...window, out }).data, bruteForce(grid, window, statistic))).toBeLessThanOrEqual(
        bound,
      );
    }
  });
});

test('a millimetre of relief at 8000 m keeps its deviation, beside a drop to the sea, and level ground has none', () => {
  const data = (column, row) => (column < 4 ? 0.001 * row : 8000.123 + (row > 14 ? 0.001 * ((column * row) % 3) : 0));
  const grid = createGrid({ width: 24, height: 24, data });
  const ours = deviationOf(grid, { radiusCells: 5 }).data;
  expect(ours[3 * 24 + 20]).toBe(0);
  expect(largestGap(ours, bruteForce(grid, { radiusCells: 5 }, deviation), (a, b) => Math.abs(a / b - 1))).toBeLessThan(
    1e-6,
  );
});

test('a huge value spoils only the windows that hold it', () => {
  const grid = createGrid({ width: 20, height: 20, data: (column, row) => (column === 2 && row === 2 ? -3e38 : 7.1) });
  expect(focalMean(grid, { radiusCells: 2 }).data.filter((value) => value !== Math.fround(7.1))).toHaveLength(25);
});

test("an integer grid's nodata is left out", () => {
  const grid = createGrid({ width: 4, height: 1, data: Int16Array.of(1, 4, -9999, 8), nodata: -9999 });
  expect([...focalMean(grid).data]).toEqual([2.5, 2.5, NaN, 8]);
});

test('a radius takes twice the columns at 60°, and the whole row on the pole', () => {
  const globe = createGrid({ width: 360, height: 91, crs: LON_LAT, northWest: [-180, 90.5] });
  const { columns, rows } = windowReach(globe, { radius: 556000 });
  expect([columns[90], columns[30], columns[0], rows[30]]).toEqual([5, 10, 359, 5]);
  expect(windowMargin(globe, { radius: 556000 })).toBe(359);
});

test('impossible windows are named', () => {
  const grid = createGrid({ width: 3, height: 3 });
  expect(() => focalMean(grid, { radius: -5 })).toThrow(/radius .* -5/);
  expect(() => focalMean(grid, { radiusCells: 1.5 })).toThrow(/radiusCells must be a whole .* 1.5/);
  expect(() => focalMean(grid, { radius: 5, radiusCells: 2 })).toThrow(/left out beside a radius/);
});
