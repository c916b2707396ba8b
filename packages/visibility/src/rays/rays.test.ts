import { GROUNDS, gridOf } from '@terrain/fixtures';
import { cellToMap, createGrid, createRandom, sample } from '@terrain/grid';
import { cellPosition, groundSteps } from '@terrain/grid/internal';
import { expect, test } from 'vitest';
import {
  heightHierarchy,
  intersectRay,
  intersectRayAll,
  intersectSides,
  lipschitzBound,
  signedHeightDistance,
} from '../index.js';

const surface = (dem, [x, y]) => sample(dem, [x, y], { method: 'triangular' });
const close = (values) => values.map((value) => expect.closeTo(value, 6));

function rough(ground, voids, random) {
  return createGrid({
    width: 19,
    height: 13,
    ...ground,
    data: () => (random.between(0, 1) < voids ? NaN : random.between(0, 30000)),
  });
}

test.for(Object.keys(GROUNDS))('hits lie on the sampled surface, and fine marching finds no other: %s', (name) => {
  const random = createRandom(5);
  const dem = rough(GROUNDS[name], 0.12, random);
  const hierarchy = structuredClone(heightHierarchy(dem));
  let crossings = 0;
  for (let round = 0; round < 50; round++) {
    const [from, to] = [0, 1].map(() => [random.between(-3, 21), random.between(-3, 15), random.between(-5000, 45000)]);
    const [a, b, c, d] = groundSteps(dem)(Math.max(0, Math.min(12, from[1])));
    const [columns, rows, up] = to.map((value, axis) => value - from[axis]);
    const direction = [a * columns + b * rows, c * columns + d * rows, up];
    const length = Math.hypot(...direction);
    const ray = { origin: [...cellToMap(dem, from[0], from[1]), from[2]], direction, maxDistance: length };
    const hits = intersectRayAll(hierarchy, ray);
    expect(intersectRayAll(dem, ray)).toEqual(hits);
    expect(intersectRay(hierarchy, ray)).toMatchObject(hits[0] ?? { found: false });
    const above = (share) =>
      from[2] + share * up - surface(dem, cellToMap(dem, from[0] + share * columns, from[1] + share * rows));
    for (const { point, distance, normal, entering } of hits) {
      expect(point[2]).toBeCloseTo(surface(dem, point), 5);
      expect(above(distance / length)).toBeCloseTo(0, 5);
      expect(above(distance / length + 1e-8) < 0).toBe(entering);
      const [column, row] = cellPosition(dem, point);
      const rise = surface(dem, cellToMap(dem, column + 1e-6, row + 2e-6)) - point[2];
      expect((normal[0] * (a + 2 * b) + normal[1] * (c + 2 * d) + normal[2] * rise * 1e6) / 30000).toBeCloseTo(0, 3);
    }
    for (let step = 0, before = above(0); step < 2000; step++) {
      const after = above((step + 1) / 2000);
      // A sign can also change over the corner of a void, where the height jumps.
      if (before * after < 0 && Math.abs(after - before) < 700) {
        crossings++;
        expect(hits.filter(({ distance }) => Math.floor((2000 * distance) / length) === step)).toHaveLength(1);
      }
      before = after;
    }
  }
  expect(crossings).toBeGreaterThan(60);
});

test('no ray slips between triangles, or hits twice where they meet', () => {
  const dem = rough({ cellSize: 30000 }, 0, createRandom(6));
  const hierarchy = heightHierarchy(dem);
  for (let at = 0; at < 39 * 27; at++) {
    const [x, y] = cellToMap(dem, (at % 39) / 2 - 0.5, Math.floor(at / 39) / 2 - 0.5);
    const z = surface(dem, [x, y]);
    for (const [east, north] of [
      [0, 0],
      [1000, 0],
      [1000, -1000],
      [-700, -300],
    ]) {
      if ((east || north) && (x % 570000 === 0 || y % 390000 === 0)) continue;
      const hits = intersectRayAll(hierarchy, {
        origin: [x - east, y - north, z + 1e4],
        direction: [east, north, -1e4],
      });
      expect(hits.map(({ point }) => point)).toEqual([close([x, y, z])]);
    }
  }
});

test('a void is a hole, and a ray along level ground meets it at once', () => {
  const dem = gridOf([[0, NaN, 0]]);
  expect(intersectRay(dem, { origin: [1.2, 0.5, 5], direction: [0, 0, -1] }).found).toBe(false);
  expect(intersectRay(dem, { origin: [0.9, 0.5, 5], direction: [0, 0, -2] })).toEqual({
    found: true,
    distance: 5,
    point: close([0.9, 0.5, 0]),
    normal: [0, 0, 1],
    entering: true,
  });
  expect(intersectRay(dem, { origin: [-2, 0.5, 0], direction: [1, 0, 0] }).distance).toBe(2);
  expect(() => intersectRay(dem, { origin: [0, 0, 0], direction: [0, 0, 0] })).toThrow(/direction must be longer/);
  expect(() => intersectRay(dem, { origin: [0, 0], direction: [0, 0, 1] })).toThrow(/origin must be three/);
});

test('the sides reach from the base up to the surface', () => {
  const dem = gridOf(
    [
      [10, 20],
      [10, 20],
    ],
    { cellSize: 10 },
  );
  const side = (origin, direction, baseHeight) => intersectSides(dem, { origin, direction, baseHeight });
  expect(side([-5, 8, 4], [1, 0, 0])).toEqual({
    found: true,
    distance: 5,
    point: close([0, 8, 4]),
    normal: [-1, 0, 0],
    entering: true,
  });
  expect(side([-5, 8, 15], [1, 0, 0])).toMatchObject({ distance: 25, normal: [1, 0, 0], entering: false });
  expect(side([10, 23, 18], [0, -3, -4])).toMatchObject({ point: close([10, 20, 14]), normal: [0, 1, 0] });
  for (const miss of [
    side([-5, 8, 21], [1, 0, 0]),
    side([-5, 8, 4], [1, 0, 0], 5),
    side([5, 5, 4], [0, 0, -1]),
    side([-5, 8, 4], [-1, 0, 0]),
  ])
    expect(miss.found).toBe(false);
});

test('signed heights, on the map and off it', () => {
  const dem = gridOf([[10, 20, NaN]], { cellSize: 10 });
  const at = (...point) => signedHeightDistance(dem, point);
  expect([at(10, 5, 18), at(10, 5, 0), at(25, 5, 0), at(-3, 14, 0), at(-3, 5, 50)]).toEqual([3, -15, NaN, 5, 40]);
});

test('the Lipschitz bound is exact on a plane, and holds on rough ground with voids', () => {
  expect(
    lipschitzBound(createGrid({ width: 4, height: 3, cellSize: [2, 5], data: (x, y) => 4 * x + 10 * y })),
  ).toBeCloseTo(3, 12);
  const random = createRandom(7);
  for (const voids of [0, 0.3]) {
    const dem = rough(GROUNDS['rotated cells'], voids, random);
    let steepest = 0;
    for (let round = 0; round < 20000; round++) {
      const [x, y] = cellToMap(dem, random.between(0, 18), random.between(0, 12));
      const [here, east, north] = [
        [x, y],
        [x + 0.001, y],
        [x, y + 0.001],
      ].map((point) => signedHeightDistance(dem, [...point, 0]));
      steepest = Math.max(steepest, 1000 * Math.hypot(east - here, north - here, 0.001) || 0);
    }
    expect(lipschitzBound(dem)).toBeGreaterThan(steepest - 1e-5);
    expect(lipschitzBound(dem)).toBeLessThan(steepest * (voids ? 1.5 : 1.0001));
  }
});
