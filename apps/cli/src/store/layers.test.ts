import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { BUNDLED_DEM, commandRunner, gridOf, largestGap, scratchFolder } from '@terrain/fixtures';
import { WGS84 } from '@terrain/georef';
import { crop, gridBounds } from '@terrain/grid';
import { readGridFile, writeGridFile } from '@terrain/io/node';
import { createTrack } from '@terrain/path';
import { expect, test } from 'vitest';
import { withStore } from '../files/databases.js';
import { runProgram } from '../program.js';
import { reportFailure } from '../terminal/failure.js';

const terrain = commandRunner(runProgram, reportFailure);
const fixture = (name) => fileURLToPath(new URL(`../../../../fixtures/${name}`, import.meta.url));
const dem = await readGridFile(BUNDLED_DEM);

test('a layer is built from files, added to, exported and removed', async () => {
  const path = scratchFolder();
  const layer = ['--layer', `it's "<b>"`];
  const edges = [0, 90, 200, dem.width];
  for (const [index, column] of edges.slice(0, -1).entries())
    await writeGridFile(
      path(`${index}.tif`),
      crop(dem, { column, row: 0, width: edges[index + 1] - column, height: dem.height }),
    );
  await writeGridFile(path('other.tif'), gridOf([[1]]));
  const add = (files, flags = '') =>
    terrain('store import', [path('db.gpkg'), ...files.map((file) => path(file))], layer, flags);

  expect(await add(['1.tif', '2.tif'])).toMatchObject({ code: 0 });
  expect((await add(['0.tif'])).stderr).toMatch(/set --append to add to it/);
  expect((await add(['0.tif', 'other.tif'], '--append')).stderr).toMatch(/other.tif" is in no system/);
  expect((await add(['0.tif'], '--append')).stdout).toContain(`now has ${dem.width} x ${dem.height} cells`);
  await terrain('store export', [path('db.gpkg'), path('back.tif')]);
  expect(largestGap((await readGridFile(path('back.tif'))).data, dem.data)).toBe(0);

  const box = [720_000, 4_040_000, 750_000, 4_050_000];
  await terrain('store export', [path('db.gpkg'), path('utm.tif')], `--utm 16S --bounds ${box} --cell-size 500`);
  const square = await readGridFile(path('utm.tif'));
  expect([square.crs.epsg, gridBounds(square), square.data[0], square.data.at(-1) > 200]).toEqual([
    32616,
    box,
    NaN,
    true,
  ]);

  expect(await terrain('store remove', [path('db.gpkg')], layer)).toMatchObject({ code: 0 });
  expect((await terrain('store list --json', [path('db.gpkg')])).layers).toEqual([]);
  expect((await terrain('store remove', [path('none.gpkg')], layer)).stderr).toMatch(/no such file/);
  expect(readdirSync(path()).filter((name) => !name.endsWith('.tif'))).toEqual(['db.gpkg']);
});

test('--overwrite keeps the tracks of a store, and a new store ignores the log of a deleted one', async () => {
  const path = scratchFolder();
  writeFileSync(path('a.gpkg-wal'), 'left by a killed writer');
  await terrain('convert', [BUNDLED_DEM, path('a.gpkg')]);
  expect(existsSync(path('a.gpkg-wal'))).toBe(false);
  const track = createTrack(
    [
      [0, 0, 1],
      [1, 1, 2],
    ],
    { crs: WGS84 },
  );
  await withStore(path('a.gpkg'), {}, (store) => store.saveTrack('walk', track));
  expect(await terrain('slope --overwrite', [path('a.gpkg'), path('a.gpkg')])).toMatchObject({ code: 0 });
  expect((await terrain('info --json', [path('a.gpkg')])).max).toBeLessThan(90);
  expect(await withStore(path('a.gpkg'), {}, (store) => store.listTracks())).toHaveLength(1);
});

test('--overwrite leaves a damaged store as it is, and fills an empty file', async () => {
  const path = scratchFolder();
  const whole = readFileSync(fixture('store-v1.gpkg'));
  for (const damaged of [whole.subarray(0, whole.length / 2), Buffer.from(whole).fill(0, 0, 100)]) {
    writeFileSync(path('a.gpkg'), damaged);
    const { code, stderr } = await terrain('convert --overwrite', [BUNDLED_DEM, path('a.gpkg')]);
    expect([code, stderr]).toEqual([1, expect.stringMatching(/may be rescued/)]);
    expect(readFileSync(path('a.gpkg')).equals(damaged)).toBe(true);
  }
  writeFileSync(path('a.gpkg'), '');
  await terrain('convert --overwrite', [BUNDLED_DEM, path('a.gpkg')]);
  expect(await terrain('info --json', [path('a.gpkg')])).toMatchObject({ width: dem.width });
});

test('MBTiles are an output and an input', async () => {
  const path = scratchFolder();
  const { stderr } = await terrain('convert --output-format terrarium --max-zoom 9', [BUNDLED_DEM, path('a.mbtiles')]);
  expect(stderr).toMatch(/as Terrarium/);
  const [fine, coarse] = [
    await terrain('info --json', [path('a.mbtiles')]),
    await terrain('info --json --input-zoom 8', [path('a.mbtiles')]),
  ];
  expect([fine.crs, coarse.transform[1] / fine.transform[1]]).toEqual(['EPSG:3857', 2]);
  expect(fine.mean).toBeCloseTo(dem.data.reduce((sum, height) => sum + height) / dem.data.length, -1);
  expect(await terrain('convert --max-zoom 9', [BUNDLED_DEM, path('a.tif')])).toMatchObject({ code: 2 });
  expect(await terrain('info --band 2', [path('a.mbtiles')])).toMatchObject({ code: 2 });
});

test('no other format replaces a store, even with --overwrite', async () => {
  const path = scratchFolder();
  for (const name of ['a.db', 'b.gpkg']) copyFileSync(fixture('store-v1.gpkg'), path(name));
  for (const words of [
    ['store export --search loops', [path('b.gpkg'), path('b.gpkg')]],
    ['store export --layer counts --output-format geotiff', [path('a.db'), path('a.db')]],
    ['convert --output-format geotiff', [BUNDLED_DEM, path('b.gpkg')]],
  ])
    expect((await terrain(...words, '--overwrite')).stderr).toMatch(/is a store, and all that it holds/);
  for (const name of ['a.db', 'b.gpkg'])
    expect(readFileSync(path(name)).equals(readFileSync(fixture('store-v1.gpkg')))).toBe(true);
});

test('one layer of several is copied from another store', async () => {
  const path = scratchFolder();
  copyFileSync(fixture('store-v1.gpkg'), path('old.gpkg'));
  await terrain('store import --layer counts', [path('new.gpkg'), path('old.gpkg')]);
  const { layers } = await terrain('store list --json', [path('old.gpkg')]);
  expect((await terrain('store list --json', [path('new.gpkg')])).layers).toEqual([layers[1]]);
});
