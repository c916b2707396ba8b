// Surfaces whose measures are known in closed form.
import { GROUNDS, gridOf, LON_LAT } from '@terrain/fixtures';
import { cellSpacing, cellToMap, createGrid, getCell, heightRange, mapGrid } from '@terrain/grid';
import { describe, expect, test } from 'vitest';
import * as stats from './index.js';

/** A function of metres east and north of the middle cell. */
function surface(side, geometry, heightAt) {
  const blank = createGrid({ width: side, height: side, data: 0, ...geometry });
  const [x0, y0] = cellToMap(blank, side >> 1, side >> 1);
  const { x: across, y: down } = cellSpacing(blank);
  const [east, north] = blank.crs ? [across / blank.transform[1], -down / blank.transform[5]] : [1, 1];
  return mapGrid(blank, (_, column, row) => {
    const [x, y] = cellToMap(blank, column, row);
    return heightAt((x - x0) * east, (y - y0) * north);
  });
}

const middle = (grid) => getCell(grid, grid.width >> 1, grid.height >> 1);
const formOf = (dem, options) => stats.GEOMORPHON_CLASSES[middle(stats.geomorphons(dem, options))];

function expectEverywhere(grid, value, digits) {
  const { min, max } = heightRange(grid);
  expect(min).toBeCloseTo(value, digits);
  expect(max).toBeCloseTo(value, digits);
}

describe.each(['square cells', 'oblong cells', 'rotated cells'])('a plane with a hole, on %s', (ground) => {
  const plane = surface(9, GROUNDS[ground], (x, y) => (x === 0 && y === 0 ? NaN : 0.25 * x - 0.5 * y));

  test('is unbent and smooth, with its own area, up to the edges', () => {
    for (const kind of ['total', 'plan', 'profile']) expectEverywhere(stats.curvature(plane, { kind }), 0, 12);
    expectEverywhere(stats.surfaceRoughness(plane, { radiusCells: 2 }), 0, 4);
    expectEverywhere(stats.areaRatio(plane), Math.sqrt(1.3125), 6);
  });

  test('is at its own angle from level ground, and parallel to itself raised', () => {
    expectEverywhere(
      stats.gradientDistance(
        plane,
        mapGrid(plane, () => 5),
      ),
      1 - 1 / Math.sqrt(1.3125),
      6,
    );
    expectEverywhere(
      stats.gradientDistance(
        plane,
        mapGrid(plane, (z) => z + 64),
      ),
      0,
      12,
    );
  });
});

test.each(Object.keys(GROUNDS))('the curvatures of a quadric, on %s', (ground) => {
  const [p, q, r, s, t] = [0.3, -0.4, -2e-6, 1.5e-6, -5e-6];
  const dem = surface(3, GROUNDS[ground], (x, y) => p * x + q * y + (r * x * x) / 2 + s * x * y + (t * y * y) / 2);
  const expected = {
    total: -(r + t),
    plan: -(r * q * q - 2 * s * p * q + t * p * p) / 0.25 ** 1.5,
    profile: -(r * p * p + 2 * s * p * q + t * q * q) / (0.25 * 1.25 ** 1.5),
  };
  for (const [kind, value] of Object.entries(expected))
    expect(middle(stats.curvature(dem, { kind })) / value).toBeCloseTo(1, 5);
});

test("a cone's contours bend by 1 over their radius, and a sphere's profile by 1 over its own", () => {
  const cone = surface(3, { cellSize: 1 }, (x, y) => 100 - Math.hypot(x - 60, y - 80));
  const dome = surface(3, { cellSize: 1 }, (x, y) => Math.sqrt(200 ** 2 - (x - 60) ** 2 - (y - 80) ** 2) - 173);
  expect(middle(stats.curvature(cone, { kind: 'plan' }))).toBeCloseTo(1 / 100, 5);
  expect(middle(stats.curvature(dome, { kind: 'profile' }))).toBeCloseTo(1 / 200, 5);
});

test('the area ratio of a corrugation, which has no slope by central differences', () => {
  const dem = createGrid({ width: 6, height: 4, cellSize: [4, 9], data: (column) => 3 * (column % 2) });
  expectEverywhere(stats.areaRatio(dem), 1.25, 6);
});

test("a cone's apex", () => {
  // One quadrant of the cone, with the apex in its corner, costs far less; its axes count twice and the rest four times.
  const cone = (width, height) =>
    createGrid({ width, height, cellSize: 1, data: (x, y) => Math.max(0, 100 - Math.hypot(x, y)) });
  const squared = (dem) => stats.reliefSteepness(dem, { radius: 200 }).data[0] ** 2;
  const quadrant = cone(201, 201);
  const axis = stats.reliefSteepness(cone(201, 1), { radius: 200, exact: true }).data[0] ** 2;
  expect(Math.sqrt(4 * squared(quadrant) - 4 * axis) / 45.1948).toBeCloseTo(1, 2);
  expect(stats.jut(quadrant, { radius: 200 }).data[0]).toBeCloseTo(100 * Math.SQRT1_2, 4);
  expect(stats.rut(quadrant, { radius: 200 }).data[0]).toBe(0);
});

test('high level ground is exactly featureless, and a millimetre on it is not lost', () => {
  const level = createGrid({ width: 60, height: 60, cellSize: 10, data: 8848.86 });
  const names =
    'topographicPosition ruggedness localDeviation localRange surfaceRoughness reliefSteepness jut rut geomorphons';
  for (const name of names.split(' '))
    expect(heightRange(stats[name](level, { radius: 500 })), name).toEqual({ min: 0, max: 0 });
  const step = 2 ** -10;
  const bump = mapGrid(level, (z, column, row) => (column === 30 && row === 30 ? z + step : z));
  expect(middle(stats.localDeviation(bump, { radiusCells: 20 })) / step).toBeCloseTo(1 / 41, 7);
  expect(middle(stats.ruggedness(bump, { radiusCells: 20 })) / step).toBeCloseTo(Math.sqrt(41 * 41 - 1), 4);
});

test.each([
  ['flat', 'flat', (x) => 0.01 * x],
  ['peak', 'ridge', (x, y) => -Math.hypot(x, y)],
  ['ridge', 'ridge', (x) => -Math.abs(x)],
  ['shoulder', 'ridge', (x) => -Math.max(0, x)],
  ['hollow', 'valley', (x, y) => 0.5 * Math.abs(x) + y],
  ['slope', 'slope', (x, y) => 0.3 * x + 0.1 * y],
  ['spur', 'ridge', (x, y) => -0.5 * Math.abs(x) + y],
  ['footslope', 'footslope', (x) => Math.max(0, x)],
  ['valley', 'valley', (x) => Math.abs(x)],
  ['pit', 'valley', (x, y) => Math.hypot(x, y)],
])('the textbook %s, which aggregates to %s', (form, broad, heightAt) => {
  const dem = surface(11, { cellSize: 10 }, heightAt);
  expect([formOf(dem), formOf(dem, { radius: 50 })]).toEqual([form, form]);
  expect(stats.LANDFORM_CLASSES[middle(stats.aggregateLandforms(dem))]).toBe(broad);
});

test('a tilted plane is a slope up to its edges', () => {
  const forms = stats.geomorphons(
    surface(7, { cellSize: 10 }, (x, y) => 0.3 * x + 0.1 * y),
    { radiusCells: 3 },
  );
  expect(heightRange(forms)).toEqual({ min: 5, max: 5 });
});

test('north faces twice as steep as south faces', () => {
  const dem = createGrid({ width: 3, height: 300, cellSize: 10, data: (_, row) => Math.min(4 * row, 2 * (300 - row)) });
  expect(middle(stats.hillslopeAsymmetry(dem, { radius: 3000 }))).toBeCloseTo(Math.log10(2), 2);
  expect(middle(stats.hillslopeAsymmetry(dem, { radius: 3000, bearing: 90 }))).toBeNaN();
});

test('a row on the pole has finite values', () => {
  const dem = createGrid({
    width: 12,
    height: 6,
    crs: LON_LAT,
    cellSize: 1,
    northWest: [0, 90.5],
    data: (column, row) => 900 * row + column,
  });
  for (const name of 'averageSlope curvature areaRatio peakedness jut reliefSteepness geomorphons'.split(' ')) {
    expect(
      stats[name](dem, { radius: 250000 }).data.every((value) => Math.abs(value) < 1e4),
      name,
    ).toBe(true);
  }
});

test('impossible options and mismatched grids are named', () => {
  const dem = gridOf([[1, 2, 3]], { cellSize: 30 });
  for (const name of ['jut', 'reliefSteepness', 'hillslopeAsymmetry'])
    expect(() => stats[name](dem)).toThrow(/radius must be/);
  expect(() => stats.rut(dem, { radius: 5 })).toThrow('radius must be at least one cell, which is 30 m, but is 5');
  expect(() => stats.curvature(dem, { kind: 'mean' })).toThrow(/kind must be one of .* but is "mean"/);
  expect(() => stats.geomorphons(dem, { flatGrade: -1 })).toThrow(/flatGrade .* -1/);
  expect(() => stats.gradientDistance(dem, gridOf([[1]]))).toThrow('other must be 3 x 1 cells, but is 1 x 1');
});
