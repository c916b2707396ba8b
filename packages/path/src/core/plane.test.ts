import { LON_LAT, MERCATOR, UTM_31N } from '@terrain/fixtures';
import { groundDistance } from '@terrain/grid';
import { expect, test } from 'vitest';
import { createPath } from './create-path.js';
import { flatten, planeAt, planeOf } from './plane.js';

const FEET = { ...UTM_31N, unit: { name: 'foot', metres: 0.3048 } };
const ring = ([x, y], radius) =>
  Array.from({ length: 12 }, (_, k) => [x + radius * Math.sin(k), y + radius * Math.cos(k)]);

test.each([
  ['no system', undefined, ring([5, 7], 100)],
  ['feet', FEET, ring([5e5, 4e6], 1000)],
  ['longitude/latitude', LON_LAT, ring([1.5, 42.5], 0.8)],
  ['the antimeridian', LON_LAT, ring([180, -17], 0.6).map(([x, y]) => [x > 180 ? x - 360 : x, y])],
  ['the pole', LON_LAT, [0, 90, 180, -90].map((x) => [x, 89.5])],
  ['Mercator', MERCATOR, ring([1e6, 9e6], 1e5)],
])('keeps ground distances, and leads back: %s', (_, crs, points) => {
  const path = createPath(points, { crs });
  const plane = planeOf(path);
  const { x, y } = flatten(path, plane);
  for (let k = 1; k < points.length; k++) {
    const ratio = Math.hypot(x[k] - x[0], y[k] - y[0]) / groundDistance(path, points[0], points[k]);
    expect(Math.abs(ratio - 1)).toBeLessThan(2e-4);
    const [backX, backY] = plane.toMap(x[k], y[k], points[k][0]);
    expect(backX).toBeCloseTo(points[k][0], 6);
    expect(backY).toBeCloseTo(points[k][1], 6);
  }
  expect(groundDistance(path, points[1], plane.toMap(x[1], y[1]))).toBeLessThan(1e-6);
});

test('points east and north, whatever the axes', () => {
  const plane = planeAt({ ...UTM_31N, axes: ['south', 'west'] }, [0, 0]);
  expect(plane.toPlane(2, 3)).toEqual([-3, -2]);
  expect(plane.toMap(-3, -2)).toEqual([2, 3]);
  expect(planeAt(LON_LAT, [10, 50]).toPlane(10.1, 50.1).map(Math.sign)).toEqual([1, 1]);
});
