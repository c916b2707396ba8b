// A real Redis on loopback, and the real commands in processes of their own.
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  BUNDLED_DEM,
  commandRunner,
  freePort,
  need,
  run,
  scratchFolder,
  startProcess,
  startRedis,
  until,
} from '@terrain/fixtures';
import { readGridFile, writeGridFile, writeWholeFile } from '@terrain/io/node';
import { runOperation } from '@terrain/pipeline';
import { bullmqExecutor, startWorker } from '@terrain/pipeline/bullmq';
import { runTiled } from '@terrain/pipeline/node';
import { expect, onTestFinished, test } from 'vitest';
import { runProgram } from '../program.js';
import { reportFailure } from '../terminal/failure.js';

const BIN = fileURLToPath(new URL('../../bin/terrain.js', import.meta.url));
const terrain = commandRunner(runProgram, reportFailure);
const dem = await readGridFile(BUNDLED_DEM);
const sameCells = async (path, operation, options) =>
  Buffer.from((await readGridFile(path)).data.buffer).equals(
    Buffer.from(runOperation(dem, { operation, options }).data.buffer),
  );

/** A shared folder with a DEM in it, and a Redis. */
async function cluster(context, password) {
  need(context, 'redis');
  const path = scratchFolder();
  const [folder, port] = [path('shared'), await freePort()];
  mkdirSync(folder);
  await writeGridFile(join(folder, 'dem.tif'), dem, { tileSize: 16 });
  const newRedis = () => startRedis(port, path(), password);
  const redis = `redis://${password ? `:${password}@` : ''}127.0.0.1:${port}`;
  const command = (line) => startProcess(process.execPath, [BIN, ...line.split(' '), '--redis', redis], folder);
  return { path, folder, port, redis, command, newRedis, server: await newRedis() };
}

/** The finished tiles of a kind of stage, each with what tells it from a second making. */
function tilesOf(output, kind) {
  const work = `${output}.unfinished`;
  const stages = existsSync(work) ? readdirSync(work).filter((name) => name.startsWith(kind)) : [];
  const files = stages.flatMap((stage) => readdirSync(join(work, stage)).map((name) => join(work, stage, name)));
  return files.filter((file) => !file.endsWith('.part')).map((file) => `${file} ${statSync(file).ino}`);
}

test('two workers give the right output, though a run, Redis and a worker are killed', async (context) => {
  const { folder, port, redis, command, newRedis, server } = await cluster(context);
  const workers = [0, 1].map(() => command('worker --threads 1 --stall-timeout 1'));
  await until(() => workers.every(({ text }) => text.includes('waiting for tiles')));
  const file = (name) => join(folder, name);
  const executor = bullmqExecutor({ redis, folder });

  const first = command('fill-depressions dem.tif filled.tif --tile-size 64');
  await until(() => tilesOf(file('filled.tif'), 'survey').length >= 5);
  await first.kill();
  expect(existsSync(file('filled.tif'))).toBe(false);
  const before = tilesOf(file('filled.tif'), 'survey');
  const second = terrain(
    ['fill-depressions', file('dem.tif'), file('filled.tif'), '--folder', folder],
    `--tile-size 64 --redis ${redis}`,
  );
  let after = [];
  await until(() => (after = tilesOf(file('filled.tif'), 'survey')).length === 42);
  expect(after).toEqual(expect.arrayContaining(before));
  const { code, stderr } = await second;
  expect(code, stderr).toBe(0);
  expect(Number(/had made (\d+) of/.exec(stderr)[1])).toBeGreaterThanOrEqual(before.length);
  expect(await sameCells(file('filled.tif'), 'fill-depressions')).toBe(true);

  /** Runs slope, and holds the workers in the middle of it while something is done to them or to Redis. */
  const disturbed = async (name, disturb) => {
    const running = runTiled(file('dem.tif'), file(name), { operation: 'slope', tileSize: 48, executor });
    await until(() => tilesOf(file(name), 'local').length >= 3);
    for (const { child } of workers) child.kill('SIGSTOP');
    await disturb();
    expect(existsSync(file(name))).toBe(false);
    for (const { child } of workers) child.kill('SIGCONT');
    await running;
    expect(await sameCells(file(name), 'slope')).toBe(true);
  };
  let current = server;
  const restart = async () => {
    await current.kill();
    current = await newRedis();
  };
  await disturbed('forgotten.tif', restart);
  await disturbed('remembered.tif', async () => {
    run('redis-cli', '-h', '127.0.0.1', '-p', String(port), 'save');
    await restart();
  });
  await disturbed('bereaved.tif', workers[0].kill);

  const job = { steps: [{ operation: 'warp', options: { crs: 32616 } }, 'flow-accumulation'], tileSize: 200 };
  await runTiled(file('dem.tif'), file('there.tif'), { ...job, executor });
  await runTiled(file('dem.tif'), file('here.tif'), job);
  expect(readFileSync(file('there.tif')).equals(readFileSync(file('here.tif')))).toBe(true);

  workers[1].child.kill('SIGTERM');
  expect((await workers[1].closed)[0], workers[1].text).toBe(0);
  expect(readdirSync(folder).filter((name) => !name.endsWith('.tif'))).toEqual([]);
}, 300_000);

test('a worker touches only its folder, and a run says when it has no workers or no Redis', async (context) => {
  const { path, folder, port, redis, server } = await cluster(context, 'open-sesame');
  const file = (name) => join(folder, name);
  const options = { operation: 'slope', executor: bullmqExecutor({ redis, folder, reconnectTimeout: 0.3 }) };
  copyFileSync(file('dem.tif'), path('outside.tif'));
  symlinkSync(path('outside.tif'), file('link.tif'));
  for (const [input, output] of [
    [path('outside.tif'), file('out.tif')],
    [file('link.tif'), file('out.tif')],
    [file('dem.tif'), path('out.tif')],
  ])
    await expect(runTiled(input, output, options)).rejects.toThrow(/outside the shared folder/);

  const warnings = [];
  const waiting = runTiled(file('dem.tif'), file('late.tif'), { ...options, onWarning: (each) => warnings.push(each) });
  await until(() => warnings.length > 0);
  expect(warnings).toEqual([{ code: 'NO_WORKERS', message: expect.not.stringContaining('sesame') }]);
  const worker = await startWorker({ redis, folder, threads: 1 });
  onTestFinished(() => worker.close());
  await waiting;
  expect(await sameCells(file('late.tif'), 'slope')).toBe(true);

  // The run does not look at a mosaic's parts or at side files, so these reach the worker.
  mkdirSync(file('tiles'));
  symlinkSync(path('outside.tif'), file('tiles/part.tif'));
  await writeWholeFile(path('outside.xml'), '<PAMDataset></PAMDataset>');
  symlinkSync(path('outside.xml'), file('dem.tif.aux.xml'));
  for (const input of ['tiles', 'dem.tif'])
    await expect(runTiled(file(input), file('out.tif'), options)).rejects.toThrow(/outside the worker's folder/);
  const wider = { operation: 'slope', executor: bullmqExecutor({ redis, folder: path() }) };
  await expect(runTiled(path('outside.tif'), path('out.tif'), wider)).rejects.toThrow(/A worker cannot find/);

  const wrong = await terrain(
    'slope',
    [file('link.tif'), file('out.tif'), '--folder', path()],
    `--redis redis://:guess-me@127.0.0.1:${port}`,
  );
  expect(wrong).toMatchObject({ code: 1, stderr: expect.stringMatching(/the password is wrong/) });
  expect(wrong.stderr).not.toContain('guess-me');

  const onProgress = () => void server.kill();
  const unserved = bullmqExecutor({ redis, folder, queue: 'other', reconnectTimeout: 0.3 });
  await expect(
    runTiled(file('late.tif'), file('out.tif'), { ...options, executor: unserved, onProgress }),
  ).rejects.toThrow(/has been away/);
});

test('Redis being unreachable is a clear error, without the password', async () => {
  const path = scratchFolder();
  copyFileSync(BUNDLED_DEM, path('dem.tif'));
  const port = await freePort();
  const flags = ['--redis', `redis://:open-sesame@127.0.0.1:${port}`, '--folder', path()];
  for (const words of [['worker'], ['slope', path('dem.tif'), path('out.tif')]]) {
    const { code, stderr } = await terrain(words, flags);
    expect([code, stderr]).toEqual([
      1,
      expect.stringContaining(`Cannot reach Redis at 127.0.0.1:${port}: the connection was refused.`),
    ]);
    expect(stderr).not.toContain('sesame');
  }
  expect(readdirSync(path())).toEqual(['dem.tif']);
  expect(await terrain('worker --redis open-sesame')).toMatchObject({
    code: 2,
    stderr: expect.not.stringContaining('sesame'),
  });
});
