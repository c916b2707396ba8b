import { largestGap, LON_LAT, trackOf, UTM_31N } from '@terrain/fixtures';
import { cellToMap, cloneGrid, createGrid, crop, getCell, groundDistance, sample } from '@terrain/grid';
import { createPath, dividePath } from '@terrain/path';
import { expect, test } from 'vitest';
import { carve } from './carve.js';

const ground = (data) => createGrid({ width: 101, height: 61, northWest: [-0.5, 60.5], data });
const across = (grid, x, ys) => ys.map((y) => sample(grid, [x, y]));

test('a straight cutting has its grade, a level bed, faded banks and the analytic volume', () => {
  const road = carve(ground(50), { path: trackOf('-50 30 15, 150 30 35'), radius: 4, blend: 10 });
  expect(across(road, 20, [26, 30, 34, 44, 50])).toEqual([22, 22, 22, 50, 50]);
  expect(sample(road, [70, 30])).toBe(27);
  expect(sample(road, [50, 39])).toBeCloseTo(50 - 25 * 0.75 ** 3, 1);
  expect(road.earthworks.cut / (101 * 25 * (8 + (2 * 10 * 16) / 35))).toBeCloseTo(1, 3);
  expect(road.earthworks.fill).toBe(0);
});

test('the bank between the legs of a switchback has no step', () => {
  const slope = ground((_, row) => 30 - row / 2);
  const road = carve(slope, { path: trackOf('0 20 10, 100 20 10, 100 40 20, 0 40 20'), radius: 2, blend: 30 });
  const heights = across(
    road,
    30,
    Array.from({ length: 21 }, (_, step) => 20 + step),
  );
  const rises = heights.slice(1).map((height, step) => height - heights[step]);
  expect([heights[2], heights[10], heights[18]]).toEqual([10, 15, 20]);
  expect(Math.min(...rises)).toBe(0);
  // The nearest leg alone would drop 9 m at once.
  expect(Math.max(...rises)).toBeLessThan(1.3);
});

test('the centre line keeps its grade through a hairpin', () => {
  const path = trackOf('0.3 22.2 0, 80.3 30.6 8, 0.3 39 16');
  const road = carve(ground(8), { path, radius: 3 });
  const { x, y, value } = dividePath(path, { spacing: 0.25 });
  // The nearest leg alone would miss by 0.2 m.
  expect(
    largestGap(
      x.map((east, at) => sample(road, [east, y[at]])),
      value,
    ),
  ).toBeLessThan(0.04);
});

test('a river along a closed path does not climb back to its source', () => {
  const path = { ...trackOf('10 10 9, 90 10 6, 90 50 3'), closed: true };
  expect(sample(carve(ground(20), { path, radius: 2, descend: true }), [50, 30])).toBe(20);
});

test('a path without heights follows the ground, and a stretch without them is left alone', () => {
  const hill = ground((column, row) => row + 10 * Math.sin(column / 9));
  const bench = carve(hill, { path: trackOf('0 30, 100 30'), radius: 3, depth: 1 });
  for (const x of [0, 13, 50, 77]) expect(sample(bench, [x, 33])).toBeCloseTo(sample(hill, [x, 30]) - 1, 4);
  const tunnel = carve(hill, { path: trackOf('0 30 5, 30 30 5, 50 30, 70 30 5, 100 30 5'), radius: 3 });
  expect([20, 50, 80].map((x) => sample(tunnel, [x, 30]))).toEqual([5, sample(hill, [50, 30]), 5]);
});

test('tiles carved apart meet, and carving in place gives the same', () => {
  const hill = ground((column, row) => row + 10 * Math.sin(column / 9));
  const options = { path: trackOf('5 5 0, 60 20 9, 30 35 30, 95 55 40'), radius: 3, blend: 12 };
  const whole = carve(hill, options);
  const window = { column: 45, row: 22, width: 30, height: 30 };
  expect(largestGap(carve(crop(hill, window), options).data, crop(whole, window).data)).toBeLessThan(1e-5);
  const copy = cloneGrid(hill);
  expect(carve(copy, { ...options, out: copy })).toEqual(whole);
});

test('widths are ground metres in longitude/latitude', () => {
  const dem = createGrid({ width: 81, height: 81, crs: LON_LAT, cellSize: 1e-4, northWest: [10, 60] });
  const path = createPath([
    [...cellToMap(dem, 40, -50), -8],
    [...cellToMap(dem, 40, 130), -8],
  ]);
  const canal = carve(dem, { path, radius: 50, blend: 100 });
  for (const column of [48, 55, 62, 70]) {
    const t = (groundDistance(dem, cellToMap(dem, 40, 40), cellToMap(dem, column, 40)) - 50) / 100;
    expect(getCell(canal, column, 40)).toBeCloseTo(-8 * (1 - Math.max(0, Math.min(1, t)) ** 2) ** 3, 3);
  }
});

test('says when cells are too coarse or systems differ, and an empty path changes nothing', () => {
  const warnings = [];
  const path = trackOf('0 30 1, 100 30 1');
  for (const radius of [0.5, 0.8]) carve(ground(0), { path, radius, onWarning: ({ code }) => warnings.push(code) });
  expect(warnings).toEqual(['COARSE_CELLS']);
  expect(() => carve({ ...ground(0), crs: UTM_31N }, { path: { ...path, crs: LON_LAT }, radius: 1 })).toThrow(
    /transformPath/,
  );
  for (const text of ['', '500 500, 600 600'])
    expect(carve(ground(3), { path: trackOf(text), radius: 2 }).earthworks).toEqual({ cut: 0, fill: 0 });
});
