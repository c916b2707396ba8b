import { dataFile, gdalRead, gridOf, largestGap, need, REAL_DEMS, run, scratchFolder } from '@terrain/fixtures';
import { cellToMap, createGrid, crop } from '@terrain/grid';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { aspect, slope } from '../index.js';

const DEGREES = 180 / Math.PI;
const bearingGap = (a, b) => 180 - Math.abs(180 - Math.abs(a - b));
const ellipsoid = { name: 'WGS 84', semiMajorAxis: 6378137, inverseFlattening: 298.257223563 };
const lonLat = { kind: 'geographic', name: 'WGS 84', unit: { degrees: 1 }, datum: { ellipsoid, primeMeridian: 0 } };

/** The kernel in plain TypeScript: the textbook formulas on whole windows, and the normal equations on the others. */
function plainGradient({ width, height, data, transform }, column, row, method) {
  const at = (x, y) =>
    column + x < 0 || column + x >= width || row + y < 0 || row + y >= height
      ? NaN
      : data[(row + y) * width + column + x];
  if (!Number.isFinite(at(0, 0))) return [NaN, NaN];
  const difference = (z) =>
    method === 'central'
      ? (z(1, 0) - z(-1, 0)) / 2
      : (z(1, -1) + 2 * z(1, 0) + z(1, 1) - z(-1, -1) - 2 * z(-1, 0) - z(-1, 1)) / 8;
  let rises = [difference(at), difference((x, y) => at(y, x))];
  if (!rises.every(Number.isFinite)) {
    const cells = [-1, 0, 1]
      .flatMap((y) => [-1, 0, 1].map((x) => [x, y, at(x, y)]))
      .filter(([, , z]) => Number.isFinite(z));
    const sum = (term) =>
      cells.reduce((total, cell) => total + (term(cell) * 4) / 2 ** (cell[0] ** 2 + cell[1] ** 2), 0);
    const covariance = (a, b) =>
      sum(() => 1) * sum((cell) => cell[a] * cell[b]) - sum((cell) => cell[a]) * sum((cell) => cell[b]);
    const [xx, yy, xy, xz, yz] = [
      [0, 0],
      [1, 1],
      [0, 1],
      [0, 2],
      [1, 2],
    ].map(([a, b]) => covariance(a, b));
    const determinant = xx * yy - xy * xy;
    rises =
      determinant > 0
        ? [(yy * xz - xy * yz) / determinant, (xx * yz - xy * xz) / determinant]
        : [xz / (xx + yy || 1), yz / (xx + yy || 1)];
  }
  return [rises[0] / transform[1], rises[1] / transform[5]];
}

const roughGrids = fc
  .tuple(fc.integer({ min: 1, max: 19 }), fc.integer({ min: 1, max: 7 }), fc.constantFrom(0, 1, 10))
  .chain(([width, height, voids]) =>
    fc
      .array(
        fc.oneof(
          { weight: 10, arbitrary: fc.integer({ min: 3000, max: 3040 }) },
          { weight: voids, arbitrary: fc.constantFrom(NaN, NaN, Infinity, -Infinity) },
        ),
        { minLength: width * height, maxLength: width * height },
      )
      .map((data) => createGrid({ width, height, data, cellSize: [7, 11] })),
  );

test.each(['horn', 'central'])('%s equals its plain version on rough ground with voids', (method) => {
  fc.assert(
    fc.property(roughGrids, (dem) => {
      const gradients = Array.from(dem.data, (_, index) =>
        plainGradient(dem, index % dem.width, Math.floor(index / dem.width), method),
      );
      const grades = gradients.map(([east, north]) => Math.hypot(east, north));
      const bearings = gradients.map(([east, north]) =>
        east || north ? (Math.atan2(-east, -north) * DEGREES + 360) % 360 : NaN,
      );
      expect(largestGap(slope(dem, { method, unit: 'grade' }).data, grades)).toBeLessThan(2e-6);
      expect(
        largestGap(
          slope(dem, { method }).data,
          grades.map((grade) => Math.atan(grade) * DEGREES),
        ),
      ).toBeLessThan(3e-5);
      expect(largestGap(aspect(dem, { method }).data, bearings, bearingGap)).toBeLessThan(1e-4);
    }),
  );
});

test.each([
  ['north-up', [0, 4, 0, 0, 0, -8]],
  ['south-up', [0, 4, 0, 0, 0, 8]],
  ['rotated and sheared', [0, 8, 6, 0, 4, -8]],
])('a plane is exact at edges, corners and voids, %s', (_, transform) => {
  const dem = createGrid({
    width: 1100,
    height: 7,
    transform,
    data: (column, row) => {
      const [x, y] = cellToMap({ transform }, column, row);
      return column % 5 === 2 && row === 3 ? NaN : 0.375 * x - 0.5 * y;
    },
  });
  const everywhere = (value) => dem.data.map((height) => (Number.isNaN(height) ? NaN : value));
  expect(largestGap(slope(dem, { unit: 'percent' }).data, everywhere(62.5))).toBeLessThan(2e-5);
  expect(largestGap(aspect(dem).data, everywhere(360 - Math.atan(0.75) * DEGREES))).toBeLessThan(1e-4);
});

test('longitude/latitude cells take the spacing of their own row', () => {
  const ramp = (latitude, rise) =>
    createGrid({
      width: 3,
      height: 3,
      cellSize: 1 / 3600,
      northWest: [0, latitude + 1.5 / 3600],
      crs: lonLat,
      data: (column) => rise * column,
    });
  expect(slope(ramp(60, 10)).data[4]).toBeCloseTo(32.83, 2);
  expect(slope(ramp(0, 3), { unit: 'percent' }).data[4]).toBeCloseTo(9.7, 2);
  const tall = createGrid({
    width: 3,
    height: 91,
    cellSize: [1 / 3600, 1],
    northWest: [0, 90.5],
    crs: lonLat,
    data: (column) => 10 * column,
  });
  const { data } = slope(tall);
  expect([data[1], data[3 * 30 + 1], data[3 * 90 + 1]]).toEqual([
    0,
    expect.closeTo(32.83, 2),
    expect.closeTo(17.92, 2),
  ]);
});

test('level ground has slope 0 and no aspect, and north is 0 rather than 360', () => {
  expect([...slope(gridOf([[5]])).data, ...aspect(gridOf([[5, 5]])).data]).toEqual([0, NaN, NaN]);
  expect(
    [
      ...aspect(
        gridOf([
          [0, 1e-9],
          [1, 1],
        ]),
      ).data,
    ].every((bearing) => bearing === 0),
  ).toBe(true);
});

test('a window with one cell of margin gives the same bits as the whole, and integers the same as floats', () => {
  const data = Int16Array.from({ length: 40 * 9 }, (_, index) => (index % 23 === 0 ? -1 : (index * 7919) % 13));
  const dem = createGrid({ width: 40, height: 9, cellSize: 3, data, nodata: -1 });
  const whole = slope(createGrid({ width: 40, height: 9, cellSize: 3, data: [...data], nodata: -1 }));
  for (const column of [1, 2, 3, 4]) {
    const part = slope(crop(dem, { column, row: 1, width: 30, height: 7 }));
    expect(crop(part, { column: 1, row: 1, width: 28, height: 5 })).toEqual(
      crop(whole, { column: column + 1, row: 2, width: 28, height: 5 }),
    );
  }
});

test('out is filled, may be the input, and must fit', () => {
  const dem = createGrid({ width: 9, height: 5, data: (column, row) => column * row });
  const expected = slope(dem);
  expect(dem.data[44]).toBe(32);
  expect(slope(dem, { out: dem }).data).toBe(dem.data);
  expect(dem).toEqual(expected);
  expect(() => slope(dem, { out: gridOf([[0]]) })).toThrow(/out must be 9 x 5 cells, but is 1 x 1/);
  expect(() => slope(dem, { out: { ...dem, data: new Uint8Array(45) } })).toThrow(/float32/);
  expect(() => slope(dem, { unit: 'radians' })).toThrow(/"radians"/);
});

test('a progress callback may run the kernel itself, or cancel it', () => {
  const dem = createGrid({ width: 9, height: 50, data: (column, row) => column * row });
  expect(slope(dem, { onProgress: () => slope(createGrid({ width: 20_000, height: 2 })) })).toEqual(slope(dem));
  const signal = { aborted: false };
  expect(() => slope(dem, { signal, onProgress: (done) => (signal.aborted = done > 0.5) })).toThrow(/cancelled/);
});

test.for(REAL_DEMS.filter((name) => !name.includes('fuji')))('agrees with gdaldem inside %s', (name, context) => {
  need(context, 'data', 'gdal');
  const path = scratchFolder()('peer.tif');
  const { width, height, transform, data } = gdalRead(dataFile(name));
  const dem = createGrid({ width, height, transform, data });
  const grades = slope(dem, { unit: 'grade' }).data;
  const gapFrom = (ours, args, difference, counts = () => true) => {
    run('gdaldem', ...args, '-q', dataFile(name), path);
    const theirs = gdalRead(path).data;
    const compared = (_, index) => !Number.isNaN(theirs[index]) && counts(index);
    expect(theirs.filter(compared).length).toBeGreaterThan(1000);
    return largestGap(ours.data.filter(compared), theirs.filter(compared), difference);
  };
  expect(gapFrom(slope(dem), ['slope'])).toBeLessThan(0.01);
  expect(gapFrom(slope(dem, { method: 'central' }), ['slope', '-alg', 'ZevenbergenThorne'])).toBeLessThan(0.01);
  // GDAL sums heights in Float32, and on nearly level ground that rounding decides the bearing.
  expect(gapFrom(aspect(dem), ['aspect'], bearingGap, (index) => grades[index] > 0.05)).toBeLessThan(0.1);
});
