import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { BUNDLED_DEM, dataFile, gdalRead, need, REAL_DEMS, run, scratchFolder } from '@terrain/fixtures';
import { crop, gridBounds, gridSource } from '@terrain/grid';
import { readGridFile, writeGridFile } from '@terrain/io/node';
import { openStore } from '@terrain/store-sqlite';
import { expect, test } from 'vitest';
import { runOperation } from '../index.js';
import { inProcessExecutor, runTiled, threadExecutor } from '../node.js';
import { loadOptional } from './optional.js';

const dem = await readGridFile(BUNDLED_DEM);
const slope = runOperation(dem, { operation: 'slope' });
const stored = (path) => readGridFile(path, { cellType: 'stored' });
const bytesOf = ({ data }) => Buffer.from(data.buffer, data.byteOffset, data.byteLength);
const differing = (a, b) =>
  a.data.reduce(
    (count, value, cell) => count + !Object.is(value, b.data[cell]),
    Math.abs(a.data.length - b.data.length),
  );

/** Options that cancel a run once it has come so far. */
function stoppingAt(share) {
  const signal = { aborted: false };
  return { signal, onProgress: (done) => (signal.aborted = done >= share) };
}

test.for([
  [100, 'deflate'],
  [128, 'lzw'],
  [512, 'none'],
])('GDAL reads the BigTIFF that tiles of %d make', async ([tileSize, compression], context) => {
  need(context, 'gdal');
  const path = scratchFolder();
  const shares = [];
  const onProgress = (share) => shares.push(share);
  const result = await runTiled(BUNDLED_DEM, path('slope.tif'), {
    operation: 'slope',
    tileSize,
    compression,
    onProgress,
  });
  expect(result).toMatchObject({ width: 403, height: 344, cellType: 'float32', resumedCount: 0 });
  expect(readdirSync(path())).toEqual(['slope.tif']);
  expect(readFileSync(path('slope.tif'))[2]).toBe(43);
  const read = gdalRead(path('slope.tif'));
  expect(differing(read, slope)).toBe(0);
  expect(read.transform).toEqual(dem.transform);
  expect([shares, shares.at(-1)]).toEqual([shares.toSorted((a, b) => a - b), 1]);
});

test('threads write the same bytes as one process, through every kind of stage', async () => {
  const path = scratchFolder();
  const warp = { operation: 'warp', options: { crs: 32616 } };
  const steps = [
    warp,
    { operation: 'add-fbm', options: { amplitude: 3 } },
    'depression-depth',
    'blur',
    'flow-accumulation',
  ];
  await runTiled(BUNDLED_DEM, path('one.tif'), { steps, tileSize: 128, executor: inProcessExecutor() });
  await runTiled(BUNDLED_DEM, path('two.tif'), { steps, tileSize: 128, executor: threadExecutor({ threads: 2 }) });
  expect(readFileSync(path('two.tif')).equals(readFileSync(path('one.tif')))).toBe(true);
  expect((await stored(path('two.tif'))).data).toBeInstanceOf(Float64Array);
});

test.for(REAL_DEMS)('%s fills as the whole does, and all of its water arrives', async (name, context) => {
  need(context, 'data');
  const path = scratchFolder();
  const window = { column: 0, row: 0, width: 400, height: 400 };
  const real = crop(await readGridFile(dataFile(name)), window);
  await runTiled(real, path('filled.tif'), { operation: 'fill-depressions', tileSize: 128, compression: 'none' });
  expect(differing(await stored(path('filled.tif')), runOperation(real, { operation: 'fill-depressions' }))).toBe(0);
  await runTiled(real, path('flow.tif'), { operation: 'flow-accumulation', tileSize: 128, compression: 'none' });
  const directions = runOperation(real, { operation: 'flow-directions' }).data;
  const drained = (await stored(path('flow.tif'))).data.reduce(
    (sum, count, cell) => sum + (directions[cell] === 8 ? count : 0),
    0,
  );
  expect(drained).toBe(real.data.filter(Number.isFinite).length);
});

test('a folder of tiles is one raster, with voids where none lies', async () => {
  const path = scratchFolder();
  mkdirSync(path('tiles'));
  const part = (column, row) => crop(dem, { column, row, width: column ? 203 : 200, height: 172 });
  for (const [name, grid] of Object.entries({ a: part(0, 0), b: part(200, 0), c: part(0, 172) }))
    await writeGridFile(path(`tiles/${name}.tif`), grid);
  writeFileSync(path('tiles/README.txt'), 'Three tiles of four.');
  const warnings = [];
  await runTiled(path('tiles'), path('out.tif'), {
    operation: 'slope',
    tileSize: 256,
    onWarning: (each) => warnings.push(each.message),
  });
  const holed = { ...dem, data: dem.data.map((value, cell) => (cell % 403 >= 200 && cell >= 172 * 403 ? NaN : value)) };
  expect(differing(await stored(path('out.tif')), runOperation(holed, { operation: 'slope' }))).toBe(0);
  expect(warnings).toEqual([expect.stringContaining('README.txt')]);

  writeFileSync(path('tiles/d.tif'), '<html>Not found</html>');
  await expect(runTiled(path('tiles'), path('more.tif'), { operation: 'slope' })).rejects.toThrow(/d\.tif/);
});

test('from a layer of a store to another, with a second grid by its path', async () => {
  const path = scratchFolder();
  await runTiled(
    BUNDLED_DEM,
    { path: path('store.gpkg'), layer: 'filled' },
    { operation: 'fill-depressions', tileSize: 150 },
  );
  const options = { operation: 'subtract', options: { other: BUNDLED_DEM }, tileSize: 256 };
  const [from, to] = ['filled', 'depth'].map((layer) => ({ path: path('store.gpkg'), layer }));
  await runTiled(from, to, options);
  await expect(runTiled(from, to, options)).rejects.toMatchObject({ code: 'ALREADY_EXISTS' });
  const store = await openStore(path('store.gpkg'));
  const depth = await (await store.openLayer('depth')).read().finally(() => store.close());
  expect(differing(depth, runOperation(dem, { operation: 'depression-depth' }))).toBe(0);
  expect(readdirSync(path())).toEqual(['store.gpkg']);
});

test('bounds take a part, and other formats are written too', async () => {
  const path = scratchFolder();
  const part = crop(dem, { column: 30, row: 50, width: 90, height: 70 });
  await runTiled({ path: BUNDLED_DEM, bounds: gridBounds(part) }, path('out.asc'), {
    operation: 'focal-max',
    tileSize: 40,
  });
  expect(bytesOf(await readGridFile(path('out.asc')))).toEqual(bytesOf(runOperation(part, { operation: 'focal-max' })));
});

test('an input in strips is read once', async () => {
  const source = gridSource(dem);
  let cells = 0;
  const read = (window) => ((cells += dem.width * window.height), source.read(window));
  const strips = { ...source, blockSize: { width: dem.width, height: 1 }, read };
  await runTiled(strips, scratchFolder()('out.tif'), { operation: 'fill-depressions', tileSize: 64 });
  expect(cells).toBe(dem.data.length);
});

test('a file in strips is unpacked into the work folder, and one in tiles is read where it is', async (context) => {
  need(context, 'gdal');
  const path = scratchFolder();
  const stagesFor = async (name, ...layout) => {
    run('gdal_translate', '-outsize', '1600', '400', '-co', 'COMPRESS=LZW', ...layout, BUNDLED_DEM, path(name));
    await runTiled(path(name), path(`${name}.tif`), { operation: 'slope', tileSize: 256, ...stoppingAt(0.01) }).catch(
      () => {},
    );
    return readdirSync(path(`${name}.tif.unfinished`)).filter((each) => each.startsWith('local')).length;
  };
  expect(await stagesFor('strips.tif')).toBe(2);
  expect(await stagesFor('tiles.tif', '-co', 'TILED=YES', '-co', 'BLOCKXSIZE=32', '-co', 'BLOCKYSIZE=32')).toBe(1);
});

test('a run that was stopped goes on, unless its input or its options have changed', async () => {
  const path = scratchFolder();
  const [input, output] = [path('dem.tif'), path('out.tif')];
  await writeGridFile(input, dem, { tileSize: 16 });
  const job = { operation: 'slope', tileSize: 64, overwrite: true };
  const stop = () =>
    expect(runTiled(input, output, { ...job, ...stoppingAt(0.5) })).rejects.toMatchObject({ code: 'ABORTED' });
  await stop();
  expect(existsSync(output)).toBe(false);
  expect(await runTiled(input, output, job)).toMatchObject({ tileCount: 42, resumedCount: 24 });
  expect(differing(await stored(output), slope)).toBe(0);

  await stop();
  expect(differing(await stored(output), slope)).toBe(0);
  expect(await runTiled(input, output, { ...job, options: { unit: 'percent' } })).toMatchObject({ resumedCount: 0 });
  await stop();
  utimesSync(input, 0, statSync(input).mtimeMs / 1000 + 1);
  expect(await runTiled(input, output, job)).toMatchObject({ resumedCount: 0 });
  expect(readdirSync(path())).toEqual(['dem.tif', 'out.tif']);
});

test.each([
  [{ operation: 'shadows' }, /shadows cannot run in tiles/],
  [{ steps: ['slope', 'normalize'] }, /normalize cannot run in tiles/],
  [{ operation: 'fill-depressions', options: { minDrop: 0.1 } }, /only with minDrop 0/],
  [{ operation: 'flow-accumulation', options: { method: 'multiple' } }, /only with method "d8"/],
  [{ operation: 'flow-accumulation', options: { maxDistance: 500 } }, /only without maxDistance/],
  [{ operation: 'slope', options: { units: 'percent' } }, /no option "units"/],
  [{ operation: 'clamp', options: { min: 5, max: 1 } }, /m(in|ax) must be/],
  [
    { operation: 'add', options: { other: crop(dem, { column: 1, row: 0, width: 403, height: 344 }) } },
    /other has the transform/,
  ],
  [{ operation: 'warp', options: { crs: 32616, cellSize: 0.001 } }, /Check the size of the cells/],
  [{ steps: [null] }, /A step must be a name/],
  [{ operation: 'slope', executor: 'threads' }, /such as threadExecutor/],
  [{ operation: 'slope', tileSize: 0 }, /tileSize/],
  [{ operation: 'slope', steps: ['blur'] }, /beside steps/],
  [{ steps: [] }, /at least one/],
  [{}, /The operation must be/],
])('refuses before it starts: case %#', async (options, message) => {
  const path = scratchFolder();
  await expect(runTiled(BUNDLED_DEM, path('out.tif'), options)).rejects.toThrow(message);
  expect(readdirSync(path())).toEqual([]);
});

test("takes over no one else's file or folder", async () => {
  const path = scratchFolder();
  writeFileSync(path('mine.tif'), 'mine');
  await expect(runTiled(dem, path('mine.tif'), { operation: 'slope' })).rejects.toMatchObject({
    code: 'ALREADY_EXISTS',
  });
  await expect(runTiled(dem, scratchFolder()('out.tif'), { operation: 'slope', workFolder: path() })).rejects.toThrow(
    /holds other files/,
  );
  expect(readdirSync(path())).toEqual(['mine.tif']);
});

test('damage met on a thread is the same clear error', async () => {
  const path = scratchFolder();
  await writeGridFile(path('dem.tif'), dem);
  const bytes = readFileSync(path('dem.tif'));
  writeFileSync(path('dem.tif'), bytes.fill(7, bytes.length - 2000));
  const running = runTiled(path('dem.tif'), path('out.tif'), { operation: 'slope', executor: threadExecutor() });
  await expect(running).rejects.toMatchObject({ name: 'TerrainError', code: 'CORRUPT_DATA' });
  expect(readdirSync(path())).toEqual(['dem.tif']);
});

test('a package that is missing is named with its install command', async () => {
  const missing = () => Promise.reject(Object.assign(new Error('missing'), { code: 'ERR_MODULE_NOT_FOUND' }));
  await expect(loadOptional('This', 'bullmq ioredis', missing)).rejects.toThrow('npm install bullmq ioredis');
});

test('a finished tile that was cut short is named, and no output appears', async () => {
  const path = scratchFolder();
  const options = { operation: 'slope', tileSize: 128 };
  await expect(runTiled(BUNDLED_DEM, path('out.tif'), { ...options, ...stoppingAt(0.5) })).rejects.toThrow();
  const stage = readdirSync(path('out.tif.unfinished')).findLast((name) => name.startsWith('local'));
  const tile = path(`out.tif.unfinished/${stage}/0`);
  writeFileSync(tile, readFileSync(tile).subarray(0, 5000));
  await expect(runTiled(BUNDLED_DEM, path('out.tif'), options)).rejects.toMatchObject({
    code: 'CORRUPT_DATA',
    received: tile,
  });
  expect(existsSync(path('out.tif'))).toBe(false);
});
