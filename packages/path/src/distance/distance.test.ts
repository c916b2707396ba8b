import { GROUNDS, largestGap, LON_LAT, MERCATOR, need, python, UTM_31N } from '@terrain/fixtures';
import { cellToMap, createGrid, createRandom, groundDistance, mapGrid } from '@terrain/grid';
import { describe, expect, test } from 'vitest';
import {
  createPath,
  createTrack,
  distanceGrid,
  elevationNearPath,
  nearestEdgeAngle,
  signedDistance,
} from '../index.js';
import { EdgeIndex, edgesOf, visitCorridor } from '../internal.js';

const SQUARE = [
  [0, 0, 10],
  [10, 0, 20],
  [10, 10, 30],
  [0, 10, 40],
];
const centres = (grid) =>
  Array.from(grid.data, (_, cell) => cellToMap(grid, cell % grid.width, Math.floor(cell / grid.width)));

function wander(seed, count) {
  const random = createRandom(seed);
  let [x, y] = [20, 15];
  return Array.from({ length: count }, () => [
    (x += 2 * random.normal()),
    (y += 2 * random.normal()),
    random.between(0, 9),
  ]);
}

/** The distance to each edge, with the value there and the edge's bearing. */
function everyEdge(pairs, [x, y]) {
  return pairs.map(([a, b]) => {
    const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    const t = Math.max(0, Math.min(1, ((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy || 1)));
    const bearing = ((Math.atan2(dx, dy) * 180) / Math.PI + 360) % 360;
    return { distance: Math.hypot(a[0] + t * dx - x, a[1] + t * dy - y), value: a[2] + t * (b[2] - a[2]), bearing };
  });
}

describe.each([1, 2, 3])('equals brute force on random track %i', (seed) => {
  const points = wander(seed, 150);
  const track = createTrack(points, { segments: [0, 40, 90] });
  const pairs = points
    .slice(1)
    .map((end, k) => [points[k], end])
    .filter((_, k) => k !== 39 && k !== 89);
  const grid = createGrid({ width: 30, height: 20, transform: [-20, 2.5, 0.6, 45, 0.4, -3] });
  const gapTo = (result, edges, pick) =>
    largestGap(
      result.data,
      centres(grid).map((point) => pick(everyEdge(edges, point))),
    );
  const least = (edges) => Math.min(...edges.map(({ distance }) => distance));

  test('distance to edges and to points', () => {
    expect(gapTo(distanceGrid(track, grid), pairs, least)).toBeLessThan(1e-5);
    expect(
      gapTo(
        distanceGrid(track, grid, { cloud: true }),
        points.map((p) => [p, p]),
        least,
      ),
    ).toBeLessThan(1e-5);
  });

  test('angle, with ties to the earlier edge', () => {
    const first = (edges) => edges.reduce((a, b) => (b.distance < a.distance - 1e-11 ? b : a)).bearing;
    expect(gapTo(nearestEdgeAngle(track, grid), pairs, first)).toBeLessThan(1e-4);
  });

  test('ridge and valley', () => {
    const ridge = (edges) => Math.max(...edges.map(({ value, distance }) => value - 0.4 * distance));
    const valley = (edges) => Math.min(...edges.map(({ value, distance }) => value + 2 * distance));
    expect(gapTo(elevationNearPath(track, grid, { grade: 0.4 }), pairs, ridge)).toBeLessThan(1e-5);
    expect(gapTo(elevationNearPath(track, grid, { grade: 2, shape: 'valley' }), pairs, valley)).toBeLessThan(1e-5);
  });

  test('the sign of a tangled ring, by rows and by points', () => {
    const ring = createPath(points, { closed: true });
    // Each time round a point adds a turn to the angles that the edges span.
    const isInside = ([x, y]) => {
      const angles = points.map((p) => Math.atan2(p[1] - y, p[0] - x));
      return angles.filter((angle, k) => Math.abs(angle - angles.at(k - 1)) > Math.PI).length % 2 === 1;
    };
    const expected = centres(grid).map(isInside);
    expect(expected).toContain(true);
    expect(Array.from(distanceGrid(ring, grid).data, (distance) => distance < 0)).toEqual(expected);
    expect(Array.from(signedDistance(ring, createPath(centres(grid))), (distance) => distance < 0)).toEqual(expected);
  });
});

test('a square, open and closed', () => {
  const [open, closed] = [false, true].map((closed) => createPath(SQUARE, { closed }));
  expect(signedDistance(open, [1, 4])).toBe(4);
  expect(signedDistance(closed, [1, 5])).toBe(-1);
  expect(signedDistance(closed, [1, 5], { signed: false })).toBe(1);
  expect(signedDistance(closed, [3, 4], { cloud: true })).toBe(5);
  expect(signedDistance(closed, [13, 14])).toBe(5);
  expect(signedDistance(closed, [0, 5])).toBe(0);
  expect([
    ...nearestEdgeAngle(
      closed,
      createPath([
        [5, 1],
        [9, 5],
        [5, 12],
        [1, 5],
      ]),
    ),
  ]).toEqual([90, 0, 270, 180]);
  expect(elevationNearPath(open, [5, -2], { grade: 10 })).toBe(-5);
});

test('feet become metres', () => {
  const crs = { ...UTM_31N, unit: { name: 'foot', metres: 0.3048 } };
  expect(signedDistance(createPath(SQUARE, { crs }), [5, -100])).toBeCloseTo(30.48, 9);
});

test('empty, lone, repeated and straight paths', () => {
  for (const crs of [undefined, LON_LAT]) {
    for (const closed of [false, true]) {
      const pathOf = (points) => createPath(points, { closed, crs });
      const grid = createGrid({ width: 2, height: 1, crs });
      expect([...distanceGrid(pathOf([]), grid).data]).toEqual([NaN, NaN]);
      expect(elevationNearPath(pathOf([]), [0, 0], { grade: 1 })).toBeNaN();
      for (const count of [1, 20]) {
        const dot = pathOf(Array(count).fill([0.3, 0.4, 7]));
        const metres = groundDistance(dot, [0, 0], [0.3, 0.4]);
        expect(signedDistance(dot, [0, 0])).toBeCloseTo(metres, 2);
        expect(elevationNearPath(dot, [0, 0], { grade: 1 })).toBeCloseTo(7 - metres, 2);
        expect(nearestEdgeAngle(dot, [0, 0])).toBeNaN();
      }
      const toAndFro = pathOf(Array.from({ length: 40 }, (_, k) => [(k >> 1) % 2, 0]));
      expect(nearestEdgeAngle(toAndFro, [-1, 0])).toBeCloseTo(90, 6);
      expect(signedDistance(toAndFro, [0.5, 0.1])).toBeCloseTo(groundDistance(grid, [0.5, 0], [0.5, 0.1]), 2);
    }
  }
});

test('a ridge leaves out the parts without values', () => {
  const path = createPath([
    [0, 0],
    [10, 0],
    [20, 0, 50],
    [30, 0, 50],
  ]);
  expect(elevationNearPath(path, [0, 0], { grade: 1 })).toBe(30);
  expect(
    elevationNearPath(
      createPath([
        [0, 0],
        [1, 0],
      ]),
      [0, 0],
      { grade: 1 },
    ),
  ).toBeNaN();
});

describe('on the globe', () => {
  test.each([
    ['a region', LON_LAT, [0.5, 0.4], [10, 78], 1e-6],
    ['the antimeridian', LON_LAT, 0.01, [179.9, -17], 1e-6],
    ['Mercator', MERCATOR, 1e5, [0, 14e6], 1e-6],
    ['the world', LON_LAT, [18, 12], [-180, 90], 2e-3],
  ])('distances to points are geodesics: %s', (_, crs, cellSize, northWest, share) => {
    const grid = createGrid({ width: 20, height: 15, crs, cellSize, northWest });
    const points = [
      [1.3, 2.2],
      [17.1, 4.6],
      [8.4, 13.3],
    ]
      .map((cell) => cellToMap(grid, ...cell))
      .map(([x, y]) => [crs === LON_LAT && x > 180 ? x - 360 : x, y]);
    const expected = centres(grid).map((centre) =>
      Math.min(...points.map((point) => groundDistance(grid, centre, point))),
    );
    const { data } = distanceGrid(createPath(points, { crs }), grid, { cloud: true });
    expect(largestGap(data, expected, (a, b) => Math.abs(a / b - 1))).toBeLessThan(share);
  });

  test('an edge is the shortest line', () => {
    const [from, to] = [
      [179.4, 60],
      [-179.2, 60.3],
    ];
    const edge = createPath([from, to], { crs: LON_LAT });
    // Going from end to end by way of a point is shortest where the point is on the geodesic.
    const detour = (y) => groundDistance(edge, from, [180, y]) + groundDistance(edge, [180, y], to);
    let [low, high] = [60, 60.3];
    while (high - low > 1e-8) {
      const third = (high - low) / 3;
      if (detour(low + third) < detour(high - third)) high -= third;
      else low += third;
    }
    expect(signedDistance(edge, [180, low])).toBeLessThan(0.5);
    expect(signedDistance(edge, [180, 60 + (0.3 * 0.6) / 1.4])).toBeGreaterThan(150);
  });

  test('angles are from north, and values follow the ground', () => {
    const meridian = createPath(
      [
        [7, 61, 0],
        [7, 60, 100],
      ],
      { crs: LON_LAT },
    );
    expect(nearestEdgeAngle(meridian, [7.3, 60.5])).toBeCloseTo(180, 6);
    expect(elevationNearPath(meridian, [7, 60.25], { grade: 1 })).toBeCloseTo(75, 1);
  });

  test.each([
    [
      'across the antimeridian',
      [
        [170, -20],
        [-170, -20],
        [-170, 10],
        [170, 10],
      ],
      [
        [175, 5],
        [-175, -15],
      ],
      [
        [5, 5],
        [165, 5],
      ],
    ],
    [
      'round the north pole',
      [
        [0, 70],
        [120, 70],
        [-120, 70],
      ],
      [
        [55, 85],
        [-175, 85],
      ],
      [
        [5, 5],
        [5, -85],
      ],
    ],
    [
      'round the south pole',
      [
        [0, -70],
        [-120, -70],
        [120, -70],
      ],
      [[55, -85]],
      [[5, 85]],
    ],
  ])('a ring %s has an inside', (_, points, inside, outside) => {
    const ring = createPath(points, { closed: true, crs: LON_LAT });
    for (const point of inside) expect(signedDistance(ring, point)).toBeLessThan(0);
    for (const point of outside) expect(signedDistance(ring, point)).toBeGreaterThan(0);
    const world = createGrid({ width: 36, height: 18, crs: LON_LAT, cellSize: 10, northWest: [-180, 90] });
    expect(distanceGrid(ring, world).data).toEqual(Float32Array.from(signedDistance(ring, createPath(centres(world)))));
  });
});

describe.each(Object.entries(GROUNDS))('on %s', (_, ground) => {
  const grid = createGrid({ width: 23, height: 17, ...ground });
  const path = createPath(
    [
      [2.2, 3.1, 5],
      [15.3, 5.4, 9],
      [9.1, 14.2, 2],
    ].map(([column, row, value]) => [...cellToMap(grid, column, row), value]),
    { crs: grid.crs, closed: true },
  );

  test('a corridor has each cell within reach, once', () => {
    const visited = [];
    visitCorridor(new EdgeIndex(edgesOf(path)), grid, 30_000, (cell, distance, value) => {
      visited.push([cell, Math.fround(distance)]);
      expect(value >= 2 && value <= 9).toBe(true);
    });
    const expected = [...distanceGrid(path, grid, { signed: false }).data.entries()].filter(
      ([, metres]) => metres <= 30_000,
    );
    expect(expected.length).toBeGreaterThan(30);
    expect(visited.sort(([a], [b]) => a - b)).toEqual(expected);
  });

  test('warping moves each cell by ground metres', () => {
    const dot = createPath([cellToMap(grid, 4, 6)], { crs: grid.crs });
    const displacement = {
      east: mapGrid(grid, (_, column) => (column === 0 ? NaN : 30)),
      north: mapGrid(grid, () => -40),
    };
    const { data } = distanceGrid(dot, grid, { displacement });
    expect(data[6 * 23 + 4]).toBeCloseTo(50, 2);
    expect(data[0]).toBeNaN();
  });
});

test('warping reads the field to the east and north, sign and all', () => {
  const ring = createPath(wander(4, 30), { closed: true });
  const grid = createGrid({ width: 40, height: 30 });
  const displacement = { east: mapGrid(grid, (_, column, row) => 3 * Math.sin(row)), north: mapGrid(grid, () => 2) };
  const moved = centres(grid).map(([x, y], cell) => signedDistance(ring, [x + displacement.east.data[cell], y + 2]));
  expect(Math.min(...moved)).toBeLessThan(0);
  expect(largestGap(distanceGrid(ring, grid, { displacement }).data, moved)).toBeLessThan(1e-5);
});

test('equals GEOS', (context) => {
  need(context, 'gdal');
  const [line, places] = [wander(5, 500), wander(6, 200)].map((points) => points.map(([x, y]) => [x + 5e5, y + 4e6]));
  const expected = python(
    `shape = lambda kind, points: ogr.CreateGeometryFromJson(json.dumps({'type': kind, 'coordinates': points}))
line = shape('LineString', given['line'])
answer = [line.Distance(shape('Point', place)) for place in given['places']]`,
    { line, places },
  );
  expect(largestGap(signedDistance(createPath(line), createPath(places)), expected)).toBeLessThan(1e-8);
});

test('bad input is named, and long work reports and stops', () => {
  const [path, grid] = [createPath(SQUARE, { crs: LON_LAT }), createGrid({ width: 2, height: 2 })];
  expect(() => distanceGrid(path, { ...grid, crs: UTM_31N })).toThrow('but the grid is in UTM');
  expect(() => distanceGrid(path, { width: 2, height: 2 })).toThrow('width, height and transform');
  expect(() => distanceGrid(path, { ...grid, width: 1e6, height: 1e6 })).toThrow(
    expect.objectContaining({ code: 'LIMIT_EXCEEDED' }),
  );
  expect(() => distanceGrid(path, grid, { displacement: grid })).toThrow('east, north or both');
  expect(() => distanceGrid(path, grid, { displacement: { east: createGrid({ width: 3, height: 2 }) } })).toThrow(
    'displacement.east must be 2 x 2',
  );
  expect(() => signedDistance(path, [1])).toThrow('point must be');
  expect(() => elevationNearPath(path, [1, 1])).toThrow('grade must be');
  expect(() => distanceGrid(path, grid, { signal: { aborted: true } })).toThrow('cancelled');
  const shares = [];
  expect(distanceGrid(path, grid, { out: grid, onProgress: (share) => shares.push(share) }).data).toBe(grid.data);
  expect(shares).toEqual([0.5, 1]);
});
