import fc from 'fast-check';
import geographiclib from 'geographiclib-geodesic';
import { expect, test } from 'vitest';
import { cellSpacing, cellToMap, containsPoint, createGrid, groundDistance, mapToCell } from '../index.js';
import { locateCell } from './locate-cell.js';

const ellipsoid = { name: 'WGS 84', semiMajorAxis: 6378137, inverseFlattening: 298.257223563 };
const lonLat = {
  kind: 'geographic',
  name: 'WGS 84',
  unit: { name: 'degree', degrees: 1 },
  datum: { name: 'WGS 84', ellipsoid, primeMeridian: 0 },
};
const projected = (projection, metres = 1) => ({
  kind: 'projected',
  name: 'map',
  base: lonLat,
  projection,
  unit: { name: 'unit', metres },
});
const geodesic = ([x1, y1], [x2, y2]) => geographiclib.Geodesic.WGS84.Inverse(y1, x1, y2, x2).s12;
const between = (min, max) => fc.double({ min, max, noNaN: true });
const spread = (reach) => fc.integer({ min: -1e6, max: 1e6 }).map((n) => (n / 1e6) * reach);

test('an arc-second at 60°N is 15.50 m by 30.95 m', () => {
  const grid = createGrid({ width: 3, height: 3, cellSize: 1 / 3600, northWest: [10, 60 + 1.5 / 3600], crs: lonLat });
  expect(cellSpacing(grid, 1).x).toBeCloseTo(15.5, 2);
  expect(cellSpacing(grid, 1).y).toBeCloseTo(geodesic([10, 60 - 0.5 / 3600], [10, 60 + 0.5 / 3600]), 6);
});

const e = Math.sqrt(0.0066943799901413165);
const isometric = (phi, eccentricity) =>
  Math.asinh(Math.tan(phi)) - eccentricity * Math.atanh(eccentricity * Math.sin(phi));
const k42 = Math.cos((42 * Math.PI) / 180) / Math.sqrt(1 - (e * Math.sin((42 * Math.PI) / 180)) ** 2);

test.each([
  [{ method: 'web-mercator' }, 1, 0],
  [{ method: 'mercator-a', scaleFactor: 0.997, falseNorthing: 900_000 }, 0.997, e],
  [{ method: 'mercator-b', standardParallel1: 42 }, k42, e],
])('Mercator cells have their geodesic size: %j', (projection, scale, eccentricity) => {
  for (const latitude of [-70, 0, 37.5, 84]) {
    const project = (lon, lat) => [
      (6378137 * scale * lon * Math.PI) / 180,
      6378137 * scale * isometric((lat * Math.PI) / 180, eccentricity) + (projection.falseNorthing ?? 0),
    ];
    const [[west, north], [east, south]] = [project(0, latitude + 5e-4), project(1e-3, latitude - 5e-4)];
    const grid = createGrid({
      width: 1,
      height: 1,
      transform: [west, east - west, 0, north, 0, south - north],
      crs: projected(projection),
    });
    expect(cellSpacing(grid).x).toBeCloseTo(geodesic([0, latitude], [1e-3, latitude]), 4);
    expect(cellSpacing(grid).y).toBeCloseTo(geodesic([0, latitude - 5e-4], [0, latitude + 5e-4]), 4);
    expect(groundDistance(grid, project(0, latitude), project(9, 50))).toBeCloseTo(geodesic([0, latitude], [9, 50]), 2);
  }
});

test('feet become metres', () => {
  const grid = createGrid({
    width: 2,
    height: 2,
    cellSize: 10,
    crs: projected({ method: 'transverse-mercator' }, 0.3048),
  });
  expect(cellSpacing(grid)).toEqual({ x: 3.048, y: 3.048 });
  expect(groundDistance(grid, [0, 0], [30, 40])).toBeCloseTo(15.24, 12);
});

test.each([
  ['anywhere', fc.tuple(spread(180), spread(90), spread(180), spread(90))],
  ['at the extremes of floats', fc.tuple(between(-180, 180), between(-90, 90), between(-180, 180), between(-90, 90))],
  [
    'nearby',
    fc.tuple(spread(180), spread(89), spread(0.3), spread(0.3)).map(([x, y, dx, dy]) => [x, y, x + dx, y + dy]),
  ],
  ['near the antipode', fc.tuple(spread(89), spread(1), spread(1)).map(([y, dx, dy]) => [0, y, 180 + dx, dy - y])],
  ['along the equator', fc.tuple(spread(1e-7), spread(180), spread(1e-7)).map(([y, x, y2]) => [0, y, x, y2])],
])('distances are geodesics to 2 mm, %s', (_, points) => {
  const property = fc.property(points, ([x1, y1, x2, y2]) => {
    expect(Math.abs(groundDistance({ crs: lonLat }, [x1, y1], [x2, y2]) - geodesic([x1, y1], [x2, y2]))).toBeLessThan(
      0.002,
    );
  });
  fc.assert(property, {
    numRuns: 2000,
    examples: [[[0, 0, 180, 0]], [[0, 0, 179.7, 0]], [[0, 90, 0, -90]], [[0, 89, 180, 89]]],
  });
});

test('geometry that has no ground size is an error that names the cause', () => {
  expect(() =>
    cellSpacing(createGrid({ width: 2, height: 2, transform: [0, 1, 0.1, 0, 0.1, -1], crs: lonLat })),
  ).toThrow(/warp/);
  expect(() => cellSpacing(createGrid({ width: 2, height: 2, northWest: [0, 4e6], crs: lonLat }))).toThrow(
    /beyond the pole/,
  );
});

test('mapToCell inverts cellToMap on a rotated grid, and the outer edge belongs to the grid', () => {
  const grid = createGrid({ width: 4, height: 3, transform: [100, 8, 6, 200, 6, -8] });
  expect(cellToMap(grid, 0, 0)).toEqual([107, 199]);
  expect(mapToCell(grid, cellToMap(grid, 2.25, 1), { fractional: true })).toEqual([2.25, 1]);
  expect(mapToCell(grid, cellToMap(grid, 3.5, 2.5))).toEqual([3, 2]);
  expect(containsPoint(grid, cellToMap(grid, 3.51, 1))).toBe(false);
});

test('longitudes wrap onto a grid that runs past 180', () => {
  const grid = createGrid({ width: 20, height: 1, northWest: [170, 1], crs: lonLat });
  expect(mapToCell(grid, [-175.5, 0.5])).toEqual([14, 0]);
  expect(containsPoint(grid, [-165, 0.5])).toBe(false);
});

test('a point off the map says whether swapping would help', () => {
  const grid = createGrid({ width: 2, height: 1, northWest: [138, 36], data: [1, NaN], crs: lonLat });
  expect(() => locateCell(grid, [35.5, 138.5], 'from')).toThrow(
    /from point \(35.5, 138.5\) is off the map.*would put it inside/,
  );
  expect(() => locateCell(grid, [0, 0], 'to')).toThrow(/would not help/);
  expect(() => locateCell(grid, [139.5, 35.5], 'to')).toThrow(expect.objectContaining({ code: 'VOID_CELL' }));
});
