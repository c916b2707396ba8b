// Tiles against the whole grid, for every row of the table that can be tiled. A new row needs nothing here.
import { freePort, LON_LAT, MERCATOR, need, scratchFolder, startRedis, UTM_31N } from '@terrain/fixtures';
import { utm, WGS84 } from '@terrain/georef';
import { cellToMap, createGrid, createRandom, crop, TerrainError } from '@terrain/grid';
import { describe, expect, onTestFinished, test } from 'vitest';
import { bullmqExecutor, startWorker } from '../bullmq.js';
import { operations, runOperation } from '../index.js';
import { runTiled, tilingObstacle } from '../node.js';

const random = createRandom(5);
const hills = (column, row) => 40 + 25 * Math.sin(column / 4) * Math.cos(row / 5) + random.between(0, 9);
const isVoid = (column, row) => (7 * column + 11 * row) % 53 === 5 || Math.hypot(column - 38, row - 20) < 4;
const make = (ground, width = 61, height = 47) =>
  createGrid({ width, height, data: (column, row) => (isVoid(column, row) ? NaN : hills(column, row)), ...ground });

// Cells of about 10 m, whose sizes and corners are no round numbers in binary.
const GROUNDS = {
  'longitude/latitude': make({ crs: LON_LAT, cellSize: [1 / 5400, 1 / 10800], northWest: [10.1, 61.3] }),
  projected: make({ crs: UTM_31N, cellSize: [9.7, 11.3], northWest: [400000.1, 4700000.7] }),
};

async function inTiles(input, options) {
  let result;
  await runTiled(input, async (source) => (result = await source.read()), options);
  return result;
}

function expectSame(tiled, whole, label) {
  const { width, height, transform, crs, nodata, data } = whole;
  expect({ ...tiled, data: tiled.data.constructor }, label).toEqual({
    width,
    height,
    transform,
    crs,
    nodata,
    data: data.constructor,
  });
  expect(
    data.filter((value, cell) => !Object.is(value, tiled.data[cell])),
    label,
  ).toHaveLength(0);
}

function settingsOf({ options }, grid) {
  const second = { ...grid, data: grid.data.map((_, at) => (at % 7) / 8) };
  const valuesOf = (spec) =>
    ({
      number: [spec.example ?? spec.default + 1],
      numbers: [spec.example],
      choice: spec.choices?.filter((choice) => choice !== spec.default),
      boolean: [!spec.default],
      point: [cellToMap(grid, 20.3, 18.6)],
      grid: [spec.geometryOnly ? crop(second, { column: -3, row: 5, width: 50, height: 30 }) : second],
      'grid-or-number': [second, 0.25],
      crs: [grid.crs === LON_LAT ? utm(32) : WGS84],
    })[spec.kind] ?? [];
  const specs = Object.entries(options);
  const needed = Object.fromEntries(
    specs.filter(([, spec]) => spec.required).map(([name, spec]) => [name, valuesOf(spec)[0]]),
  );
  return [needed, ...specs.flatMap(([name, spec]) => valuesOf(spec).map((value) => ({ ...needed, [name]: value })))];
}

const canBeTiled = (operation, grid) =>
  settingsOf(operation, grid).filter((options) => {
    try {
      const step = { operation: operation.name, options };
      return !tilingObstacle(grid, step) && runOperation(grid, step);
    } catch (error) {
      if (error instanceof TerrainError) return false;
      throw error;
    }
  });

describe.each(Object.entries(GROUNDS))('%s', (_, grid) => {
  const cases = operations
    .map((operation) => [operation.name, canBeTiled(operation, grid)])
    .filter(([, settings]) => settings.length > 0);

  function expectLikeWhole(tiled, step, setting) {
    const whole = runOperation(grid, step);
    if (step.options.unit !== 'square-metres') expectSame(tiled, whole, `${step.operation}, setting ${setting}`);
    // Areas are added in another order.
    else expect(whole.data.filter((area, cell) => Math.abs(tiled.data[cell] / area - 1) > 1e-12)).toHaveLength(0);
  }

  test('most of the table can be tiled', () => expect(cases.length).toBeGreaterThan(50));

  test.each(cases)('%s is the same bit for bit', async (operation, settings) => {
    for (const [index, options] of settings.entries()) {
      const tiled = await inTiles(grid, { operation, options, tileSize: operation === 'warp' ? 37 : 19 + (index % 9) });
      expectLikeWhole(tiled, { operation, options }, index);
    }
  });

  test("and so it is through Redis, on a worker's threads", async (context) => {
    need(context, 'redis');
    const [path, port] = [scratchFolder(), await freePort()];
    await startRedis(port, path());
    const cluster = { redis: `redis://127.0.0.1:${port}`, folder: path() };
    const worker = await startWorker({ ...cluster, threads: 2 });
    onTestFinished(() => worker.close());
    const check = async ([operation, settings]) => {
      const step = { operation, options: settings.at(-1) };
      const place = { executor: bullmqExecutor(cluster), workFolder: path(operation), tileSize: 37 };
      expectLikeWhole(await inTiles(grid, { ...step, ...place }), step, settings.length - 1);
    };
    await Promise.all(cases.map(check));
  });
});

test.each([1, 2, 7, 60, 61, 1000])('a chain is the same at a tile size of %d', async (tileSize) => {
  const grid = crop(GROUNDS['longitude/latitude'], { column: 0, row: 0, width: tileSize < 7 ? 9 : 61, height: 12 });
  const steps = ['blur', 'fill-depressions', 'focal-max', 'slope', 'ridge-mask'];
  const whole = steps.reduce((result, operation) => runOperation(result, { operation }), grid);
  expectSame(await inTiles(grid, { steps, tileSize }), whole);
});

test.each([
  ['longitude/latitude', { crs: LON_LAT, cellSize: [0.3, 0.7], northWest: [10.1, 85.3] }],
  ['Mercator', { crs: MERCATOR, cellSize: 70001, northWest: [0.1, 14e6] }],
  ['rotated cells', { transform: [0.1, 16000, 18000, 0.3, 12000, -24000] }],
])('windows in metres, which vary by row over a continent: %s', async (_, ground) => {
  const grid = make(ground);
  for (const operation of ['blur', 'focal-mean', 'geomorphons', 'peakedness', 'jut', 'relief-steepness', 'sky-view']) {
    const step = { operation, options: { radius: 50000 } };
    if (!tilingObstacle(grid, step))
      expectSame(await inTiles(grid, { ...step, tileSize: 13 }), runOperation(grid, step), operation);
  }
});

test.each([
  ['jut', { radius: 420 }],
  ['relief-steepness', { radius: 420 }],
  ['geomorphons', { radius: 300 }],
  ['blur', { radius: 120 }],
  ['local-deviation', { radius: 200 }],
])('%s far round each cell', async (operation, options) => {
  const grid = make({ crs: LON_LAT, cellSize: [1 / 5400, 1 / 10800], northWest: [10.1, 61.3] }, 170, 150);
  expectSame(await inTiles(grid, { operation, options, tileSize: 59 }), runOperation(grid, { operation, options }));
});

test('a wide blur, whose sums run along the row, is within one step of Float32', async () => {
  const grid = make({ cellSize: 10 }, 300, 200);
  const step = { operation: 'blur', options: { radius: 250 } };
  const [tiled, whole] = [await inTiles(grid, { ...step, tileSize: 70 }), runOperation(grid, step)];
  expect(whole.data.filter((value, cell) => Math.abs(tiled.data[cell] / value - 1) > 2 ** -23)).toHaveLength(0);
  expect(tiled.data.map(Number.isNaN)).toEqual(whole.data.map(Number.isNaN));
});

test.each(['nearest', 'bilinear', 'bicubic', 'average'])(
  'warp by %s round a pole and over the antimeridian',
  async (method) => {
    const globe = make({ crs: WGS84, cellSize: 2, northWest: [-180, 90] }, 180, 90);
    const heights = { ...globe, data: Int16Array.from(globe.data, (value) => value || -1), nodata: -1 };
    const crs = await (await import('@terrain/georef')).loadCrs('+proj=stere +lat_0=90 +datum=WGS84');
    const like = createGrid({ width: 90, height: 80, crs, cellSize: 150000, northWest: [-6e6, 7e6] });
    for (const options of [
      { like, method },
      { width: 31, method },
      { width: 400, height: 70, method },
    ]) {
      const step = { operation: 'warp', options };
      expectSame(await inTiles(heights, { ...step, tileSize: 29 }), runOperation(heights, step));
    }
  },
);
