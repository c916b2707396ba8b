import { BUNDLED_DEM, GROUNDS, gdalRead, gridOf, largestGap, LON_LAT, need } from '@terrain/fixtures';
import { cellSpacing, cloneGrid, createGrid, createRandom, getCell, orient } from '@terrain/grid';
import { GRID_SYMMETRIES, groundSteps } from '@terrain/grid/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { accessibility, ambientOcclusion, shadows, skyView } from '../index.js';
import { LineHorizons } from './line-horizons.js';

const RADIANS = Math.PI / 180;

/** The tangent of one cell's horizon, by marching its ray over every row and column. */
function marchedHorizon(dem, column, row, azimuth, radius = Infinity) {
  const [a, b, c, d] = groundSteps(dem)(row);
  const [east, north] = [Math.sin(azimuth * RADIANS), Math.cos(azimuth * RADIANS)];
  const pace = [(east * d - north * b) / (a * d - b * c), (north * a - east * c) / (a * d - b * c)];
  const tidy = (value) => (Math.abs(value - Math.round(value)) < 1e-6 ? Math.round(value) : value);
  let highest = -Infinity;
  for (const perMetre of pace.map(Math.abs)) {
    for (let line = 1; line <= radius * perMetre + 1e-6; line++) {
      const [x, y] = [tidy(column + (pace[0] * line) / perMetre), tidy(row + (pace[1] * line) / perMetre)];
      if (!(x >= 0 && y >= 0 && x <= dem.width - 1 && y <= dem.height - 1)) break;
      const [low, high] = [Math.floor, Math.ceil].map((round) => dem.data[round(y) * dem.width + round(x)]);
      const tangent = ((low + (high - low) * ((x % 1) + (y % 1)) - getCell(dem, column, row)) * perMetre) / line;
      if (tangent > highest) highest = tangent;
    }
  }
  return highest;
}

function marchedSky(dem, column, row, radius) {
  const horizons = Array.from({ length: 16 }, (_, index) => marchedHorizon(dem, column, row, 22.5 * index, radius));
  if (horizons.includes(-Infinity)) return NaN;
  return 1 - horizons.reduce((sum, tangent) => sum + Math.sin(Math.atan(Math.max(0, tangent))), 0) / 16;
}

test('the hull sweep finds the steepest rise in any window', () => {
  const heights = fc.array(
    fc.oneof({ weight: 6, arbitrary: fc.integer({ min: 0, max: 12 }) }, { weight: 1, arbitrary: fc.constant(NaN) }),
    { minLength: 1, maxLength: 60, size: 'max' },
  );
  fc.assert(
    fc.property(heights, fc.integer({ min: 1, max: 5 }), fc.nat(40), (line, nearest, more) => {
      const sweep = new LineHorizons(line.length);
      sweep.heights.set(line);
      sweep.find(0, line.length, nearest, nearest + more);
      const rises = (eye, at) =>
        line.slice(at + nearest, at + nearest + more + 1).map((z, step) => (z - eye) / (step + nearest));
      const expected = line.map((eye, at) => Math.max(...rises(eye, at).filter(Number.isFinite)));
      expect(largestGap(sweep.rises, expected)).toBeLessThan(1e-12);
    }),
    { numRuns: 400 },
  );
});

test.for(['square cells', 'oblong cells', 'rotated cells'])(
  'an open plane, to its edges and round a void: %s',
  (name) => {
    const [, a, b, , c, d] = createGrid({ width: 1, height: 1, ...GROUNDS[name] }).transform;
    const data = (x, y) => (x === 40 && y === 30 ? NaN : 0.3 * (a * x + b * y) - 0.4 * (c * x + d * y));
    const plane = createGrid({ width: 75, height: 70, ...GROUNDS[name], data });
    const gap = (result, value) =>
      largestGap(
        result.data,
        plane.data.map((z) => z * 0 + value),
      );
    const angle = Math.atan(0.5);
    expect(gap(skyView(plane, { directions: 64 }), 1 - angle / Math.PI)).toBeLessThan(2e-4);
    expect(gap(skyView(plane, { directions: 64, weighting: 'cosine' }), (1 + Math.cos(angle)) / 2)).toBeLessThan(1e-5);
    expect(gap(accessibility(plane, { directions: 7 }), 1)).toBeLessThan(1e-5);
    expect(gap(ambientOcclusion(plane), 1)).toBeLessThan(1e-5);
  },
);

test('the floor of a conical pit sees a cap of the sky', () => {
  const pit = createGrid({ width: 81, height: 81, data: (x, y) => Math.hypot(x - 40, y - 40) });
  const middle = (result) => getCell(result, 40, 40);
  // Along 8 bearings the rays pass through centres, where the cone is exact.
  expect(middle(skyView(pit, { directions: 8 }))).toBeCloseTo(1 - Math.SQRT1_2, 5);
  expect(middle(accessibility(pit, { directions: 8 }))).toBeCloseTo(1 - Math.SQRT1_2, 5);
  expect(middle(ambientOcclusion(pit, { directions: 8 }))).toBeCloseTo(0.5, 5);
});

test('the floor of a tilted trough sees what a count of rays round its normal gives', () => {
  const ground = (east, north) => 0.6 * north + Math.abs(east);
  const trough = createGrid({ width: 21, height: 21, data: (x, y) => ground(x - 10, 10 - y) });
  const random = createRandom(1);
  const sums = { all: 0, open: 0, cosine: 0, openCosine: 0 };
  for (let ray = 0; ray < 400_000; ray++) {
    const [up, turn] = [random.between(-1, 1), random.between(0, 2 * Math.PI)];
    const [east, north] = [Math.sin(turn), Math.cos(turn)].map((part) => part * Math.sqrt(1 - up * up));
    const [cosine, isOpen] = [up - 0.6 * north, up > ground(east, north)];
    if (cosine < 0) continue;
    sums.all++;
    sums.cosine += cosine;
    sums.open += isOpen;
    sums.openCosine += isOpen * cosine;
  }
  expect(getCell(accessibility(trough, { directions: 180 }), 10, 10)).toBeCloseTo(sums.open / sums.all, 2);
  expect(getCell(ambientOcclusion(trough, { directions: 180 }), 10, 10)).toBeCloseTo(sums.openCosine / sums.cosine, 2);
});

test.for(Object.keys(GROUNDS))('near horizons are those of marched rays, among voids: %s', (name) => {
  const random = createRandom(2);
  const dem = createGrid({
    width: 23,
    height: 19,
    ...GROUNDS[name],
    data: () => (random.between(0, 1) < 0.05 ? NaN : random.between(0, 30000)),
  });
  const gaps = Array.from(skyView(dem, { radius: 150000 }).data, (ours, at) =>
    Math.abs(ours - marchedSky(dem, at % 23, Math.floor(at / 23), 150000)),
  ).filter(Number.isFinite);
  expect(gaps.length).toBeGreaterThan(100);
  expect(Math.max(...gaps)).toBeLessThan(1e-6);
});

test('far horizons on a real longitude/latitude DEM are close to those of marched rays', (context) => {
  need(context, 'gdal');
  const dem = createGrid({ ...gdalRead(BUNDLED_DEM), crs: LON_LAT });
  const random = createRandom(3);
  const cells = (length) =>
    Array.from({ length }, () => [401, 342].map((count) => Math.floor(random.between(1, count))));
  for (const radius of [6000, Infinity]) {
    const sky = skyView(dem, { radius });
    const gaps = cells(200).map((cell) => Math.abs(getCell(sky, ...cell) - marchedSky(dem, ...cell, radius)));
    expect(Math.max(...gaps)).toBeLessThan(3e-4);
  }
  for (const azimuth of [20, 110, 250, 335]) {
    const lit = shadows(dem, { azimuth, altitude: 3 });
    const isWrong = (cell) =>
      getCell(lit, ...cell) !== Number(marchedHorizon(dem, ...cell, azimuth) <= Math.tan(3 * RADIANS));
    expect(cells(1000).filter(isWrong).length).toBeLessThanOrEqual(3);
  }
});

test('a far wall counts only within the radius, at the true distance of each latitude', () => {
  const dem = createGrid({
    width: 101,
    height: 60,
    crs: LON_LAT,
    cellSize: [0.001, 0.5],
    northWest: [0, 70],
    data: (x) => (x === 100 ? 3000 : 0),
  });
  const { data } = skyView(dem, { directions: 4, radius: 6500 });
  for (let row = 0; row < 60; row++) {
    const distance = 100 * cellSpacing(dem, row).x;
    if (Math.abs(distance - 6500) < 100) continue;
    expect(data[101 * row]).toBeCloseTo(distance > 6500 ? 1 : 1 - Math.sin(Math.atan(3000 / distance)) / 4, 2);
  }
});

test('it turns and mirrors with the ground, and may overwrite its input', () => {
  const dem = createGrid({
    width: 70,
    height: 50,
    data: (x, y) => (x * y === 120 ? NaN : 9 * Math.sin(x / 17) * Math.cos(y / 13 + x / 40)),
  });
  const sky = skyView(dem);
  for (const symmetry of GRID_SYMMETRIES) {
    const turn = (grid) => orient(grid, { symmetry, moveGround: true });
    expect(largestGap(skyView(turn(dem)).data, turn(sky).data)).toBeLessThan(1e-6);
  }
  const copy = cloneGrid(dem);
  expect(skyView(copy, { out: copy }).data).toBe(copy.data);
  expect(copy).toEqual(sky);
});

test('impossible options are refused', () => {
  expect(() => skyView(gridOf([[0]]), { radius: 0 })).toThrow(/radius .* but is 0/);
  expect(() => accessibility(gridOf([[0]]), { directions: 2 })).toThrow(/directions .* but is 2/);
});
