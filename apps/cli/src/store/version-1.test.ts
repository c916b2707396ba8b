// The samples of version 1 of each stored format are never written again, and every release must read all of them.
import { copyFileSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { need, python, scratchFolder } from '@terrain/fixtures';
import { utm } from '@terrain/georef';
import { readGrid, writeGrid } from '@terrain/io';
import { readGridFile } from '@terrain/io/node';
import { createTrack } from '@terrain/path';
import { openStore } from '@terrain/store-sqlite';
import { pickRide, restoreSearch, serializeSearch } from '@terrain/strong';
import { expect, onTestFinished, test } from 'vitest';

const fixture = (name) => fileURLToPath(new URL(`../../../../fixtures/${name}`, import.meta.url));
const [STORE, SEARCH, GRID] = ['store-v1.gpkg', 'search-v1.strong', 'grid-v1.bin'].map(fixture);
const SLOPE = `Côte d'"Or"`;

async function openCopy(options) {
  const path = scratchFolder()('store.gpkg');
  copyFileSync(STORE, path);
  const store = await openStore(path, options);
  onTestFinished(() => store.close());
  return store;
}

async function expectWhole(store) {
  const slope = await store.openLayer(SLOPE);
  expect(slope).toMatchObject({ width: 300, height: 20, transform: [4e5, 100, 0, 4.7e6, 0, -100] });
  expect(slope.crs).toEqual(utm(31));
  const heightAt = (_, cell) => (cell === 907 ? NaN : 100 + (cell % 300) / 4 + Math.floor(cell / 300));
  expect((await slope.read()).data).toEqual(new Float32Array(6000).map(heightAt));
  expect((await slope.read({ column: 0, row: 0, width: 1, height: 1 }, { level: 1 })).data[0]).toBe(100.625);
  const counts = await (await store.openLayer('counts', { cellType: 'stored' })).read();
  expect(counts).toMatchObject({ data: Int16Array.of(-5, -9999, 32767), nodata: -9999, crs: { epsg: 4326 } });

  expect(await store.findBlocks(SLOPE)).toHaveLength(60);
  expect(await store.findBlocks(SLOPE, { sortBy: 'mean', descending: true, limit: 1 })).toMatchObject([
    {
      window: { column: 290, row: 10, width: 10, height: 10 },
      centre: [429_550, 4_698_450],
      validCount: 100,
      voidCount: 0,
      min: 182.5,
      max: 193.75,
      mean: 188.125,
      median: 188.125,
      // Ten even steps have a variance of 8.25 steps squared.
      deviation: expect.closeTo(Math.sqrt(8.25 * (1 + 1 / 16)), 9),
    },
  ]);
  expect(await store.listTracks({ bounds: [1, 42, 2, 43] })).toMatchObject([
    { name: 'walk', distance: 500, ascent: 10, duration: 60 },
  ]);
  expect(await store.loadTrack('walk')).toMatchObject({
    ...createTrack(
      [
        [400100, 4699000, 101.5],
        [400400, 4699400, 111.5],
        [401000, 4699000],
      ],
      { times: [1e12, 1e12 + 6e4, NaN], segments: [0, 2] },
    ),
    crs: { epsg: 32631 },
  });
  expect(await store.loadTrack('ring')).toEqual(
    createTrack({ x: [0, 30, 30], y: [0, 0, 40], value: [1, 2, 3] }, { closed: true, name: 'ring' }),
  );
  expect(Buffer.from(await store.loadSearch('loops'))).toEqual(readFileSync(SEARCH));
  const { track } = pickRide(restoreSearch(await store.loadSearch('placed')), { ascent: 400 });
  expect([track.crs, ...track.value]).toEqual([utm(31), 0, 250, 500, 250, 0]);

  expect(await store.loadRegion('patch')).toMatchObject({
    transform: [0, 4, 0, 4, 0, -4],
    verticalRange: { min: 0, max: 500 },
    layers: {
      elevation: Float32Array.of(12.5, 50),
      displacement: Float32Array.of(0.25, -1),
      texture: Uint8ClampedArray.of(1, 2, 3, 255, 10, 20, 30, 128),
      material: Uint8Array.of(7, 2, 0, 0, 200, 55, 0, 0, 9, 0, 0, 0, 128, 0, 0, 0),
      coverage: Float32Array.of(1, 0.5),
    },
  });
  const { layers } = await store.loadRegion('planet', {
    face: '+y',
    window: { column: 255, row: 3, width: 3, height: 1 },
  });
  expect(layers).toEqual({ elevation: Float32Array.of(40, 80, 0), coverage: Float32Array.of(1, 1, 0) });
}

test('a store of format 1 opens whole, and reading leaves it untouched', async () => {
  const store = await openCopy({ readOnly: true });
  await expectWhole(store);
  await store.close();
  expect(readFileSync(store.path).equals(readFileSync(STORE))).toBe(true);
});

test('it is still whole, and a valid GeoPackage, after it has been written to', async (context) => {
  const store = await openCopy();
  await store.saveTrack('later', createTrack([[0, 0]]));
  await expectWhole(store);
  await store.close();
  need(context, 'gdal');
  const script =
    'from osgeo_utils.samples import validate_gpkg\nanswer = validate_gpkg.check(given, abort_at_first_error=False, extra_checks=True)';
  expect(python(script, store.path)).toEqual([]);
});

test('a search of format 1 opens whole, and is saved again as the same bytes', () => {
  const front = restoreSearch(readFileSync(SEARCH));
  const ride = (distance, ascent, ...way) => ({
    distance,
    ascent,
    score: ascent,
    lowerBound: expect.closeTo(distance, 0),
    way: Uint32Array.from(way),
  });
  expect(front).toEqual({
    scoring: 'plain',
    stopped: false,
    connected: true,
    rides: [ride(10_000, 300, 0), ride(12_000, 500, 2), ride(22_000, 800, 0, 2)],
    lowerBounds: expect.objectContaining({ length: 101, 0: 0, 100: expect.closeTo(22_000, 0) }),
    interval: 8,
    stretches: {
      firstPoint: Uint32Array.of(0, 5, 10),
      x: Float64Array.of(0, 2500, 2500, 0, 0, 0, -3000, -3000, 0, 0),
      y: Float64Array.of(0, 0, 2500, 2500, 0, 0, 0, 3000, 3000, 0),
      height: Float64Array.of(0, 150, 300, 150, 0, 0, 250, 500, 250, 0),
    },
  });
  expect(Buffer.from(serializeSearch(front))).toEqual(readFileSync(SEARCH));
});

test('a search of a later format says so', () => {
  expect(() => restoreSearch(readFileSync(SEARCH).with(8, 200))).toThrow(
    expect.objectContaining({ code: 'UNSUPPORTED', received: 200 }),
  );
});

test('the binary grid opens whole, is placed by its side files, and is saved again as the same bytes', async () => {
  const grid = await readGridFile(GRID);
  expect(grid).toMatchObject({
    width: 3,
    height: 2,
    data: Float32Array.of(-430.5, 0, 0.1, NaN, 1076, 8848.86),
    transform: [4e5, 30, 0, 4.7e6, 0, -20],
    crs: { epsg: 32631 },
  });
  expect(Buffer.from(await writeGrid(grid, { format: 'float-binary' }))).toEqual(readFileSync(GRID));
});

test('the binary grid has no version, so a file with anything more in it is refused', async () => {
  const [bytes, more] = [readFileSync(GRID), Buffer.of(2, 0, 0, 0)];
  for (const other of [Buffer.concat([more, bytes]), Buffer.concat([bytes, more])]) {
    await expect(readGrid(other, { name: 'a.bin' })).rejects.toMatchObject({ code: 'UNKNOWN_FORMAT' });
    await expect(readGrid(other, { format: 'float-binary' })).rejects.toThrow(/declares . x . cells, but has 36 bytes/);
  }
});
