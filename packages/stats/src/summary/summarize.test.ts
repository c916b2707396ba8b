import { gridOf } from '@terrain/fixtures';
import { createGrid } from '@terrain/grid';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { summarize } from '../index.js';

test('a worked example', () => {
  expect(
    summarize(
      gridOf([
        [2, 4, 4, 4, NaN],
        [5, 5, 7, 9, Infinity],
      ]),
    ),
  ).toEqual({
    validCount: 8,
    voidCount: 2,
    voidShare: 0.2,
    min: 2,
    max: 9,
    sum: 40,
    mean: 5,
    median: 4.5,
    variance: 4,
    deviation: 2,
    closestToMean: 5,
    closestToMedian: 4,
  });
});

test('the median is the one that sorting gives, for any floats', () => {
  const values = fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.integer({ min: 0, max: 3 }));
  fc.assert(
    fc.property(fc.array(values, { minLength: 1, maxLength: 60 }), (cells) => {
      const sorted = cells.toSorted((a, b) => a - b);
      const [lower, upper] = [sorted[(cells.length - 1) >> 1], sorted[cells.length >> 1]];
      const { median, closestToMedian } = summarize(
        createGrid({ width: cells.length, height: 1, data: Float64Array.from(cells) }),
      );
      expect([closestToMedian + 0, median + 0]).toEqual([
        lower + 0,
        (lower === upper ? lower : lower / 2 + upper / 2) + 0,
      ]);
    }),
  );
});

test('variance stays accurate on high, nearly level ground', () => {
  const grid = createGrid({ width: 500, height: 500, data: (column) => 8000 + (column % 2) / 1024 });
  expect(summarize(grid)).toMatchObject({ deviation: 1 / 2048, closestToMean: 8000 });
});

test('a grid of voids has counts but no measures', () => {
  const summary = summarize(createGrid({ width: 2, height: 1, data: Int16Array.of(-1, -1), nodata: -1 }));
  expect(summary).toMatchObject({
    validCount: 0,
    voidShare: 1,
    sum: 0,
    min: NaN,
    mean: NaN,
    median: NaN,
    deviation: NaN,
  });
});
