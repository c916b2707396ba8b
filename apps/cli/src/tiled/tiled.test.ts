import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { BUNDLED_DEM, commandRunner, largestGap, scratchFolder } from '@terrain/fixtures';
import { createGrid, crop } from '@terrain/grid';
import { readGridFile, writeGridFile } from '@terrain/io/node';
import { expect, test } from 'vitest';
import { runProgram } from '../program.js';
import { reportFailure } from '../terminal/failure.js';
import { choosesTiles } from './choose-tiles.js';

const terrain = commandRunner(runProgram, reportFailure);

test.each([
  ['slope', 'tif', '--threads 2 --tile-size 128 --unit percent'],
  ['hillshade', 'png', '--tile-size 150'],
  ['warp', 'gpkg', '--tile-size 150 --crs utm --bounds -84.3,36.5,-84.2,36.6'],
  ['add', 'tif', `--tile-size 50 --bounds -84.3,36.5,-84.2,36.6 --output-format cog --other DEM`],
])('%s to a .%s is the same in tiles', async (operation, extension, flags) => {
  const path = scratchFolder();
  const words = (text) =>
    text
      .split(' ')
      .filter(Boolean)
      .map((word) => (word === 'DEM' ? BUNDLED_DEM : word));
  const results = [];
  for (const [name, text] of [
    ['whole', flags.replace(/--(threads|tile-size) \d+/g, '')],
    ['tiled', flags],
  ]) {
    const output = path(`${name}.${extension}`);
    expect(await terrain([operation, BUNDLED_DEM, output, ...words(text)])).toMatchObject({ code: 0, stderr: '' });
    if (extension !== 'png') await terrain(['convert', output, path(`${name}-plain.tif`)]);
    results.push(readFileSync(extension === 'png' ? output : path(`${name}-plain.tif`)));
  }
  expect(results[1].equals(results[0])).toBe(true);
  expect(readdirSync(path()).filter((name) => name.includes('unfinished'))).toEqual([]);
});

test('a folder of tiles is an input, in tiles or whole', async () => {
  const path = scratchFolder();
  const dem = await readGridFile(BUNDLED_DEM);
  mkdirSync(path('parts'));
  for (const row of [0, 172])
    await writeGridFile(path(`parts/${row}.tif`), crop(dem, { column: 0, row, width: 403, height: 172 }));
  for (const flags of ['', '--tile-size 256']) {
    await terrain(['add', path('parts'), path('out.tif')], '--other 0 --overwrite', flags);
    expect(largestGap((await readGridFile(path('out.tif'))).data, dem.data)).toBe(0);
  }
  const among = await terrain(['slope', path('parts'), path('parts/slope.tif')]);
  expect(among).toMatchObject({ code: 2, stderr: expect.stringContaining('would become a tile') });
});

test('large inputs go in tiles by themselves, where they can', async () => {
  const { transform } = createGrid({ width: 1, height: 1, cellSize: 1 });
  const chooses = (side, operation) => choosesTiles({ width: side, height: side, transform }, { operation }, {});
  expect([await chooses(5792, 'slope'), await chooses(5793, 'slope'), await chooses(5793, 'shadows')]).toEqual([
    false,
    true,
    false,
  ]);
  await expect(chooses(32768, 'shadows')).rejects.toThrow(/over the limit .* shadows cannot run in tiles/);
});

test.each([
  ['shadows', '--tile-size 64', 1, /shadows cannot run in tiles/],
  ['fill-depressions', '--min-drop 0.1 --tile-size 64', 1, /only with --min-drop 0/],
  ['shadows', '--threads 2', 0, /warning: .* It runs on one thread/],
  ['slope', '--threads 0', 2, /--threads must be/],
  ['slope', '--queue mine', 2, /only with --redis/],
])('%s %s', async (operation, flags, code, message) => {
  const path = scratchFolder();
  expect(await terrain([operation, BUNDLED_DEM, path('out.tif')], flags)).toMatchObject({
    code,
    stderr: expect.stringMatching(message),
  });
  expect(readdirSync(path())).toEqual(code === 0 ? ['out.tif'] : []);
});
