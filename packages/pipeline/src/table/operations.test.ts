import { createGrid, createRandom, subdivide } from '@terrain/grid';
import { aspect, slope } from '@terrain/stats';
import { hillshade } from '@terrain/visibility';
import { expect, test } from 'vitest';
import { operations, runOperation } from '../index.js';
import { loadOperation } from './load-operation.js';
import { checkOption } from './option-spec.js';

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

test('unknown names and impossible values are refused', () => {
  expect(() => runOperation(dem, { operation: 'slop' })).toThrow(
    `one of ${operations.map(({ name }) => name).join(', ')}, but is "slop"`,
  );
  expect(() => runOperation(dem, { operation: 'slope', options: { units: 'percent' } })).toThrow(
    /no option "units". It takes unit, method/,
  );
  expect(() => runOperation(dem, { operation: 'hillshade', options: { altitude: '45' } })).toThrow(/altitude .* "45"/);
});

test.each([
  [{ kind: 'number', integer: true }, 1.5, /x must be a whole number, but is 1.5/],
  [{ kind: 'numbers', min: 0 }, [1, -2], /Each of x .* -2/],
  [{ kind: 'numbers' }, '1,2', /x must be a list/],
  [{ kind: 'boolean' }, 'false', /x must be one of true, false, but is "false"/],
  [{ kind: 'point' }, [1], /x must be a point/],
  [{ kind: 'grid' }, 3, /x must be a grid/],
  [{ kind: 'grid-or-number' }, NaN, /x must be a finite number/],
  [{ kind: 'crs' }, 'EPSG:4326', /x must be a coordinate system.*loadCrs/],
])('%o refuses %o', (spec, value, message) => {
  expect(() => checkOption('x', spec, value)).toThrow(message);
});

test('a seed may be a string, and an area has one unit, in every row', () => {
  const specs = operations.flatMap(({ options }) => Object.entries(options));
  const unitsOf = (names) => new Set(specs.filter(([name]) => names.test(name)).map(([, { unit }]) => unit));
  expect([unitsOf(/^seed$/), unitsOf(/^m(in|ax)Area$/)]).toEqual([new Set(['seed']), new Set(['square-metres'])]);
  const options = { noise: 2, seed: 'fjord' };
  expect(runOperation(dem, { operation: 'subdivide', options })).toEqual(subdivide(dem, options));
});

test('every row can be loaded alone', async () => {
  for (const operation of operations) expect(await loadOperation(operation.name)).toBe(operation);
  expect(await loadOperation('slop')).toBeUndefined();
});
