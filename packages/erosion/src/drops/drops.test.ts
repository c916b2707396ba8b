import { largestGap, LON_LAT } from '@terrain/fixtures';
import { createGrid } from '@terrain/grid';
import { expect, test } from 'vitest';
import { hydraulicErosion } from './hydraulic-erosion.js';
import { rainErosion } from './rain-erosion.js';

const columnOf = ({ data, width }, column) => data.filter((_, cell) => cell % width === column);
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

test.each([hydraulicErosion, rainErosion])('%o exports over the east edge, and leaves the west untouched', (erode) => {
  const dem = createGrid({ width: 30, height: 20, cellSize: 10, data: (column) => 100 - 3 * Math.max(0, column - 15) });
  const result = erode(dem, { maxDistance: 400, depth: 1 });
  expect(columnOf(result, 0)).toEqual(columnOf(dem, 0));
  expect(result.balance.exported / result.balance.eroded).toBeGreaterThan(0.8);
  expect(largestGap(result.data, erode(dem, { maxDistance: 400, depth: 1, seed: 1 }).data)).toBeGreaterThan(0);
});

test('drops wear a slope, and lay a fan beyond its foot', () => {
  const dem = createGrid({ width: 80, height: 40, cellSize: 10, data: (column) => 5 * Math.max(0, 40 - column) });
  const result = hydraulicErosion(dem, { maxDistance: 500, depth: 10 });
  const change = (column) => mean(columnOf(result, column)) - mean(columnOf(dem, column));
  expect(change(15)).toBeLessThan(-1);
  expect(change(41)).toBeGreaterThan(change(48));
  expect(change(48)).toBeGreaterThan(0.1);
});

test('drops take nothing from below the sea', () => {
  const dem = createGrid({ width: 40, height: 20, cellSize: 10, data: (column) => 100 - 5 * column });
  const { data } = hydraulicErosion(dem, { maxDistance: 300, seaLevel: 0 });
  expect(data.filter((height, cell) => dem.data[cell] < -10 && height < dem.data[cell])).toHaveLength(0);
});

test.each([5, 10])(
  'light rain lowers a plane by erosion x drops x the fall from its top, on %i m cells',
  (cellSize) => {
    const width = 400 / cellSize;
    const dem = createGrid({ width, height: 3 * width, cellSize, data: (column) => -0.2 * cellSize * column });
    const result = rainErosion(dem, { erosion: 1e-4, dropsPerCell: 3, maxDistance: 1000 });
    const lowered = columnOf(result, width / 2)
      .slice(width, 2 * width)
      .map((height) => -40 - height);
    expect(mean(lowered) / (1e-4 * 3 * 0.2 * (200 + cellSize))).toBeCloseTo(1, 1);
  },
);

test('drops on the shore cut no cell below the sea', () => {
  const data = (column, row) => 4 * column - 60 + 8 * Math.sin(row);
  const coast = createGrid({ width: 40, height: 40, cellSize: 10, data });
  const worn = hydraulicErosion(coast, { seaLevel: 0, talusAngle: 90 });
  expect(worn.balance.eroded).toBeGreaterThan(0);
  expect(worn.data.filter((height, cell) => height < Math.min(0, coast.data[cell]) - 1e-4)).toHaveLength(0);
});

test('drops dig no pits at the poles of a planet', () => {
  const data = (column, row) =>
    100 + 20 * Math.sin(0.7 * column) * Math.cos(row / 2) + row + ((7 * column + 13 * row) % 5);
  const planet = createGrid({ width: 36, height: 18, transform: [-180, 10, 0, 90, 0, -10], crs: LON_LAT, data });
  const relief = Math.max(...planet.data) - Math.min(...planet.data);
  expect(largestGap(hydraulicErosion(planet).data, planet.data)).toBeLessThan(relief);
});
