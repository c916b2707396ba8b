import { BUNDLED_DEM, gdalRead, gridOf, need } from '@terrain/fixtures';
import { cellToMap, createGrid, groundDistance } from '@terrain/grid';
import { trackMetrics } from '@terrain/path';
import { expect, test } from 'vitest';
import { leastCostPath, RouteSearch, tobler } from '../index.js';

const X = NaN;
const length = (run) => run;
const ellipsoid = { semiMajorAxis: 6378137, inverseFlattening: 298.257223563 };
const lonLat = { kind: 'geographic', name: 'WGS 84', unit: { degrees: 1 }, datum: { ellipsoid, primeMeridian: 0 } };
const hike = (dem, from, to, options) =>
  leastCostPath(dem, { from: cellToMap(dem, ...from), to: cellToMap(dem, ...to), ...options });

test('on real ground the floors change the work and not the answer, and the cost is that of the track', (context) => {
  need(context, 'gdal');
  const dem = createGrid({ ...gdalRead(BUNDLED_DEM), crs: lonLat });
  const stepsTo = (cost) => {
    const search = new RouteSearch(dem, { from: [-84.3, 36.6], to: [-84.24, 36.52], cost, refine: false });
    let steps = 1;
    while (search.step(100)) steps++;
    return { steps, ...search.result() };
  };
  const [guided, blind] = [stepsTo(tobler()), stepsTo(tobler().step)];
  expect(guided.cost).toBeCloseTo(blind.cost, 6);
  expect(guided.steps).toBeLessThan(blind.steps / 3);
  const { x, y, value } = guided.track;
  const walked = x
    .slice(1)
    .reduce(
      (sum, _, index) =>
        sum +
        tobler().step(
          groundDistance(dem, [x[index], y[index]], [x[index + 1], y[index + 1]]),
          value[index + 1] - value[index],
        ),
      0,
    );
  expect(walked).toBeCloseTo(guided.cost, 4);
});

test('level ground is crossed in a straight line', () => {
  const level = createGrid({ width: 201, height: 201 });
  expect(hike(level, [0, 0], [100, 41], { cost: length }).cost).toBeCloseTo(108.08, 2);
  expect(hike(level, [0, 0], [100, 41], { cost: length, neighbours: 8, refine: false }).cost).toBeCloseTo(116.98, 2);
  for (let degrees = 0; degrees < 360; degrees += 7) {
    const to = [Math.sin, Math.cos].map((part) => Math.round(100 + 100 * part((degrees * Math.PI) / 180)));
    const { distance, directDistance } = trackMetrics(hike(level, [100, 100], to).track);
    expect(distance / directDistance).toBeLessThan(1.005);
  }
});

test.each([8, 16, 32])('with %i neighbours no step jumps a wall or slips through a diagonal one', (neighbours) => {
  const wall = hike(
    gridOf([
      [0, X, 0],
      [0, X, 0],
      [0, X, 0],
    ]),
    [0, 0],
    [2, 1],
    { neighbours },
  );
  expect(wall).toMatchObject({ found: false, reason: 'blocked', partial: { y: Float64Array.of(2.5, 1.5) } });
  const level = createGrid({ width: 6, height: 6 });
  const barriers = createGrid({ width: 6, height: 6, data: (column, row) => Number(column + row === 5) });
  expect(hike(level, [0, 0], [5, 5], { neighbours, barriers })).toMatchObject({ found: false, reason: 'blocked' });
  expect(hike(level, [5, 0], [5, 5], { neighbours, barriers })).toEqual({ found: false, reason: 'blocked' });
  expect(level.data.every((height) => height === 0)).toBe(true);
});

test("a knight's move pays for both cells that it passes, and is blocked by either", () => {
  const options = {
    cost: length,
    friction: gridOf([
      [1, 1.1, 9],
      [9, 1.3, 1],
    ]),
  };
  expect(
    hike(
      gridOf([
        [0, 0, 0],
        [0, 0, 0],
      ]),
      [0, 0],
      [2, 1],
      options,
    ).cost,
  ).toBeCloseTo(1.1 * Math.sqrt(5), 6);
  for (const rows of [
    [
      [0, X, 0],
      [0, 0, 0],
    ],
    [
      [0, 0, 0],
      [0, X, 0],
    ],
  ]) {
    expect(hike(gridOf(rows), [0, 0], [2, 1], { cost: length }).cost).toBeCloseTo(1 + Math.SQRT2, 12);
  }
});

test('the cost depends on the direction of travel', () => {
  const dem = gridOf([[0, 20]], { cellSize: 100 });
  expect(hike(dem, [0, 0], [1, 0]).cost).toBeCloseTo(143.93, 2);
  expect(hike(dem, [1, 0], [0, 0]).cost).toBeCloseTo(101.43, 2);
  expect(hike(dem, [0, 0], [0, 0])).toMatchObject({ found: true, cost: 0, track: { x: Float64Array.of(50) } });
});

test('a grade limit gives switchbacks', () => {
  const slope = createGrid({ width: 21, height: 21, cellSize: 10, data: (_, row) => 4 * row });
  const { distance, ascent, maxGrade } = trackMetrics(hike(slope, [10, 0], [10, 20], { maxGrade: 0.2 }).track);
  expect(maxGrade).toBeLessThanOrEqual(0.2);
  expect(ascent).toBeCloseTo(80, 9);
  expect(distance).toBeGreaterThanOrEqual(400);
});

test('bad input names its cause', () => {
  const dem = gridOf([[0, 1, X]]);
  const attempt = (options) => () => hike(dem, [0, 0], [1, 0], options);
  expect(attempt({ cost: () => -1 })).toThrow(/gave -1 for a run of 1 m/);
  expect(attempt({ cost: () => NaN })).toThrow(/gave NaN/);
  expect(attempt({ cost: tobler })).toThrow(/tobler\(\), not tobler/);
  expect(attempt({ neighbours: 4 })).toThrow(/8, 16, 32, but is 4/);
  expect(attempt({ maxGrade: 20 })).toThrow('Write 0.2 for 20%');
  expect(attempt({ maxGrade: NaN })).toThrow(/maxGrade/);
  expect(attempt({ friction: gridOf([[1, -2, 1]]) })).toThrow(/friction is -2 at column 1/);
  expect(attempt({ barriers: gridOf([[0, 0, 0]], { cellSize: 2 }) })).toThrow(/barriers has the transform/);
  expect(attempt({ to: [2.5, 0.5] })).toThrow(/on a void/);
  expect(attempt({ signal: { aborted: true } })).toThrow(/cancelled/);
});
