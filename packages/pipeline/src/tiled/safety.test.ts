// What keeps a run from losing work, or from using work that no longer holds.
import { copyFileSync, existsSync, mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { freePort, need, run, scratchFolder, startProcess, startRedis, until, UTM_31N } from '@terrain/fixtures';
import { createGrid } from '@terrain/grid';
import { readGridFile, writeGridFile } from '@terrain/io/node';
import { openStore, readMbtiles, writeMbtiles } from '@terrain/store-sqlite';
import { expect, onTestFinished, test, vi } from 'vitest';
import { bullmqExecutor, startWorker } from '../bullmq.js';
import { runTiled } from '../node.js';

const data = (column, row) => 10 + ((7 * column + 3 * row) % 11);
const dem = createGrid({ width: 12, height: 8, data, crs: UTM_31N, cellSize: 30, northWest: [400000, 4700000] });
const copy = { operation: 'add', options: { other: 0 }, tileSize: 4 };
const cellsOf = async (path, options) => (await readGridFile(path, options)).data;

async function folderWithDem() {
  const path = scratchFolder();
  await writeGridFile(path('dem.tif'), dem);
  return path;
}

function stopped(input, output, options, share = 0.5) {
  const signal = { aborted: false };
  const onProgress = (done) => (signal.aborted = done >= share);
  return expect(runTiled(input, output, { ...options, signal, onProgress })).rejects.toMatchObject({ code: 'ABORTED' });
}

test('a second run to an output is refused, and the first is unharmed', async () => {
  const path = await folderWithDem();
  let second;
  const aspect = () => runTiled(dem, path('out.tif'), { operation: 'aspect' }).catch((error) => error);
  const finish = async (result) => ((second = await aspect()), writeGridFile(path('out.tif'), result));
  await runTiled(path('dem.tif'), finish, { ...copy, workFolder: path('out.tif.unfinished') });
  expect(second).toMatchObject({ code: 'BUSY' });
  expect(await cellsOf(path('out.tif'))).toEqual(dem.data);
});

test('the claim of another process ends when it is killed', async () => {
  const path = await folderWithDem();
  await stopped(path('dem.tif'), path('out.tif'), copy);
  const script = `import { claim } from '${new URL('../../dist/tiled/claim.js', import.meta.url)}';
    console.log(claim('out.tif.unfinished'));
    setInterval(() => {}, 1000);`;
  const other = startProcess(process.execPath, ['--input-type=module', '-e', script], path());
  await until(() => other.text.includes('run-'));
  const again = () => runTiled(path('dem.tif'), path('out.tif'), copy);
  await expect(again()).rejects.toThrow(`Another run, in process ${other.child.pid},`);
  await other.kill();
  expect((await again()).resumedCount).toBeGreaterThan(0);
});

test('an output that would be lost, or could not be written, is refused before any work', async () => {
  const path = await folderWithDem();
  mkdirSync(path('work'));
  const rotated = { ...dem, transform: [0, 8, 6, 0, 6, -8] };
  for (const [input, output, message] of [
    [dem, path('work/out.tif'), /would be deleted with the work folder/],
    [path(), path('out.tif'), /would become a tile of the input/],
    [dem, { path: path('out.gpkg') }, /layer must be a name/],
    [rotated, path('out.gpkg'), /needs a north-up grid/],
    [path('dem.tif/dem.tif'), path('out.tif'), /Cannot read/],
  ])
    await expect(runTiled(input, output, { ...copy, workFolder: path('work') })).rejects.toThrow(message);
  expect(readdirSync(path(), { recursive: true })).toEqual(['dem.tif', 'work']);
});

test('tiles are not reused once a header has changed', async () => {
  const path = scratchFolder();
  writeFileSync(path('dem.flt'), dem.data);
  const header = 'ncols 12\nnrows 8\nxllcorner 0\nyllcorner 0\ncellsize 30\nbyteorder LSBFIRST\n';
  writeFileSync(path('dem.hdr'), header);
  await stopped(path('dem.flt'), path('out.tif'), copy);
  writeFileSync(path('dem.hdr'), `${header}NODATA_value 10\n`);
  await runTiled(path('dem.flt'), path('out.tif'), copy);
  expect(await cellsOf(path('out.tif'))).toEqual(dem.data.map((height) => (height === 10 ? NaN : height)));
});

test('deleting what a damaged answer names lets the run go on', async () => {
  const path = await folderWithDem();
  const job = [path('dem.tif'), path('out.tif'), { operation: 'fill-depressions', tileSize: 4 }];
  await stopped(...job, 0.57);
  const solved = readdirSync(path('out.tif.unfinished')).find((name) => name.startsWith('solve'));
  writeFileSync(path(`out.tif.unfinished/${solved}/answer-5`), '');
  const { code, received } = await runTiled(...job).catch((error) => error);
  expect(code).toBe('CORRUPT_DATA');
  rmSync(received, { recursive: true });
  await runTiled(...job);
  expect(existsSync(path('out.tif'))).toBe(true);
});

test('one file may be both the input and an option', async () => {
  const path = await folderWithDem();
  const options = { ...copy, options: { other: path('dem.tif') } };
  expect(await runTiled(path('dem.tif'), path('out.tif'), options)).toMatchObject({ resumedCount: 0 });
  expect(await cellsOf(path('out.tif'))).toEqual(dem.data.map((height) => 2 * height));
});

test('MBTiles is an input, and a database refuses the options of a file', async () => {
  const path = scratchFolder();
  await writeMbtiles(path('dem.mbtiles'), dem, { minZoom: 11, maxZoom: 11 });
  await runTiled(path('dem.mbtiles'), path('dem.gpkg'), { ...copy, tileSize: 256 });
  await runTiled(path('dem.gpkg'), path('out.tif'), { ...copy, tileSize: 256 });
  expect(await cellsOf(path('out.tif'))).toEqual((await readMbtiles(path('dem.mbtiles'))).data);
  for (const name of ['dem.mbtiles', 'dem.gpkg'])
    await expect(runTiled({ path: path(name), heightUnit: 'ft' }, path('feet.tif'), copy)).rejects.toThrow(
      /heightUnit must be left out/,
    );
});

test('runs at once fill one new store, whatever a former one left behind', async () => {
  const path = scratchFolder();
  const former = await openStore(path('former.gpkg'));
  await former.importGrid('old', dem);
  copyFileSync(path('former.gpkg-wal'), path('new.gpkg-wal'));
  await former.close();
  await Promise.all(['a', 'b'].map((layer) => runTiled(dem, { path: path('new.gpkg'), layer }, copy)));
  const store = await openStore(path('new.gpkg'));
  const layers = await store.listLayers().finally(() => store.close());
  expect(layers.map(({ name }) => name).sort()).toEqual(['a', 'b']);
});

test('workers read an input as the run does, and a Redis that is full or hangs ends the run', async (context) => {
  need(context, 'redis');
  const [path, port] = [scratchFolder(), await freePort()];
  const server = await startRedis(port, path());
  const cluster = { redis: `redis://127.0.0.1:${port}`, folder: path() };
  const worker = await startWorker({ ...cluster, threads: 1 });
  await writeGridFile(path('cells'), { ...dem, data: Int16Array.from(dem.data) }, { format: 'geotiff' });
  symlinkSync('cells', path('link.tif'));
  const marks = '<PAMDataset><PAMRasterBand band="1"><NoDataValue>10</NoDataValue></PAMRasterBand></PAMDataset>';
  writeFileSync(path('link.tif.aux.xml'), marks);
  await writeGridFile(path('whole.tif'), { ...dem, data: Int16Array.from(dem.data), nodata: 10 });
  const options = { ...copy, tileSize: 64, overwrite: true, executor: bullmqExecutor(cluster) };
  try {
    await runTiled({ path: path('whole.tif'), nodata: NaN }, path('out.tif'), options);
    expect(await cellsOf(path('out.tif'))).toEqual(dem.data);
    await runTiled(path('link.tif'), path('out.tif'), options);
    expect(await cellsOf(path('out.tif'))).toEqual(dem.data.map((height) => (height === 10 ? NaN : height)));
  } finally {
    await worker.close();
  }

  const limitMemory = (bytes) =>
    run('redis-cli', '-h', '127.0.0.1', '-p', String(port), 'config', 'set', 'maxmemory', bytes);
  limitMemory('1');
  await expect(runTiled(path('link.tif'), path('out.tif'), options)).rejects.toThrow(/refused the work: .*maxmemory/);
  limitMemory('0');

  const now = performance.now.bind(performance);
  onTestFinished(() => vi.restoreAllMocks());
  const onProgress = () => {
    server.child.kill('SIGSTOP');
    vi.spyOn(performance, 'now').mockImplementation(() => 100 * now());
  };
  await expect(runTiled(path('link.tif'), path('out.tif'), { ...options, onProgress })).rejects.toThrow(
    /has been away/,
  );
});
