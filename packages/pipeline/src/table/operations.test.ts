import { createGrid, createRandom, crop } from '@terrain/grid';
import { colorize } from '@terrain/render';
import { aspect, slope } from '@terrain/stats';
import { hillshade } from '@terrain/visibility';
import { describe, expect, test } from 'vitest';
import { operations, runOperation } from '../index.js';

const random = createRandom(3);
const dem = createGrid({
  width: 24,
  height: 20,
  cellSize: 10,
  data: () => (random.next() < 0.05 ? NaN : random.between(0, 9)),
});

test.each([
  ['slope', slope],
  ['aspect', aspect],
  ['hillshade', hillshade],
])("the table's defaults for %s are the function's", (operation, direct) => {
  expect(runOperation(dem, { operation })).toEqual(direct(dem));
});

describe.each(operations)('$name', (operation) => {
  test('its margin is enough to compute a window as the whole grid would', () => {
    const margin = operation.margin(dem);
    const part = operation.run(
      crop(dem, { column: 8 - margin, row: 8 - margin, width: 6 + 2 * margin, height: 5 + 2 * margin }),
    );
    expect(crop(part, { column: margin, row: margin, width: 6, height: 5 })).toEqual(
      crop(operation.run(dem), { column: 8, row: 8, width: 6, height: 5 }),
    );
  });

  test('every option changes the result', () => {
    for (const [name, spec] of Object.entries(operation.options)) {
      const others =
        spec.kind === 'choice' ? spec.choices.filter((choice) => choice !== spec.default) : [spec.default + 1];
      for (const value of others) expect(operation.run(dem, { [name]: value })).not.toEqual(operation.run(dem));
    }
  });

  test('it reports progress, and its display shows the result in many colours', () => {
    let done = 0;
    const result = runOperation(dem, { operation: operation.name, onProgress: (fraction) => (done = fraction) });
    expect(done).toBe(1);
    expect(new Set(new Uint32Array(colorize(result, operation.display()).data.buffer)).size).toBeGreaterThan(20);
  });
});

test('unknown names and impossible values are refused', () => {
  expect(() => runOperation(dem, { operation: 'slop' })).toThrow(/one of slope, .*"slop"/);
  expect(() => runOperation(dem, { operation: 'slope', options: { units: 'percent' } })).toThrow(
    /no option "units". It takes unit, method/,
  );
  expect(() => runOperation(dem, { operation: 'hillshade', options: { altitude: '45' } })).toThrow(/altitude .* "45"/);
});
