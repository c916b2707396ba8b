import { gridOf, largestGap, LON_LAT } from '@terrain/fixtures';
import { cellToMap, createGrid, getCell, groundDistance } from '@terrain/grid';
import { describe, expect, test } from 'vitest';
import { addHill, carveDisc, digBezier, digHill, flattenCircle, paintCircle } from '../index.js';

const PLACES = {
  'square cells': { cellSize: 10 },
  'oblong, rotated cells': { transform: [0, 8, 9, 0, 6, -12] },
  'longitude/latitude across the antimeridian': { crs: LON_LAT, cellSize: [2e-4, 1e-4], northWest: [179.99, 60] },
};
const DISC = Math.PI * 400 ** 2;
const BELL_RIM = Math.exp(-4.5);

describe.each(Object.entries(PLACES))('on %s', (_, place) => {
  const plain = createGrid({ width: 101, height: 101, data: 0, ...place });
  const disc = { centre: cellToMap(plain, 50, 50), radius: 400, height: 30 };

  test.each([
    ['a spheroid', addHill, {}, 2 / 3],
    ['a paraboloid', digHill, { shape: 'paraboloid' }, 1 / 2],
    ['a Gaussian', paintCircle, {}, 1 / 4.5 - BELL_RIM / (1 - BELL_RIM)],
    ['flattening', flattenCircle, {}, 1 / 4],
    // The floor, and the integral of (1 - t²)³ round it.
    ['a floor with banks', carveDisc, { radius: 200, blend: 200 }, (1 + 2 * (16 / 35 + 1 / 8)) / 4],
  ])('%s has its analytic height and volume', (_, shape, options, shareOfCylinder) => {
    const [raised, sunk] = [30, -30].map((height) => shape(plain, { ...disc, ...options, height }));
    expect(getCell(raised, 50, 50)).toBeCloseTo(30, 4);
    expect(raised.earthworks.fill / (30 * DISC * shareOfCylinder)).toBeCloseTo(1, 2);
    expect(raised.earthworks.cut).toBeCloseTo(0);
    expect(sunk.earthworks.cut).toBeCloseTo(raised.earthworks.fill);
  });

  test('a straight trench is half a cylinder and half a spheroid', () => {
    const points = [30, 35, 60, 70].map((column) => cellToMap(plain, column, column));
    const length = groundDistance(plain, points[0], points[3]);
    const { cut } = digBezier(plain, { points, radius: 150, height: -10 }).earthworks;
    expect(cut / (Math.PI * 10 * 150 * (length / 2 + 100))).toBeCloseTo(1, 2);
  });
});

const ramp = createGrid({ width: 41, height: 41, northWest: [-20.5, 20.5], data: (column) => column - 20 });

test('digging twice is digging once, and leaves ground that is already lower', () => {
  const pond = { centre: [0, 0], radius: 15, height: -5, baseHeight: 2 };
  const once = digHill(ramp, pond);
  expect([10, 20, 32, 36].map((column) => getCell(once, column, 20))).toEqual([-10, -3, -1, 16]);
  expect(digHill(once, pond).data).toEqual(once.data);
});

test('a tapering Bezier trench is the union of its hills', () => {
  const points = [
    [-15, -12],
    [20, -15],
    [-20, 15],
    [14, 10],
  ];
  const expected = createGrid({ width: 41, height: 41, transform: ramp.transform });
  const trench = digBezier(expected, { points, radius: [2, 5], height: [-1, -3], shape: 'paraboloid' });
  for (let step = 0; step <= 600; step++) {
    const t = step / 600;
    const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
    const centre = [0, 1].map((axis) => weights.reduce((sum, weight, at) => sum + weight * points[at][axis], 0));
    digHill(expected, { centre, radius: 2 + 3 * t, height: -1 - 2 * t, shape: 'paraboloid', out: expected });
  }
  expect(largestGap(trench.data, expected.data)).toBeLessThan(0.03);
});

test('a floor takes the height of its centre, where cut and fill balance on a plane', () => {
  const disc = { centre: [3, 0], radius: 5 };
  const { cut, fill } = carveDisc(ramp, disc).earthworks;
  expect([18, 23, 28, 38].map((column) => getCell(carveDisc(ramp, disc), column, 20))).toEqual([3, 3, 3, 18]);
  expect(cut).toBeCloseTo(fill, 2);
  expect(carveDisc(ramp, { ...disc, mode: 'cut' }).earthworks).toEqual({ cut, fill: 0 });
  expect(carveDisc(ramp, { ...disc, mode: 'fill' }).earthworks).toEqual({ cut: 0, fill });
  expect(getCell(flattenCircle(ramp, { ...disc, height: 11, strength: 0.25 }), 23, 20)).toBe(5);
});

test('voids stay voids, and a centre with no height is explained', () => {
  const dem = gridOf([[1, NaN, 3]]);
  expect([...carveDisc(dem, { centre: [0.5, 0.5], radius: 9 }).data]).toEqual([1, NaN, 1]);
  expect(() => flattenCircle(dem, { centre: [1.5, 0.5], radius: 9 })).toThrow(/has no height. Give a height/);
  expect(() => carveDisc(dem, { centre: [9, 9], radius: 9 })).toThrow(/off the map/);
  expect(() => digBezier(dem, { points: [[0, 0]], radius: 1, height: 1 })).toThrow(/four points/);
});
