import { GROUNDS, gridOf, largestGap } from '@terrain/fixtures';
import { cellToMap, createGrid, createRandom, crop, getCell } from '@terrain/grid';
import { describe, expect, test } from 'vitest';
import { addVoronoi, islandMask, midpointDisplacement, ridgeNoise } from '../index.js';
import { nearestSites, siteOf } from './voronoi-sites.js';

const rms = (values) => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);

describe.each(Object.entries({ addVoronoi, midpointDisplacement, ridgeNoise }))('%s', (_, generate) => {
  const options = { wavelength: 8e5, spacing: 2e5, amplitude: 100, seed: 'seam' };

  test.each(Object.entries(GROUNDS))('any window equals that part of the whole, on %s', (_, ground) => {
    const whole = createGrid({ width: 37, height: 23, ...ground });
    const made = generate(whole, options);
    expect(new Set(made.data).size).toBeGreaterThan(800);
    for (const [column, row, width, height] of [
      [13, 5, 18, 9],
      [36, 22, 1, 1],
      [0, 8, 37, 1],
      [2, 0, 2, 23],
    ]) {
      const window = { column, row, width, height };
      expect(largestGap(generate(crop(whole, window), options).data, crop(made, window).data)).toBe(0);
    }
  });

  test('the seed alone decides', () => {
    const plain = createGrid({ width: 9, height: 9, cellSize: 300 });
    const [first, again, other] = [1, 1, 2].map((seed) => generate(plain, { seed }).data);
    expect(again).toEqual(first);
    expect(largestGap(first, other)).toBeGreaterThan(50);
  });

  test('adds to the heights, keeps voids, and works in place', () => {
    const dem = gridOf([[10, NaN, 30]], { cellSize: 500 });
    const added = generate(gridOf([[0, 0, 0]], { cellSize: 500 })).data;
    const expected = dem.data.map((height, cell) => height + added[cell]);
    expect(largestGap(generate(dem, { out: dem }).data, expected)).toBeLessThan(1e-3);
  });
});

function squaresByBruteForce(seed, dimensions, point) {
  const span = (centre, reach) => Array.from({ length: 2 * reach + 1 }, (_, step) => Math.floor(centre) - reach + step);
  const sites = span(point[0], 4).flatMap((i) =>
    span(point[1], 4).flatMap((j) =>
      span(point[2], dimensions === 2 ? 0 : 4).map((k) => siteOf(seed, dimensions, i, j, k)),
    ),
  );
  return Float64Array.from(sites, (site) =>
    site.reduce((sum, each, axis) => sum + (each - point[axis]) ** 2, 0),
  ).sort();
}

test.each([
  [2, 1],
  [2, 8],
  [3, 1],
  [3, 8],
])('in %d dimensions the nearest %d sites are those of brute force', (dimensions, count) => {
  const [random, nearest] = [createRandom(1), nearestSites(9, dimensions, count)];
  for (let trial = 0; trial < 150; trial++) {
    const point = [0, 1, 2].map((axis) => (axis < dimensions ? random.between(-9, 9) : 0));
    expect(largestGap(nearest(...point), squaresByBruteForce(9, dimensions, point).slice(0, count))).toBeLessThan(
      1e-12,
    );
  }
});

test.each([1, 2])('Voronoi sums its coefficients times distances to the power %d', (exponent) => {
  const plain = createGrid({ width: 12, height: 9, cellSize: 30 });
  const expected = plain.data.map((_, cell) => {
    const [x, y] = cellToMap(plain, cell % 12, Math.floor(cell / 12));
    const squares = squaresByBruteForce(createRandom(4).integer(2 ** 31), 2, [x / 100, y / 100, 0]);
    return 7 * (2 * squares[0] ** (exponent / 2) - squares[2] ** (exponent / 2));
  });
  const options = { spacing: 100, amplitude: 7, coefficients: [2, 0, -1], exponent, seed: 4 };
  expect(largestGap(addVoronoi(plain, options).data, expected)).toBeLessThan(1e-5);
});

test.each([0.4, 0.6])('each halving of the lattice scales the displacement by a gain of %d', (gain) => {
  // Centres lie on whole coordinates, so the coarsest points are every 16th from the first cell.
  const plain = createGrid({ width: 257, height: 257, northWest: [-0.5, 0.5] });
  const made = midpointDisplacement(plain, { wavelength: 32, amplitude: 10, gain });
  for (const [level, step] of [8, 4, 2, 1].entries()) {
    const pushes = [];
    for (let row = step; row < 256; row += 2 * step) {
      for (let column = step; column < 256; column += 2 * step) {
        const corners = [-step, step].flatMap((x) => [-step, step].map((y) => getCell(made, column + x, row + y)));
        pushes.push(getCell(made, column, row) - corners.reduce((sum, each) => sum + each) / 4);
      }
    }
    // Uniform between -a and a, the deviation is a / √3.
    expect(rms(pushes) / ((10 * gain ** (level + 1)) / Math.sqrt(3))).toBeCloseTo(1, 1);
  }
});

test('an island keeps its middle, and reaches the sea floor all round', () => {
  const island = islandMask(createGrid({ width: 9, height: 5, data: 100 }), { seaFloor: -20, falloff: 1 });
  expect([0, 2, 4, 6, 8].map((column) => getCell(island, column, 2))).toEqual([-20, 40, 100, 40, -20]);
  expect([0, 1, 2, 3, 4].map((row) => getCell(island, 4, row))).toEqual([-20, 40, 100, 40, -20]);
  expect(new Set(island.data.subarray(0, 9))).toEqual(new Set([-20]));
  expect(getCell(islandMask(createGrid({ width: 9, height: 5, data: 100 }), { falloff: 6 }), 2, 2)).toBeGreaterThan(99);
});

test.each([
  [addVoronoi, { coefficients: [] }],
  [addVoronoi, { spacing: 0 }],
  [midpointDisplacement, { gain: 2 }],
  [islandMask, { falloff: 0 }],
  [ridgeNoise, { damping: -1 }],
])('%o refuses %o by name', (generate, options) => {
  expect(() => generate(gridOf([[0]]), options)).toThrow(Object.keys(options)[0]);
});

test('midpoint displacement makes a small piece of very wide hills without making the rest', () => {
  const plot = createGrid({ width: 9, height: 9, cellSize: 0.5 });
  const { data } = midpointDisplacement(plot, { wavelength: 2 ** 20, amplitude: 1000 });
  // Each of the 20 levels tilts the ground by about a thousandth at most.
  expect(Math.max(...data) - Math.min(...data)).toBeGreaterThan(0);
  expect(Math.max(...data) - Math.min(...data)).toBeLessThan(1);
});
