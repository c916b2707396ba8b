import { createGrid } from '@terrain/grid';
import { expect, test } from 'vitest';
import { distanceCost, isochrones } from '../index.js';

test('a cell that costs just a limit is in the band which that limit ends', () => {
  const level = createGrid({ width: 7, height: 1, cellSize: 10 });
  const bands = isochrones(level, { from: [5, 5], cost: distanceCost(), limits: [10, 30, 50] });
  expect([...bands.data]).toEqual([0, 0, 1, 1, 2, 2, NaN]);
});
