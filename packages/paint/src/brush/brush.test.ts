import { gridOf, largestGap } from '@terrain/fixtures';
import { createGrid, mapGrid } from '@terrain/grid';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import {
  averageBrush,
  combineBrushes,
  computeBrush,
  copyBrush,
  createBrush,
  createBrushBuffer,
  createRegion,
  filterBrush,
  getSample,
  groundBrush,
  imageBrush,
  invertBrush,
  modulateBrush,
  outputBrush,
  radialMask,
  regionFromGrid,
  regionToGrid,
  setSample,
  sourceBrush,
  uniformBrush,
} from '../index.js';

const compute = (brush, options) => computeBrush(brush, createBrushBuffer(brush, options));
const heightsOf = (brush, options) => [...regionToGrid(compute(brush, options)).data];
const one = (brush) => getSample(compute(brush, { width: 1, height: 1 }), 0, 0);
const combined = (base, detail) => combineBrushes(uniformBrush(base), uniformBrush(detail));

describe('radialMask', () => {
  test('follows its formula at any size, power, inner radius and shape', () => {
    const choices = fc.record({
      size: fc.integer({ min: 2, max: 20 }),
      power: fc.constantFrom(0, 0.5, 1, 3),
      inner: fc.constantFrom(0, 0.3),
      shape: fc.constantFrom(0.5, 1, 2, 7),
    });
    fc.assert(
      fc.property(choices, ({ size, ...falloff }) => {
        const { power, inner, shape } = falloff;
        const half = size >> 1;
        const { data } = createGrid({
          width: size,
          height: size,
          data: (x, y) => {
            const length = (Math.abs(x - half) ** shape + Math.abs(y - half) ** shape) ** (1 / shape);
            const value = Math.min(1, Math.max(0, half - length) / half / (1 - inner));
            return power === 0 ? 6 * value ** 5 - 15 * value ** 4 + 10 * value ** 3 : value ** power;
          },
        });
        expect(largestGap(computeBrush(radialMask({ size, ...falloff })).layers.coverage, data)).toBeLessThan(1e-6);
        if (size % 2)
          expect(
            largestGap(compute(radialMask(falloff), { width: size, height: size }).layers.coverage, data),
          ).toBeLessThan(1e-6);
      }),
    );
  });

  test('has a hard edge at inner 1, and a single solid sample at size 1', () => {
    expect([...compute(radialMask({ inner: 1 }), { width: 5, height: 1 }).layers.coverage]).toEqual([0, 1, 1, 1, 0]);
    expect([...computeBrush(radialMask({ size: 1 })).layers.coverage]).toEqual([1]);
  });
});

describe('composition', () => {
  test('a combination keeps the coverage of its base, and adds heights', () => {
    const brush = combined({ elevation: 100, coverage: 0.5 }, { elevation: 8, displacement: 4, coverage: 0.25 });
    expect(one(brush)).toEqual({ elevation: 102, displacement: 1, coverage: 0.5 });
    expect(one(invertBrush(brush))).toEqual({ elevation: 98, displacement: -1, coverage: 0.5 });
    expect(one(invertBrush(invertBrush(brush)))).toEqual(one(brush));
    expect(one(invertBrush(modulateBrush(brush, 0.5)))).toEqual({ elevation: 98, displacement: -1, coverage: 0.25 });
  });

  test('texture is laid over, or rubbed out', () => {
    const brush = combined({ texture: [255, 0, 0, 255] }, { texture: [0, 0, 255, 51] });
    expect(one(brush).texture).toEqual([204, 0, 51, 255]);
    expect(one(invertBrush(brush)).texture).toEqual([255, 0, 0, 204]);
  });

  test('material mixes in by its weight, replaces at full weight, and gives way when removed', () => {
    const base = {
      material: [
        [1, 155],
        [2, 100],
      ],
    };
    expect(one(combined(base, { material: [[7, 255]] })).material).toEqual([[7, 255]]);
    expect(one(combined(base, { material: [[7, 51]] })).material).toEqual([
      [1, 124],
      [2, 80],
      [7, 51],
    ]);
    expect(one(invertBrush(combined(base, { material: [[2, 51]] }))).material).toEqual([
      [1, 175],
      [2, 80],
    ]);
    expect(one(invertBrush(combined({ material: [[2, 255]] }, { material: [[2, 51]] }))).material).toEqual([[2, 204]]);
    expect(compute(modulateBrush(uniformBrush(base), 0.2), { width: 1, height: 1 }).layers.material).toEqual(
      Uint8Array.of(1, 2, 0, 0, 31, 20, 0, 0),
    );
  });

  test('an average weighs by coverage', () => {
    const region = createRegion({ width: 3, height: 1 });
    setSample(region, 0, 0, { elevation: 10, texture: [200, 0, 0, 255], material: [[1, 255]] });
    setSample(region, 1, 0, { elevation: 60, texture: [0, 0, 255, 255], material: [[2, 255]], coverage: 0.25 });
    setSample(region, 2, 0, { elevation: NaN });
    expect(getSample(computeBrush(averageBrush(copyBrush(region))), 2, 0)).toEqual({
      elevation: 20,
      texture: [160, 0, 51, 255],
      material: [
        [1, 204],
        [2, 51],
      ],
      coverage: 1,
    });
    expect(
      getSample(computeBrush(averageBrush(copyBrush(region, { layers: ['coverage'] }))), 0, 0).coverage,
    ).toBeCloseTo(1.25 / 3);
    expect(heightsOf(averageBrush(groundBrush()), { terrain: gridOf([[NaN]]) })).toEqual([NaN]);
  });

  test('masks multiply and invert', () => {
    expect(one(invertBrush(modulateBrush(uniformBrush({ coverage: 0.5 }), 0.5))).coverage).toBe(0.75);
  });

  test('a brush takes its layers, size and invariance from its parts', () => {
    const paint = modulateBrush(uniformBrush({ material: [[1, 9]] }), radialMask({ size: 5 }));
    expect(paint).toMatchObject({
      inputLayers: [],
      outputLayers: ['material', 'coverage'],
      size: { width: 5, height: 5 },
      invariant: true,
    });
    expect(combineBrushes(groundBrush(), paint)).toMatchObject({
      inputLayers: ['elevation'],
      outputLayers: ['elevation', 'material'],
      invariant: false,
    });
  });
});

describe('inputs and outputs', () => {
  const stamp = gridOf([
    [1, 2, 3],
    [4, NaN, 6],
  ]);

  test('a stamp is exact at its own size, and is stretched and turned clockwise to fit a dab', () => {
    expect(heightsOf(copyBrush(stamp))).toEqual([...stamp.data]);
    const turned = heightsOf(
      copyBrush(
        gridOf([
          [1, 2],
          [3, 4],
        ]),
      ),
      { width: 9, height: 9, at: [4.5, 4.5], radius: 1, angle: 90 },
    );
    expect(largestGap(turned, [3, 2, 1, 3.5, 2.5, 1.5, 4, 3, 2])).toBeLessThan(1e-6);
  });

  test('a picture is heights, a mask or materials', () => {
    const greys = { width: 2, height: 1, data: Uint8Array.of(51, 255) };
    expect(heightsOf(imageBrush(greys, { heightRange: { min: 0, max: 10 } }))).toEqual([2, 10]);
    expect(computeBrush(imageBrush(greys, { layer: 'coverage' })).layers).toEqual({
      coverage: Float32Array.of(0.2, 1),
    });
    expect(one(imageBrush({ width: 1, height: 1, data: Uint8Array.of(51) }, { materials: [4] })).material).toEqual([
      [4, 51],
    ]);
  });

  test('a source is read by place on the map, and ends at its edge', () => {
    const row = gridOf([[1, 2, 3]]);
    expect(heightsOf(sourceBrush(row), { width: 4, height: 1 })).toEqual([1, 2, 3, NaN]);
    expect(heightsOf(sourceBrush(row, { offset: [-1.25, 0] }), { width: 4, height: 1 })).toEqual([NaN, 1, 1.75, 2.75]);
  });

  test('a filter sees its margin as far as the terrain goes, and its inverse reverses the change', () => {
    const terrain = createGrid({ width: 20, height: 20, cellSize: [10, 5], data: 7 });
    const filter = vi.fn((heights) =>
      mapGrid(heights, (height, column) => (column === 1 ? NaN : height + 1), { out: heights }),
    );
    const brush = filterBrush(filter, { margin: 20 });
    const dab = { terrain, at: [15, 52.5], radius: 10 };
    expect(heightsOf(brush, dab).slice(0, 3)).toEqual([8, NaN, 8]);
    expect(filter.mock.calls[0][0]).toMatchObject({ width: 5, height: 13, transform: [0, 10, 0, 85, 0, -5] });
    expect(heightsOf(invertBrush(brush), dab).slice(0, 3)).toEqual([6, NaN, 6]);
  });

  test('an output brush lays samples over a region at their place, or hands them on', () => {
    const target = regionFromGrid(gridOf([[10, 10, NaN, 10]]));
    const paint = uniformBrush({ elevation: 20, coverage: 0.5 });
    const dab = { width: 6, height: 1, at: [3, 0.5], radius: 1.5 };
    expect(compute(outputBrush(paint, target), dab).layers).toEqual({});
    expect([...regionToGrid(target).data, ...target.layers.coverage]).toEqual([10, 15, 20, 15, 1, 1, 0.5, 1]);
    const receive = vi.fn();
    compute(outputBrush(paint, receive), dab);
    expect(receive.mock.calls[0][0]).toEqual(compute(paint, dab));
  });
});

describe('createBrush', () => {
  test('shares slopes and normals, which are right up to the rim', () => {
    const terrain = createGrid({ width: 9, height: 9, cellSize: 2, data: (column) => column ** 2 });
    const seen = [];
    const part = createBrush({
      inputLayers: ['elevation'],
      outputLayers: ['coverage'],
      compute: (_, buffer) => seen.push([buffer.slopes(), buffer.normals()]),
    });
    compute(modulateBrush(part, part), { terrain, at: [5, 9], radius: 2 });
    const [[slopes, normals], second] = seen;
    expect(second[0]).toBe(slopes);
    expect(second[1]).toBe(normals);
    expect(
      largestGap(
        slopes.data.slice(0, 3),
        [1, 2, 3].map((rise) => (Math.atan(rise) * 180) / Math.PI),
      ),
    ).toBeLessThan(1e-4);
    expect(
      largestGap(
        normals.map(({ data }) => data[0]),
        [-Math.SQRT1_2, 0, Math.SQRT1_2],
      ),
    ).toBeLessThan(1e-6);
  });

  test('caches an invariant brush until it is flushed', () => {
    const fill = vi.fn(({ layers }) => layers.elevation.fill(3));
    const brush = modulateBrush(createBrush({ outputLayers: ['elevation'], invariant: true, compute: fill }), 1);
    const callsAfter = (width) => {
      expect(heightsOf(brush, { width, height: 1 })).toEqual(Array(width).fill(3));
      return fill.mock.calls.length;
    };
    expect([callsAfter(2), callsAfter(2), callsAfter(3)]).toEqual([1, 1, 2]);
    brush.flush();
    expect(callsAfter(3)).toBe(3);
  });

  test.for([
    [
      () => one(createBrush({ outputLayers: ['coverage'], compute: (_, buffer) => buffer.slopes() })),
      /inputLayers of a brush that reads elevation/,
    ],
    [
      () =>
        one(
          createBrush({ outputLayers: ['coverage'], compute: (samples) => setSample(samples, 0, 0, { elevation: 1 }) }),
        ),
      /writes elevation/,
    ],
    [
      () => one(createBrush({ outputLayers: ['coverage'], compute: ({ layers }) => layers.coverage.fill(2) })),
      /gave 2 for the coverage/,
    ],
    [
      () => createBrush({ inputLayers: ['elevation'], outputLayers: [], invariant: true, compute() {} }),
      /empty for a fixed or invariant/,
    ],
    [() => one(filterBrush(() => gridOf([[1, 2]]))), /returned 2 x 1/],
    [() => one(filterBrush(async (heights) => heights)), /Await/],
    [() => modulateBrush(groundBrush(), radialMask), /Call it first/],
    [() => combineBrushes(groundBrush(), radialMask()), /modulateBrush/],
    [() => invertBrush(modulateBrush(uniformBrush({ elevation: 120 }), radialMask())), /no opposite/],
    [() => computeBrush(radialMask()), /width and height/],
    [() => uniformBrush({}), /at least one/],
    [() => compute(radialMask(), { width: 3, height: 3, at: [50, 50], radius: 2 }), /covers no cell/],
  ])('a slip gets a clear error: %#', ([call, message]) => expect(call).toThrow(message));
});
