import { gridOf, LON_LAT, UTM_31N } from '@terrain/fixtures';
import { cellToMap, createGrid, createRandom, groundDistance, normalAt } from '@terrain/grid';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { columnInstances, simplifiedMesh, terrainMesh } from '../index.js';

const X = NaN;
const vertexOf = ({ positions }, at) => [...positions.subarray(3 * at, 3 * at + 3)];
const trianglesOf = ({ indices }) =>
  Array.from({ length: indices.length / 3 }, (_, at) => [...indices.subarray(3 * at, 3 * at + 3)]);
/** Of a triangle seen from above; negative if it faces down. */
const planArea = ([a, b, c]) => ((b[2] - a[2]) * (c[0] - a[0]) - (b[0] - a[0]) * (c[2] - a[2])) / 2;
const sumOver = (mesh, measure) =>
  trianglesOf(mesh).reduce((sum, each) => sum + measure(each.map((at) => vertexOf(mesh, at))), 0);

const grids = fc
  .record({
    seed: fc.nat(),
    width: fc.integer({ min: 2, max: 14 }),
    height: fc.integer({ min: 2, max: 14 }),
    voids: fc.constantFrom(0, 0.05, 0.35),
    transform: fc.constantFrom([5e5, 10, 0, 4e6, 0, -15], [0, 10, 0, 0, 0, 10], [0, 8, 6, 0, 4, -9]),
  })
  .map(({ seed, voids, ...geometry }) => {
    const random = createRandom(seed);
    const ground = (x, y) => 30 * Math.sin(x / 4) * Math.cos(y / 3) + random.between(0, 2);
    return createGrid({ ...geometry, data: (x, y) => (x + y > 1 && random.next() < voids ? NaN : ground(x, y)) });
  });

test.each([
  ['terrainMesh', terrainMesh],
  ['simplifiedMesh', (dem, options) => simplifiedMesh(dem, { ...options, maxError: 3 })],
])('a solid of %s is watertight, faces outward, and holds the volume under its surface', (_, meshOf) => {
  fc.assert(
    fc.property(grids, (dem) => {
      const solid = meshOf(dem, { shape: 'solid', baseHeight: -50, exaggeration: 2 });
      const edges = trianglesOf(solid).flatMap(([a, b, c]) => [
        [a, b],
        [b, c],
        [c, a],
      ]);
      const keys = new Set(edges.map(String));
      expect(keys.size).toBe(edges.length);
      expect(edges.filter(([a, b]) => !keys.has(`${b},${a}`))).toEqual([]);
      expect(new Set(solid.indices).size).toBe(solid.positions.length / 3);

      const surface = meshOf(dem, { exaggeration: 2 });
      expect(sumOver(surface, (corners) => Number(planArea(corners) <= 0))).toBe(0);
      const prisms = sumOver(
        surface,
        (corners) => planArea(corners) * (corners.reduce((sum, [, y]) => sum + y / 3, 0) + 100),
      );
      const determinant = ([a, b, c]) =>
        a.reduce(
          (sum, value, i) => sum + value * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]),
          0,
        );
      expect(sumOver(solid, determinant) / 6 / prisms).toBeCloseTo(1, 5);
      const [skirted, walls] = ['skirted', 'walls'].map((shape) => meshOf(dem, { shape }));
      expect(skirted.indices.length).toBe(surface.indices.length + walls.indices.length);
      expect(skirted.normals.filter((value, at) => at % 3 === 1 && !(value > 0))).toHaveLength(0);
    }),
  );
});

test('a simplified mesh keeps its error at every cell, covers no void, and covers the rest', () => {
  fc.assert(
    fc.property(grids, fc.constantFrom(0, 0.5, 4, 1e12), (dem, maxError) => {
      const mesh = simplifiedMesh(dem, { maxError });
      const { uvs, positions } = mesh;
      const inCells = (at) => [
        Math.round(uvs[2 * at] * dem.width - 0.5),
        positions[3 * at + 1],
        Math.round(uvs[2 * at + 1] * dem.height - 0.5),
      ];
      const triangles = trianglesOf(mesh).map((each) => each.map(inCells));
      let worst = 0;
      dem.data.forEach((value, cell) => {
        const point = [cell % dem.width, 0, Math.floor(cell / dem.width)];
        const heights = triangles.flatMap((corners) => {
          const weights = corners.map((_, at) => planArea(corners.with(at, point)) / planArea(corners));
          return weights.every((weight) => weight >= 0)
            ? [weights.reduce((sum, weight, at) => sum + weight * corners[at][1], 0)]
            : [];
        });
        if (Number.isNaN(value)) expect(heights).toEqual([]);
        else if (!dem.data.includes(NaN)) expect(heights.length).toBeGreaterThan(0);
        for (const height of heights) worst = Math.max(worst, Math.abs(height - value));
      });
      expect(worst).toBeLessThanOrEqual(Math.min(maxError, mesh.error) + 1e-6);
    }),
  );
});

test('a plane needs two triangles, a count is kept, and holes keep their outline', () => {
  const plane = (hole) => createGrid({ width: 40, height: 40, data: (x, y) => (hole(x, y) ? NaN : x + 2 * y) });
  expect(
    simplifiedMesh(
      plane(() => false),
      { maxError: 0 },
    ).indices,
  ).toHaveLength(6);
  const holed = plane((x, y) => Math.hypot(x - 20, y - 20) < 8);
  const [simple, full] = [simplifiedMesh(holed), terrainMesh(holed)];
  expect(simple.indices.length).toBeLessThan(full.indices.length / 10);
  expect(Math.abs(sumOver(simple, planArea) / sumOver(full, planArea) - 1)).toBeLessThan(0.02);
  const bowl = createGrid({ width: 40, height: 40, data: (x, y) => x * x + y * y });
  expect(simplifiedMesh(bowl, { maxTriangles: 101 }).indices.length / 3).toBeOneOf([100, 101]);
  expect(() => simplifiedMesh(holed, { maxTriangles: 10 })).toThrow(/too few to outline/);
});

test.each([
  ['UTM', { cellSize: 0.25, northWest: [700_000.1, 4_700_000.1], crs: UTM_31N }],
  ['longitude and latitude', { cellSize: 1e-3, northWest: [10, 60], crs: LON_LAT }],
])('in %s a mesh is local, true to scale, and has the normals of the ground', (_, geometry) => {
  const dem = createGrid({
    width: 5,
    height: 5,
    ...geometry,
    data: (x, y) => 1000 + geometry.cellSize * 1e3 * (x + 3 * y),
  });
  const mesh = terrainMesh(dem);
  expect([mesh.origin, vertexOf(mesh, 12).map((value) => value + 0)]).toEqual([
    cellToMap(dem, 2, 2),
    [0, dem.data[12], 0],
  ]);
  const [x, , z] = vertexOf(mesh, 4);
  expect([Math.sign(x), Math.sign(z)]).toEqual([1, -1]);
  expect(Math.hypot(x, z) / groundDistance(dem, mesh.origin, cellToMap(dem, 4, 0))).toBeCloseTo(1, 6);
  const [east, north, up] = normalAt(dem, mesh.origin);
  expect([...mesh.normals.subarray(36, 39)]).toEqual([east, up, -north].map((value) => expect.closeTo(value, 4)));
});

test('what cannot be a mesh is refused', () => {
  for (const meshOf of [terrainMesh, simplifiedMesh]) {
    for (const rows of [
      [[1]],
      [[1, 2, 3]],
      [[1], [2]],
      [
        [X, X],
        [X, X],
      ],
      [
        [1, X],
        [X, 1],
      ],
    ])
      expect(() => meshOf(gridOf(rows))).toThrow(/needs three neighbouring cells/);
    expect(() =>
      meshOf(
        gridOf([
          [5, 6],
          [7, 8],
        ]),
        { shape: 'solid', baseHeight: 5 },
      ),
    ).toThrow(/below the lowest cell, 5/);
  }
});

test('columns stand on a height or on another layer', () => {
  const rock = gridOf([[4, X, 6]], { cellSize: 2 });
  const { count, matrices, cells } = columnInstances(rock);
  expect([count, ...cells]).toEqual([2, 0, 2]);
  expect([...matrices.subarray(16)].map((value) => value + 0)).toEqual([
    2, 0, 0, 0, 0, 16, 0, 0, 0, 0, 2, 0, 2, -2, 0, 1,
  ]);
  const sand = columnInstances(gridOf([[4, 9, 7]], { cellSize: 2 }), { baseHeight: rock, exaggeration: 2 });
  expect([...sand.cells, sand.matrices[5], sand.matrices[13]]).toEqual([2, 2, 13]);
});
