import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import {
  BUNDLED_DEM,
  dataFile,
  gdalCrsEquals,
  gdalRead,
  gridOf,
  largestGap,
  need,
  python,
  run,
  sameTo15Digits,
  scratchFolder,
} from '@terrain/fixtures';
import { loadCrs, parseCrs, toWkt, utm } from '@terrain/georef';
import { createGrid, createRandom, crop, toFloat32 } from '@terrain/grid';
import { readGridFile } from '@terrain/io/node';
import Sqlite from 'better-sqlite3';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { openStore } from './index.js';

async function open(path = scratchFolder()('store.gpkg'), options = {}) {
  const store = await openStore(path, options);
  onTestFinished(() => store.close());
  return store;
}

function edit(path, statements) {
  const db = new Sqlite(path);
  db.exec(statements);
  db.close();
}

const readLayer = async (store, name) => (await store.openLayer(name, { cellType: 'stored' })).read();
const validate = (path) =>
  python(
    'from osgeo_utils.samples import validate_gpkg\nanswer = validate_gpkg.check(given, abort_at_first_error=False, extra_checks=True)',
    path,
  );
const sameCells = (a, b) => Buffer.compare(Buffer.from(a.data.buffer), Buffer.from(b.data.buffer)) === 0;

const random = createRandom(1);
/** Three tiles by two, of which one is all void. */
const terrain = createGrid({
  width: 600,
  height: 300,
  transform: [376_313.655, 0.3, 0, 3_807_917.8276, 0, -1 / 3],
  crs: utm(11),
  data: (column, row) => ((column < 256 && row < 256) || random.next() < 0.02 ? NaN : random.between(-400, 8800)),
});

test('any window comes back bit for bit, after reopening', async () => {
  const first = await open();
  await first.importGrid('terrain', terrain);
  await first.close();
  const layer = await (await open(first.path, { readOnly: true })).openLayer();
  const windows = fc.record({
    column: fc.integer({ min: -50, max: 650 }),
    row: fc.integer({ min: -50, max: 350 }),
    width: fc.integer({ min: 1, max: 400 }),
    height: fc.integer({ min: 1, max: 300 }),
  });
  const property = fc.asyncProperty(windows, async (window) => {
    const [ours, expected] = [await layer.read(window), crop(terrain, window)];
    expect({ ...ours, data: null }).toEqual({ ...expected, data: null });
    expect(sameCells(ours, expected)).toBe(true);
  });
  await fc.assert(property, { numRuns: 40, examples: [[{ column: 0, row: 0, width: 600, height: 300 }]] });
});

test('integer grids keep their type and nodata, and read as floats by default', async () => {
  const store = await open();
  for (const [data, nodata] of [
    [Int16Array.of(-32768, 0, 32767), 32767],
    [Uint8Array.of(0, 1, 255)],
    [Int32Array.of(2 ** 24, -5, 2 ** 31 - 1), 2 ** 31 - 1],
  ]) {
    const grid = createGrid({ width: 3, height: 1, data, nodata });
    await store.importGrid('cells', grid, { overwrite: true });
    expect(await readLayer(store, 'cells')).toEqual(grid);
    expect(await (await store.openLayer('cells')).read()).toEqual(toFloat32(grid));
  }
});

test('what the format cannot hold is refused', async () => {
  const store = await open();
  const fine = createGrid({ width: 2, height: 1, data: Float64Array.of(1, 0.1) });
  await expect(store.importGrid('a', fine)).rejects.toThrow(
    /cannot hold 0.1 at column 1, row 0 exactly.*allowRounding/,
  );
  await expect(store.importGrid('a', { ...fine, transform: [0, 1, 1, 0, 1, -1] })).rejects.toThrow(/warp/);
  expect(await store.listLayers()).toEqual([]);
  await store.importGrid('a', fine, { allowRounding: true });
  expect([...(await readLayer(store, 'a')).data]).toEqual([1, Math.fround(0.1)]);
});

test('GDAL reads the same cells, transform and system, and its validator passes', async (context) => {
  need(context, 'gdal');
  const store = await open();
  const custom = parseCrs('+proj=aea +lat_0=37.5 +lon_0=-96 +lat_1=29.5 +lat_2=45.5 +datum=NAD83');
  const grids = {
    terrain,
    custom: { ...terrain, crs: custom },
    compound: { ...terrain, crs: await loadCrs(7405) },
    real: await readGridFile(BUNDLED_DEM, { cellType: 'stored' }),
  };
  for (const [name, grid] of [['terrain', gridOf([[1]])], ...Object.entries(grids)])
    await store.importGrid(name, grid, { overwrite: true });
  for (const [name, grid] of Object.entries(grids)) {
    const theirs = gdalRead(`GPKG:${store.path}:${name}`);
    expect(
      [theirs.width, sameTo15Digits(theirs.transform, grid.transform), largestGap(theirs.data, grid.data)],
      name,
    ).toEqual([grid.width, true, 0]);
    expect(gdalCrsEquals(theirs.wkt, toWkt(grid.crs)), name).toBe(true);
  }
  expect(validate(store.path)).toEqual([]);
});

test("GDAL's own coverage is read, and its tables survive an import", async (context) => {
  need(context, 'gdal');
  const path = scratchFolder();
  run('gdal_translate', '-q', '-ot', 'Float32', '-co', 'RASTER_TABLE=theirs', BUNDLED_DEM, path('mixed.gpkg'));
  writeFileSync(path('huts.geojson'), '{"type":"Point","coordinates":[1,2]}');
  run('ogr2ogr', '-update', path('mixed.gpkg'), path('huts.geojson'));
  const store = await open(path('mixed.gpkg'));
  const [layer, original] = [await readLayer(store, 'theirs'), await readGridFile(BUNDLED_DEM)];
  expect([sameCells(layer, original), sameTo15Digits(layer.transform, original.transform), layer.crs]).toEqual([
    true,
    true,
    original.crs,
  ]);
  await expect(store.importGrid('huts', terrain, { overwrite: true })).rejects.toThrow(
    /already has a table of features named "huts"/,
  );
  await store.importGrid('ours', terrain);
  await store.importGrid('theirs', gridOf([[1]]), { overwrite: true });
  expect(run('ogrinfo', '-q', store.path, 'huts')).toContain('POINT (1 2)');
  expect(validate(store.path)).toEqual([]);
});

test("another program's layers in feet or as depths are read as metres upward", async (context) => {
  need(context, 'gdal');
  const path = scratchFolder()('units.gpkg');
  const layers = {
    vertical: ['EPSG:26911+6360', '', (100 * 1200) / 3937],
    depth: ['EPSG:32631+5715', '', -100],
    named: ['EPSG:32631', 'ft', 30.48],
    ucum: ['EPSG:32631', '[ft_i]', 30.48],
    wkt2: ['+proj=longlat +ellps=intl +vunits=m', '', 100],
  };
  const script = `
for name, (system, unit, _) in given[1].items():
    raster = gdal.GetDriverByName('MEM').Create('', 1, 1, 1, gdal.GDT_Float32)
    raster.GetRasterBand(1).Fill(100)
    raster.GetRasterBand(1).SetUnitType(unit)
    options = ['RASTER_TABLE=' + name, 'APPEND_SUBDATASET=YES']
    gdal.Translate(given[0], raster, outputSRS=system, outputBounds=[0, 1, 1, 0], creationOptions=options)`;
  python(script, [path, layers]);
  const store = await open(path, { readOnly: true });
  for (const [name, [, , height]] of Object.entries(layers)) {
    const { data, crs } = await readLayer(store, name);
    expect(data[0], name).toBe(Math.fround(height));
    expect([crs.vertical?.unit.metres ?? 1, crs.vertical?.isDepth], name).toEqual([1, undefined]);
  }
});

test('the float coverage of the data set is read as GDAL reads it', async (context) => {
  need(context, 'data', 'gdal');
  const path = scratchFolder()('copy.gpkg');
  copyFileSync(dataFile('formats/derived/float32_coverage.gpkg'), path);
  const [ours, theirs] = [await readLayer(await open(path, { readOnly: true })), gdalRead(path)];
  expect([ours.transform, ours.crs.epsg, largestGap(ours.data, theirs.data)]).toEqual([theirs.transform, 3794, 0]);
});

test('names are data', async () => {
  const store = await open();
  const names = [
    `a"; DROP TABLE gpkg_contents; --`,
    "it's",
    'gpkg_contents',
    'sqlite_master',
    'terrain_staging',
    '富士山',
    'Alps',
    'alps',
    'a.b',
    '1',
  ];
  await Promise.all(names.map((name, index) => store.importGrid(name, gridOf([[index]]))));
  expect((await store.listLayers()).map(({ name }) => name).toSorted()).toEqual(names.toSorted());
  for (const [index, name] of names.entries()) expect((await readLayer(store, name)).data[0]).toBe(index);
  await expect(store.openLayer()).rejects.toThrow(/several layers/);
  await expect(store.openLayer('ALPS')).rejects.toThrow(/no layer "ALPS".*"Alps"/);
  await expect(store.importGrid(' ', terrain)).rejects.toThrow(/layer name/);
});

test('a refused or cancelled import leaves the old layer', async () => {
  const store = await open();
  await store.importGrid('a', gridOf([[7]]));
  await expect(store.importGrid('a', terrain)).rejects.toMatchObject({ code: 'ALREADY_EXISTS' });
  const signal = { aborted: false };
  await expect(
    store.importGrid('a', terrain, { overwrite: true, signal, onProgress: (done) => (signal.aborted = done > 0.5) }),
  ).rejects.toMatchObject({ code: 'ABORTED' });
  expect(await readLayer(store, 'a')).toEqual(gridOf([[7]]));
});

test('a layer can be replaced from itself, and its old handle then says so', async () => {
  const store = await open();
  await store.importGrid('a', terrain);
  const old = await store.openLayer('a');
  await store.importGrid('a', old, { overwrite: true });
  expect(sameCells(await readLayer(store, 'a'), terrain)).toBe(true);
  await expect(old.read()).rejects.toThrow(/changed since it was opened/);
});

test('a window touches only its own tiles, and a damaged tile is named', async () => {
  const store = await open();
  await store.importGrid('a', terrain);
  edit(store.path, 'UPDATE a SET tile_data = substr(tile_data, 1, 500) WHERE tile_column = 2 AND tile_row = 0');
  const layer = await store.openLayer('a');
  const window = { column: 256, row: 0, width: 256, height: 300 };
  expect(sameCells(await layer.read(window), crop(terrain, window))).toBe(true);
  await expect(layer.read()).rejects.toThrow(/Tile 2, 0 of layer "a" is damaged/);
});

test('what is not a store of ours is refused untouched', async () => {
  const path = scratchFolder();
  const store = await open(path('newer'));
  await store.importGrid('a', terrain);
  await store.close();
  writeFileSync(path('cut'), readFileSync(path('newer')).subarray(0, 200_000));
  edit(path('newer'), 'UPDATE terrain_format SET version = 99');
  edit(path('plain'), 'CREATE TABLE notes (text)');
  copyFileSync(BUNDLED_DEM, path('tiff'));
  for (const [name, message] of Object.entries({
    newer: /format 99/,
    plain: /SQLite database, but not a GeoPackage/,
    tiff: /not a GeoPackage/,
    cut: /truncated/,
  })) {
    const before = readFileSync(path(name));
    await expect(openStore(path(name))).rejects.toThrow(message);
    expect(readFileSync(path(name)).equals(before)).toBe(true);
  }
  await expect(openStore(path('none'), { readOnly: true })).rejects.toThrow(/no such file/);
  expect(existsSync(path('none'))).toBe(false);
});

test('a store that is read-only or closed says so', async () => {
  const store = await open();
  await expect((await open(store.path, { readOnly: true })).importGrid('a', terrain)).rejects.toThrow(/read-only/);
  await store.close();
  await expect(store.listLayers()).rejects.toThrow(/closed/);
});
