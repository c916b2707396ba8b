import { gridOf, largestGap, LON_LAT, MERCATOR } from '@terrain/fixtures';
import { blur, cellToMap, createGrid, crop, groundDistance, mapGrid } from '@terrain/grid';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import {
  combineBrushes,
  copyRegion,
  createBrush,
  createRegion,
  filterBrush,
  getSample,
  groundBrush,
  importPixels,
  invertBrush,
  modulateBrush,
  outputBrush,
  radialMask,
  regionFromGrid,
  regionToGrid,
  setSample,
  TerrainCanvas,
  uniformBrush,
} from '../index.js';

const adding = (sample) =>
  combineBrushes(groundBrush({ layers: Object.keys(sample) }), modulateBrush(uniformBrush(sample), radialMask()));
const raise = adding({ elevation: 10 });
const hole = modulateBrush(groundBrush({ layers: ['coverage'] }), invertBrush(radialMask({ inner: 0.5 })));
const BRUSHES = [
  raise,
  hole,
  invertBrush(hole),
  adding({ displacement: 1, texture: [10, 200, 30, 128] }),
  adding({ material: [[3, 200]] }),
  modulateBrush(uniformBrush({ elevation: 5, material: [[1, 255]], texture: [1, 2, 3, 255] }), radialMask()),
  modulateBrush(
    filterBrush((heights) => blur(heights, { radius: 2 })),
    radialMask(),
  ),
];
const plain = (side, options) => new TerrainCanvas(createGrid({ width: side, height: side }), options);
const rough = createGrid({
  width: 80,
  height: 70,
  data: (column, row) => ((column * row) % 11 === 3 ? NaN : 50 * Math.sin(column + row * row)),
});
const bytesOf = (canvas) =>
  canvas.layers
    .map((layer) => layer + Buffer.from(canvas.toRegion({ layers: [layer] }).layers[layer].buffer).toString('base64'))
    .join();

describe('a dab', () => {
  test.for([
    ['oblong cells', { cellSize: [10, 25] }, 1e-5],
    ['rotated cells', { transform: [500, 8, 6, 900, 6, -8] }, 1e-5],
    ['longitude and latitude', { cellSize: 0.0002, northWest: [179.995, 60], crs: LON_LAT }, 1e-3],
    ['Mercator', { cellSize: 20, northWest: [0, 8e6], crs: MERCATOR }, 1e-3],
  ])('is a cone in ground metres on %s', ([, place, tolerance]) => {
    const dem = createGrid({ width: 60, height: 50, ...place });
    const [canvas, at] = [new TerrainCanvas(dem), cellToMap(dem, 50.3, 8.6)];
    canvas.dab(raise, { at, radius: 170, strength: 0.5, angle: 20 });
    const cone = mapGrid(
      dem,
      (_, column, row) => 5 * Math.max(0, 1 - groundDistance(dem, at, cellToMap(dem, column, row)) / 170),
    );
    expect(largestGap(canvas.heights.data, cone.data)).toBeLessThan(tolerance);
  });

  test('visits the same cells and keeps the same bytes on 256² and 4096²', () => {
    const [small, large] = [256, 4096].map((side) => {
      const canvas = plain(side);
      const seen = [];
      const spy = filterBrush((heights) => (seen.push(heights.data.length), heights), { margin: 3 });
      const window = canvas.dab(combineBrushes(spy, uniformBrush({ elevation: 1 })), {
        at: [100.5, side - 100.5],
        radius: 40,
      });
      return { seen, window, bytes: canvas.undoBytes };
    });
    expect(small).toEqual({
      seen: [87 ** 2],
      window: { column: 60, row: 60, width: 81, height: 81 },
      bytes: 9 * 64 * 64 * 4,
    });
    expect(large).toEqual(small);
  });

  test('that paints nothing is no step of undo', () => {
    const canvas = plain(8);
    expect(canvas.dab(raise, { at: [-50, 4], radius: 3 })).toBeUndefined();
    expect(canvas.dab(raise, { at: [4, 4], radius: 3, strength: 0 })).toBeUndefined();
    expect(
      canvas.dab(
        outputBrush(raise, () => {}),
        { at: [4, 4], radius: 3 },
      ),
    ).toBeUndefined();
    expect(canvas.canUndo).toBe(false);
    expect(canvas.dab(raise, { at: [4, 4], radius: 1e200 })).toEqual({ column: 0, row: 0, width: 8, height: 8 });
  });

  test('mixes colour and material by its strength', () => {
    const canvas = plain(1);
    canvas.dab(uniformBrush({ texture: [255, 0, 0, 255], material: [[1, 255]] }), { at: [0.5, 0.5], radius: 1 });
    canvas.dab(uniformBrush({ texture: [0, 0, 255, 255], material: [[2, 255]] }), {
      at: [0.5, 0.5],
      radius: 1,
      strength: 0.2,
    });
    expect(getSample(canvas.toRegion(), 0, 0)).toMatchObject({
      texture: [204, 0, 51, 255],
      material: [
        [1, 204],
        [2, 51],
      ],
    });
  });
});

describe('any strokes', () => {
  const coordinate = fc.integer({ min: -100, max: 900 }).map((value) => value / 10);
  const strokes = fc.array(
    fc.record({
      brush: fc.constantFrom(...BRUSHES),
      points: fc.array(fc.tuple(coordinate, coordinate), { maxLength: 3 }),
      radius: fc.integer({ min: 3, max: 14 }),
      strength: fc.constantFrom(0.3, 1),
    }),
    { maxLength: 5 },
  );

  test('are undone and redone to the byte, change only the window reported, and leave voids and the input alone', () => {
    const original = rough.data.slice();
    fc.assert(
      fc.property(strokes, (list) => {
        const onChange = vi.fn();
        const canvas = new TerrainCanvas(rough, { onChange });
        const states = [bytesOf(canvas)];
        for (const { brush, ...options } of list) {
          const layers = ['elevation', 'displacement', 'texture', 'material', 'coverage'];
          const before = canvas.toRegion({ layers });
          const window = canvas.stroke(brush, options);
          if (!window) continue;
          expect(onChange.mock.lastCall[0].window).toEqual(window);
          copyRegion(canvas.toRegion({ window, layers }), before, window);
          const after = canvas.toRegion({ layers });
          for (const layer of layers) expect(largestGap(before.layers[layer], after.layers[layer])).toBe(0);
          states.push(bytesOf(canvas));
        }
        expect(
          canvas.heights.data.every((height, index) => Number.isNaN(height) === Number.isNaN(original[index])),
        ).toBe(true);
        for (const state of states.toReversed().slice(1)) expect(canvas.undo() && bytesOf(canvas) === state).toBe(true);
        expect(canvas.undo()).toBeUndefined();
        for (const state of states.slice(1)) expect(canvas.redo() && bytesOf(canvas) === state).toBe(true);
        expect(canvas.canRedo).toBe(false);
      }),
      { numRuns: 40 },
    );
    expect(rough.data).toEqual(original);
  });
});

describe('a stroke', () => {
  test('spaces its dabs evenly round corners, however the pointer divides it', () => {
    const [dabbed, whole, piecemeal] = [plain(40), plain(40), plain(40)];
    for (const at of [
      [5, 5],
      [11, 5],
      [17, 5],
      [20, 8],
      [20, 14],
      [20, 20],
    ])
      dabbed.dab(raise, { at, radius: 4 });
    whole.stroke(raise, {
      points: [
        [5, 5],
        [20, 5],
        [20, 20],
      ],
      radius: 4,
      spacing: 6,
    });
    const stroke = piecemeal.beginStroke(raise, { radius: 4, spacing: 6 });
    const point = [5, 5];
    for (let step = 0; step <= 60; step++) {
      stroke.moveTo(point);
      stroke.moveTo(point);
      point[step < 30 ? 0 : 1] += 0.5;
    }
    expect(stroke.end()).toEqual(whole.undo());
    whole.redo();
    for (const canvas of [whole, piecemeal])
      expect(largestGap(canvas.heights.data, dabbed.heights.data)).toBeLessThan(1e-5);
  });

  test('goes the short way across the antimeridian', () => {
    const canvas = new TerrainCanvas(
      createGrid({ width: 40, height: 5, cellSize: 0.01, northWest: [179.8, 0.025], crs: LON_LAT }),
    );
    canvas.stroke(raise, {
      points: [
        [179.9, 0],
        [-179.9, 0],
      ],
      radius: 2000,
    });
    expect(Math.min(...canvas.heights.data.subarray(2 * 40 + 10, 2 * 40 + 30))).toBeGreaterThan(10);
  });

  test('that throws, is aborted or is cancelled leaves the canvas and its history as they were', () => {
    const onChange = vi.fn();
    const canvas = new TerrainCanvas(rough, { onChange });
    canvas.dab(raise, { at: [9, 9], radius: 5 });
    canvas.undo();
    const [before, line] = [
      bytesOf(canvas),
      {
        points: [
          [5, 5],
          [70, 60],
        ],
        radius: 8,
      },
    ];
    let calls = 0;
    const failing = createBrush({
      outputLayers: ['elevation', 'texture'],
      compute: ({ layers }) => layers.elevation.fill(++calls % 4 ? 1 : NaN),
    });
    const signal = { aborted: false };
    const moves = (brush) => {
      const stroke = canvas.beginStroke(brush, line);
      line.points.forEach((point) => stroke.moveTo(point));
      return stroke;
    };
    for (const attempt of [
      () => expect(() => canvas.stroke(failing, line)).toThrow(/gave NaN/),
      () => expect(() => moves(failing)).toThrow(/gave NaN/),
      () =>
        expect(() =>
          canvas.stroke(raise, { ...line, signal, onProgress: (share) => (signal.aborted = share > 0.5) }),
        ).toThrow(expect.objectContaining({ code: 'ABORTED' })),
      () => moves(hole).cancel(),
    ]) {
      onChange.mockClear();
      attempt();
      expect([bytesOf(canvas) === before, canvas.canUndo, canvas.canRedo, onChange.mock.calls.length > 0]).toEqual([
        true,
        false,
        true,
        true,
      ]);
    }
  });

  test('that is left open ends at the next change', () => {
    const canvas = plain(9);
    const stroke = canvas.beginStroke(raise, { radius: 3 });
    stroke.dab([4.5, 4.5]);
    stroke.dab([4.5, 4.5], { strength: 0.5 });
    expect([canvas.heights.data[40], canvas.canUndo, stroke.isOpen]).toEqual([15, true, true]);
    canvas.undo();
    expect([canvas.heights.data[40], canvas.canRedo, stroke.isOpen, stroke.end()]).toEqual([0, true, false, undefined]);
    expect(() => stroke.moveTo([1, 1])).toThrow(/has ended/);
  });

  test.for([
    [raise, { points: [[1, 1]] }, /radius must be/],
    [raise, { points: [1, 1], radius: 2 }, /a point/],
    [raise, { points: [[1, 1]], radius: 2, strength: 50 }, /from 0 to 1/],
    [
      raise,
      {
        points: [
          [1, 1],
          [5e5, 4e6],
        ],
        radius: 2,
      },
      /map coordinates/,
    ],
    [radialMask(), { points: [[1, 1]], radius: 2 }, /mask alone/],
  ])('is refused with a reason: %#', ([brush, options, message]) =>
    expect(() => plain(4).stroke(brush, options)).toThrow(message),
  );
});

test('the history forgets its oldest steps to stay within its budget', () => {
  const tile = 64 * 64 * 4;
  const canvas = plain(128, { undoBudget: 2.5 * tile });
  for (let count = 0; count < 5; count++) canvas.dab(raise, { at: [0.5, 127.5], radius: 5 });
  expect(canvas.undoBytes).toBe(2 * tile);
  while (canvas.undo());
  expect(canvas.heights.data[0]).toBe(30);
  canvas.beginStroke(raise, { radius: 200 }).dab([64, 64]);
  canvas.undo();
  expect(canvas.heights.data[0]).toBe(30);
  canvas.dab(raise, { at: [64, 64], radius: 200 });
  expect([canvas.canUndo, canvas.canRedo, canvas.undoBytes]).toEqual([false, false, 0]);
});

test('the ground under a hole is sculpted, saved and brought back', () => {
  const [canvas, dab] = [plain(9), { at: [4.5, 4.5], radius: 4 }];
  canvas.dab(hole, dab);
  canvas.dab(raise, dab);
  expect([canvas.heights.data[40], canvas.toGrid().data[40], getSample(canvas.toRegion(), 4, 4).coverage]).toEqual([
    10,
    NaN,
    0,
  ]);
  const reopened = new TerrainCanvas(canvas.toRegion({ layers: ['elevation'] }));
  reopened.paste(canvas.toRegion({ layers: ['coverage'] }));
  expect(reopened.toRegion()).toEqual(canvas.toRegion());
  reopened.dab(invertBrush(hole), dab);
  expect(reopened.toGrid().data[40]).toBe(10);
});

test('a region with partial coverage passes through a canvas', () => {
  const region = createRegion({ width: 3, height: 1, verticalRange: { min: 0, max: 9 } });
  const sample = {
    elevation: 7,
    displacement: 1,
    texture: [255, 0, 0, 200],
    material: [
      [4, 100],
      [2, 20],
    ],
  };
  [1, 0.5, 0].forEach((coverage, column) => setSample(region, column, 0, { ...sample, coverage }));
  expect(new TerrainCanvas(region).toRegion()).toEqual(region);
  expect([...new TerrainCanvas(region).heights.data]).toEqual([7, 7, NaN]);
});

test('paste puts a grid at its place on the map, fills voids, and is undone', () => {
  const canvas = new TerrainCanvas(gridOf([[1, NaN, 3, 4]]));
  const patch = crop(gridOf([[0, 20, NaN, 40, 50]]), { column: 1, row: 0, width: 4, height: 1 });
  expect(canvas.paste(patch)).toEqual({ column: 1, row: 0, width: 3, height: 1 });
  expect([...canvas.heights.data]).toEqual([1, 20, 3, 40]);
  canvas.undo();
  expect([...canvas.heights.data]).toEqual([1, NaN, 3, 4]);
  expect(() => canvas.paste(gridOf([[1]], { cellSize: 2 }))).toThrow(/not on the cells/);
});

describe.for([
  ['region', (region) => region, (region) => region],
  ['canvas', (region) => new TerrainCanvas(region), (canvas) => canvas.toRegion()],
])('importPixels into a %s', ([, open, read]) => {
  const heightsOf = (target) => [...regionToGrid(read(target)).data];

  test('turns the picture, ties its corner, and scales it to the vertical range', () => {
    const target = open(
      regionFromGrid(
        gridOf([
          [1, 1, 1],
          [1, NaN, 1],
          [1, 1, 1],
        ]),
        { verticalRange: { min: -100, max: 400 } },
      ),
    );
    const image = { width: 3, height: 2, data: Uint16Array.of(0, 13107, 5, 65535, 9, 5), nodata: 9 };
    expect(importPixels(target, image, { symmetry: 'transpose', column: 1, row: 1 })).toEqual({
      column: 1,
      row: 1,
      width: 2,
      height: 2,
    });
    expect(heightsOf(target)).toEqual([1, 1, 1, 1, -100, 400, 1, 0, 1]);
    importPixels(target, gridOf([[15]]), { heightRange: { min: 0, max: 8 }, pixelRange: { min: 10, max: 20 } });
    expect(heightsOf(target)[0]).toBe(4);
  });

  test('takes colours, materials and holes, which leave heights and voids alone', () => {
    const target = open(regionFromGrid(gridOf([[5, NaN]])));
    const image = { width: 2, height: 1, data: Uint8ClampedArray.of(200, 0, 55, 255, 9, 9, 9, 255) };
    importPixels(target, image);
    importPixels(target, image, { materials: [7, 8, 9] });
    expect(getSample(read(target), 0, 0)).toEqual({
      elevation: 5,
      texture: [200, 0, 55, 255],
      material: [
        [7, 200],
        [9, 55],
      ],
      coverage: 1,
    });
    importPixels(target, image, { layer: 'material' });
    expect(getSample(read(target), 0, 0).material.map(([id]) => id)).toEqual([3, 0, 2]);
    importPixels(target, gridOf([[0.5, 1]]), { layer: 'coverage' });
    expect([...heightsOf(target), ...read(target).layers.coverage]).toEqual([5, NaN, 0.5, 0]);
  });

  test('refuses a picture that is malformed or misses', () => {
    const target = open(createRegion({ width: 2, height: 2 }));
    expect(() => importPixels(target, { width: 1, height: 1, data: new Uint8Array(3) })).toThrow(/4 RGBA bytes/);
    expect(() => importPixels(target, gridOf([[1]]), { column: 2 })).toThrow(/miss the 2 x 2/);
    expect(() => importPixels(target, gridOf([[1]]), { materials: [300] })).toThrow(/material id/);
  });
});
