import { expect, test } from 'vitest';
import { findOperation } from './operations.js';

test('the bands of isochrones are named by their limits, in the unit of the cost', () => {
  const namesOf = (options) => findOperation('isochrones').display({ from: [0, 0], ...options }).classNames;
  expect(namesOf({ limits: [45, 900, 5400, 7200] })).toEqual([
    'Up to 45 s',
    'Up to 15 min',
    'Up to 90 min',
    'Up to 2 h',
  ]);
  expect(namesOf({ limits: [3600], cost: 'distance' })).toEqual(['Up to 3600 metres']);
});
