import { createGrid, createRandom } from '@terrain/grid';
import { expect, test } from 'vitest';
import { sweepOctant } from './sweep-octant.js';

test('a skyline that outgrows its room is begun again in more, to the same result', () => {
  const random = createRandom(3);
  const dem = createGrid({ width: 60, height: 60, data: () => random.between(0, 9) });
  const metric = Float64Array.from({ length: 180 }, (_, at) => [1, 0, Math.floor(at / 3) ** 2][at % 3]);
  const sight = { eye: 12, targetHeight: 0, dropPerSquareMetre: 0, maxDistance: Infinity, givesHeight: true };
  const octant = { outward: [1, 0], sideways: [0, 1], layers: 59, sides: 59 };
  const [cramped, roomy] = [4, 4096].map((room) => {
    const [result, shares] = [new Float32Array(3600), []];
    sweepOctant({ ...sight, dem, result, metric, column: 0, row: 0 }, octant, (share) => shares.push(share), room);
    return { result, reports: shares.length };
  });
  expect(cramped.reports).toBeGreaterThan(roomy.reports);
  expect(cramped.result).toEqual(roomy.result);
  expect(roomy.result.some((hidden) => hidden > 1)).toBe(true);
});
