import { LON_LAT } from '@terrain/fixtures';
import { cellSpacing, createGrid, createRandom, mapGrid } from '@terrain/grid';
import { flowAccumulation } from '@terrain/hydro';
import { expect, test } from 'vitest';
import { streamPowerErosion } from './stream-power-erosion.js';

const RIVERS_ONLY = { deposition: 0, creepRate: 0, slideRate: 0, variation: 0, rillSpacing: 0 };
const SIZE = 20;

function plain(cells = { cellSize: 100 }) {
  const random = createRandom(1);
  const isInside = (index) => index > 0 && index < SIZE - 1;
  return createGrid({
    width: SIZE,
    height: SIZE,
    ...cells,
    data: (column, row) => (isInside(column) && isInside(row) ? random.next() : 0),
  });
}

/** The largest share by which a cell's steepest grade differs from (U / (K A^m))^(1/n). */
function steadyError(dem, { uplift, erodibility, areaExponent, slopeExponent, flow }) {
  const areas = flowAccumulation(dem, { unit: 'square-metres', method: flow, exponent: 1 }).data;
  let worst = 0;
  for (let row = 1; row < SIZE - 1; row++) {
    const { x, y } = cellSpacing(dem, row);
    for (let cell = row * SIZE + 1; cell < (row + 1) * SIZE - 1; cell++) {
      const grades = [-1, 0, 1].flatMap((down) =>
        [-1, 0, 1].map(
          (across) => (dem.data[cell] - dem.data[cell + down * SIZE + across]) / Math.hypot(across * x, down * y) || 0,
        ),
      );
      const expected = (uplift / (erodibility * areas[cell] ** areaExponent)) ** (1 / slopeExponent);
      worst = Math.max(worst, Math.abs(Math.max(...grades) / expected - 1));
    }
  }
  return worst;
}

test.each([
  [0.5, 1, 'd8', undefined],
  [0.4, 0.7, 'd8', undefined],
  [0.75, 2, 'd8', { cellSize: [60, 150] }],
  [0.6, 1.5, 'd8', { crs: LON_LAT, cellSize: 0.001, northWest: [0, 60] }],
  [0.5, 1, 'multiple', undefined],
])('reaches the analytic steady state with m = %d, n = %d and %s flow', (areaExponent, slopeExponent, flow, cells) => {
  const law = { uplift: 1e-3, erodibility: 2e-5, areaExponent, slopeExponent, flow };
  const result = streamPowerErosion(plain(cells), { ...RIVERS_ONLY, ...law, years: 3e7, steps: 1500 });
  expect(steadyError(result, law)).toBeLessThan(1e-4);
});

test.each([5, 10, 40])('a plane wears as rills 20 m apart would wear it, on cells of %d m', (cellSize) => {
  const side = 800 / cellSize;
  const ramp = createGrid({ width: 9, height: side, cellSize, data: (_, row) => -0.1 * cellSize * row });
  const law = { ...RIVERS_ONLY, rillSpacing: 20, flow: 'd8', erodibility: 1e-4, years: 100, steps: 1 };
  const cell = 9 * (side / 2) + 4;
  const worn = ramp.data[cell] - streamPowerErosion(ramp, law).data[cell];
  // 400 m down the slope, a rill drains 400 x 20 square metres: dz = K t √A S.
  expect(worn / (1e-4 * 100 * Math.sqrt(400 * 20) * 0.1)).toBeCloseTo(1, 1);
});

test('deposition steepens the steady state by 1 + G', () => {
  const law = { uplift: 1e-3, erodibility: 2e-5, areaExponent: 0.5, slopeExponent: 1, flow: 'd8' };
  const result = streamPowerErosion(plain(), { ...RIVERS_ONLY, ...law, deposition: 0.5, years: 1e7, steps: 3000 });
  expect(steadyError(result, { ...law, uplift: 1.5e-3 })).toBeLessThan(0.05);
});

test('uplift by cell is counted, and all of it is either on the map or exported', () => {
  const dem = plain();
  const uplift = mapGrid(dem, (_, column) => (column < 10 ? 0.002 : 0));
  const { data, balance } = streamPowerErosion(dem, { uplift, years: 1e5 });
  expect(balance.uplifted / (9 * 18 * 1e4 * 200)).toBeCloseTo(1, 6);
  const gained = data.reduce((sum, height, cell) => sum + 1e4 * (height - dem.data[cell]), 0);
  expect((gained + balance.exported) / balance.uplifted).toBeCloseTo(1, 6);
});

test('rivers cut no lower than the sea, and drop their load in it', () => {
  const coast = createGrid({
    width: 40,
    height: 30,
    cellSize: 50,
    data: (column, row) => 10 * (20 - column) + 5 + Math.abs(row - 15),
  });
  const { data } = streamPowerErosion(coast, { seaLevel: 0, creepRate: 0, slideRate: 0, years: 3e5 });
  expect(data.filter((height, cell) => height < Math.min(0, coast.data[cell]) - 1e-3)).toHaveLength(0);
  expect(
    Math.max(...data.map((height, cell) => (coast.data[cell] < 0 ? height - coast.data[cell] : 0))),
  ).toBeGreaterThan(20);
});

test('the high edge of a map wears down with the rest, and leaves no wall', () => {
  const ramp = createGrid({ width: 30, height: 30, cellSize: 30, data: (_, row) => 300 - 10 * row });
  const { data } = streamPowerErosion(ramp, { ...RIVERS_ONLY, years: 2e5 });
  expect(ramp.data[10 * 30 + 1] - data[10 * 30 + 1]).toBeGreaterThan(30);
  expect(Math.abs(data[10 * 30] - data[10 * 30 + 1])).toBeLessThan(10);
});
