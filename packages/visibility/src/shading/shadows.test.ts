import { gridOf, largestGap } from '@terrain/fixtures';
import { createGrid } from '@terrain/grid';
import { expect, test } from 'vitest';
import { hillshade, illuminate, shadows } from '../index.js';

const hills = createGrid({
  width: 50,
  height: 45,
  cellSize: [10, 14],
  data: (x, y) => (x + y === 9 ? NaN : 60 * Math.sin(x / 5) * Math.cos(y / 7)),
});

test.for([60, 30, 5])("a wall's shadow is as long as its height over the tangent of %d°, across voids", (altitude) => {
  const heights = Array.from({ length: 200 }, (_, x) => (x === 1 ? 101 : x === 3 ? NaN : 0));
  const length = 101 / Math.tan((altitude * Math.PI) / 180);
  const { data } = shadows(gridOf([heights], { cellSize: 10 }), { azimuth: 270, altitude });
  expect([...data]).toEqual(heights.map((z, x) => z * 0 + Number(x <= 1 || 10 * (x - 1) > length)));
});

test('a light that has set lights nothing, and one overhead everything', () => {
  expect(shadows(hills, { altitude: -1 }).data).toEqual(hills.data.map((z) => Math.abs(z * 0)));
  expect(shadows(hills, { altitude: 90 }).data).toEqual(hills.data.map((z) => z * 0 + 1));
});

test.for([true, false])('lights add up as weighted hillshades; shadows: %s', (cast) => {
  const lights = [
    { azimuth: 100, altitude: 12, weight: 3 },
    { altitude: 90 },
    { azimuth: 200, altitude: 0, weight: 2 },
  ];
  const parts = lights.map((light) => [hillshade(hills, light).data, shadows(hills, light).data, light.weight ?? 1]);
  const expected = hills.data.map((_, at) =>
    parts.reduce((sum, [shade, lit, weight]) => sum + (weight * shade[at] * (cast ? lit[at] : 1)) / 6, 0),
  );
  expect(largestGap(illuminate(hills, { lights, shadows: cast }).data, expected)).toBeLessThan(1e-6);
});

test('impossible lights are refused', () => {
  expect(() => illuminate(hills, { lights: [] })).toThrow(/lights must be a list/);
  expect(() => illuminate(hills, { lights: [{}, { altitude: 91 }] })).toThrow(/lights\[1\].altitude .* 91/);
  expect(() => illuminate(hills, { lights: [{ weight: 0 }] })).toThrow(/sum of the weights/);
});
