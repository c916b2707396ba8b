import { readFileSync, statSync } from 'node:fs';
import { BUNDLED_DEM, dataFile, gdalReadAll, gridOf, largestGap, need, python, scratchFolder } from '@terrain/fixtures';
import { createTransform, loadCrs, utm, warp, WGS84 } from '@terrain/georef';
import { cellToMap, createGrid, createRandom, crop, getCell, gridBounds, mosaic, sample } from '@terrain/grid';
import { readGridFile } from '@terrain/io/node';
import Sqlite from 'better-sqlite3';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { openStore } from '../index.js';

async function open(path = scratchFolder()('store.gpkg'), options = {}) {
  const store = await openStore(path, options);
  onTestFinished(() => store.close());
  return store;
}

function query(path, statement) {
  const db = new Sqlite(path);
  const prepared = db.prepare(statement);
  const rows = prepared.reader ? prepared.raw().all() : prepared.run();
  db.close();
  return rows;
}

/** Noise with voids, whose corner is at a column and a row of one lattice. */
function patch({ column, row, width, height }, seed = 1) {
  const random = createRandom(seed);
  const transform = [400_000 + 10 * column, 10, 0, 3_800_000 - 10 * row, 0, -10];
  const data = () => (random.next() < 0.2 ? NaN : random.between(0, 1000));
  return createGrid({ width, height, transform, crs: utm(11), data });
}

/** Each cell of `coarse` as the mean of the valid cells of `fine` whose centres lie in it. */
function meansOf(fine, coarse) {
  const [sums, counts] = [0, 0].map(() => new Float64Array(coarse.width * coarse.height));
  const [left, top] = [0, 3].map((at) =>
    Math.round((fine.transform[at] - coarse.transform[at]) / fine.transform[at ? 5 : 1]),
  );
  fine.data.forEach((value, index) => {
    const at = ((Math.floor(index / fine.width) + top) >> 1) * coarse.width + (((index % fine.width) + left) >> 1);
    if (!Number.isNaN(value)) [sums[at], counts[at]] = [sums[at] + value, counts[at] + 1];
  });
  return sums.map((sum, at) => sum / counts[at]);
}

test('parts make the same mosaic at once or one by one, and every overview halves the level before', async () => {
  const store = await open();
  const [place, side] = [fc.integer({ min: -500, max: 400 }), fc.integer({ min: 1, max: 300 })];
  const windows = fc.array(fc.record({ column: place, row: place, width: side, height: side }), {
    minLength: 2,
    maxLength: 4,
  });
  const property = fc.asyncProperty(windows, async (places) => {
    const parts = places.map(patch);
    const expected = mosaic(parts);
    await store.importGrid('at once', parts, { overwrite: true });
    for (const [index, part] of parts.entries())
      await store.importGrid('in turn', part, index === 0 ? { overwrite: true } : { append: true });
    for (const name of ['at once', 'in turn']) {
      const layer = await store.openLayer(name);
      let fine = await layer.read();
      expect([fine.transform, fine.width, largestGap(fine.data, expected.data)]).toEqual([
        expected.transform,
        expected.width,
        0,
      ]);
      for (const level of layer.overviews.keys()) {
        const coarse = await layer.read(undefined, { level: level + 1 });
        expect(largestGap(coarse.data, meansOf(fine, coarse))).toBeLessThan(1e-4);
        fine = coarse;
      }
      expect(Math.max(fine.width, fine.height)).toBeLessThanOrEqual(257);
    }
  });
  await fc.assert(property, { numRuns: 8 });
});

test('GDAL reads a layer that has grown every way, with its overviews, and its validator passes', async (context) => {
  need(context, 'gdal');
  const store = await open();
  const parts = [
    [0, 0],
    [-301, -77],
    [555, 410],
    [-900, 30],
  ].map(([column, row]) => patch({ column, row, width: 300, height: 200 }));
  for (const part of parts) await store.importGrid('grown', part, { append: true });
  await store.importGrid('plain', patch({ column: 0, row: 0, width: 600, height: 400 }));
  await store.importGrid('gone', parts);
  await store.removeLayer('gone');
  const isPacked = query(store.path, 'SELECT DISTINCT length(tile_data) < 4 * 256 * 256 FROM plain ORDER BY 1');
  expect(isPacked).toEqual([[0], [1]]);
  const [grown] = gdalReadAll([`GPKG:${store.path}:grown`]);
  expect([grown.transform, largestGap(grown.data, mosaic(parts).data)]).toEqual([mosaic(parts).transform, 0]);
  const script = `from osgeo_utils.samples import validate_gpkg
plain = gdal.Open('GPKG:' + given + ':plain')
band = plain.GetRasterBand(1)
answer = [validate_gpkg.check(given, abort_at_first_error=False, extra_checks=True), band.GetOverviewCount(),
  band.GetOverview(1).ReadAsArray().ravel().tolist()]`;
  const [faults, count, cells] = python(script, store.path);
  const ours = await (await store.openLayer('plain')).read(undefined, { level: 2 });
  expect([faults, count, largestGap(cells, ours.data)]).toEqual([[], 2, 0]);
});

test('the ground between far parts costs nothing, and a removed layer gives its space back', async () => {
  const store = await open();
  const empty = statSync(store.path).size;
  const far = patch({ column: -2_000_000, row: 300_000, width: 200, height: 200 });
  await store.importGrid('a', patch({ column: 0, row: 0, width: 200, height: 200 }));
  expect(await store.importGrid('a', far, { append: true })).toMatchObject({ width: 2_000_200, overviewCount: 13 });
  expect(await store.readWindow('a', { bounds: gridBounds(far) })).toEqual(far);
  expect(query(store.path, 'SELECT count(*) FROM a')[0][0]).toBeLessThan(40);
  const layer = await store.openLayer('a');
  await store.removeLayer('a');
  expect(statSync(store.path).size).toBe(empty);
  await expect(layer.read()).rejects.toThrow(/has been removed/);
  await expect(store.removeLayer('a')).rejects.toMatchObject({ code: 'NOT_FOUND' });
  await expect(store.removeLayer()).rejects.toThrow(/layer name/);
});

test('integers stay integers while the parts agree, in overviews too', async () => {
  const store = await open();
  const part = (x, data, nodata) => createGrid({ width: 2, height: 1, transform: [x, 1, 0, 1, 0, -1], data, nodata });
  await store.importGrid('a', [part(0, Int16Array.of(-1, 1), 0), part(300, Int16Array.of(5, 8), 0)]);
  const { data } = await (await store.openLayer('a', { cellType: 'stored' })).read(undefined, { level: 1 });
  expect([data.constructor, data[0], data[1], data[150]]).toEqual([Int16Array, 1, 0, 7]);
  const info = await store.importGrid('a', part(1, Float32Array.of(NaN, 0.5)), { append: true });
  expect([info.cellType, info.nodata]).toEqual(['float32', undefined]);
  expect([...(await store.readWindow('a', { bounds: [0, 0, 4, 1] })).data]).toEqual([-1, 1, 0.5, NaN]);
});

test('a part that does not fit is refused, and the layer stays as it was', async () => {
  const store = await open();
  const first = patch({ column: 0, row: 0, width: 4, height: 4 });
  await store.importGrid('a', first);
  const add = (grid, options) => store.importGrid('a', grid, { append: true, ...options });
  await expect(add({ ...first, crs: utm(12) })).rejects.toThrow(/Part 1 is in .*12N, but layer "a" is in .*11N/);
  await expect(add(patch({ column: 0.5, row: 0, width: 4, height: 4 }))).rejects.toThrow(/do not line up.*layer "a"/);
  const fine = { ...patch({ column: -900, row: 0, width: 1, height: 1 }), data: Float64Array.of(0.1) };
  await expect(add(fine)).rejects.toThrow(/cannot hold 0.1/);
  await expect(add([])).rejects.toThrow(/at least one/);
  await expect(add(first, { overwrite: true })).rejects.toThrow(/beside append/);
  await expect(store.importGrid('\ud800', first)).rejects.toThrow(/layer name/);
  expect(await store.readWindow('a', {})).toEqual(first);
});

test('a window in a UTM zone has the heights of that ground, and voids beyond it', async () => {
  const store = await open();
  const heightAt = ([longitude, latitude]) => 1000 * (longitude + 71) + 3000 * (latitude + 34);
  const place = { width: 900, height: 900, transform: [-71, 1 / 900, 0, -33, 0, -1 / 900], crs: WGS84 };
  await store.importGrid('a', createGrid({ ...place, data: (column, row) => heightAt(cellToMap(place, column, row)) }));
  const { forward } = createTransform(utm(19, 'south'), WGS84);
  const bounds = [300_000, 6_290_000, 330_000, 6_310_000];
  for (const cellSize of [undefined, 500]) {
    const grid = await store.readWindow('a', { crs: { zone: 19, band: 'h' }, bounds, cellSize });
    expect([grid.crs.epsg, largestGap(gridBounds(grid), bounds) < 1e-6]).toEqual([32719, true]);
    // The layer's cells are 103 by 123 m.
    expect(grid.transform[1]).toBeCloseTo(cellSize ?? 113, -0.5);
    let gap = 0;
    grid.data.forEach((height, index) => {
      const point = forward(cellToMap(grid, index % grid.width, Math.floor(index / grid.width)));
      if (point[0] < -71.0001) gap = Math.max(gap, Number.isNaN(height) ? 0 : Infinity);
      if (point[0] > -70.99) gap = Math.max(gap, Math.abs(height - heightAt(point)));
    });
    expect(gap).toBeLessThan(cellSize ? 1 : 0.05);
  }
  const north = await store.readWindow('a', { crs: { zone: 19, band: 'S' }, bounds, cellSize: 1000 });
  expect([north.crs.epsg, north.width, north.data.every(Number.isNaN)]).toEqual([32619, 30, true]);
  for (const [band, epsg] of Object.entries({ M: 32719, N: 32619 }))
    expect((await store.readWindow('a', { crs: { zone: 19, band }, bounds, cellSize: 5000 })).crs.epsg).toBe(epsg);
  await expect(store.readWindow('a', { crs: { zone: 19, band: 'O' }, bounds })).rejects.toThrow(/letter from C to X/);
});

test('windows over a pole and the antimeridian match a warp of the whole', async () => {
  const store = await open();
  const random = createRandom(2);
  const world = createGrid({
    width: 720,
    height: 360,
    transform: [-180, 0.5, 0, 90, 0, -0.5],
    crs: WGS84,
    data: () => random.next(),
  });
  await store.importGrid('a', world);
  for (const [crs, bounds] of [
    ['+proj=stere +lat_0=90 +datum=WGS84', [-9e5, -7e5, 8e5, 6e5]],
    [32601, [0, 1e6, 6e5, 15e5]],
    [4326, [175, -5, -175, 5]],
  ]) {
    const grid = await store.readWindow('a', { crs, bounds, width: 100, antialias: false, method: 'nearest' });
    expect(largestGap(grid.data, warp(world, { like: grid, method: 'nearest' }).data), String(crs)).toBe(0);
  }
});

test('a window reads only the tiles under it, and a coarse one only an overview', async () => {
  const store = await open();
  const grid = createGrid({ ...patch({ column: 0, row: 0, width: 1024, height: 512 }), data: (column) => column });
  await store.importGrid('a', grid);
  query(store.path, "UPDATE a SET tile_data = x'00' WHERE zoom_level = 2 AND tile_column > 0");
  const corner = gridBounds(crop(grid, { column: 20, row: 20, width: 100, height: 100 }));
  const { forward } = createTransform(utm(11), WGS84);
  const near = await store.readWindow('a', {
    crs: 4326,
    bounds: [...forward(corner.slice(0, 2)), ...forward(corner.slice(2))],
  });
  const there = createTransform(WGS84, utm(11)).forward(cellToMap(near, 9, 9));
  expect(getCell(near, 9, 9)).toBeCloseTo(sample(grid, there), 1);
  expect(getCell(await store.readWindow('a', { cellSize: 40 }), 200, 9)).toBe(801.5);
  await expect(store.readWindow('a', { cellSize: 40, method: 'nearest' })).rejects.toThrow(/damaged/);
});

test("GDAL's 16-bit coverages are read as GDAL reads them, with scales, voids and overviews", async (context) => {
  need(context, 'gdal');
  const path = scratchFolder()('theirs.gpkg');
  const { data } = await readGridFile(BUNDLED_DEM);
  const script = `
for name, options in given[2].items():
    layer = gdal.Translate(given[1], given[0], options=options + ' -co APPEND_SUBDATASET=YES -co RASTER_TABLE=' + name)
    if name == 'signed': layer.BuildOverviews('AVERAGE', [2])
    layer = None`;
  const layers = {
    signed: `-ot Int16 -a_nodata ${data[0]}`,
    unsigned: '-ot UInt16 -co BLOCKSIZE=128',
    scaled: '-ot Float32 -scale 0 1000 -3.3 77.7 -co TILE_FORMAT=PNG -co PRECISION=0.001',
  };
  python(script, [BUNDLED_DEM, path, layers]);
  const store = await open(path);
  const names = Object.keys(layers);
  for (const [index, theirs] of gdalReadAll(names.map((name) => `GPKG:${path}:${name}`)).entries())
    expect(largestGap((await store.readWindow(names[index], {})).data, theirs.data), names[index]).toBeLessThan(1e-5);
  expect((await store.listLayers()).map(({ overviewCount }) => overviewCount)).toEqual([0, 1, 0]);
  await expect(store.importGrid('signed', gridOf([[1]]), { append: true })).rejects.toThrow(/Another program/);
});

test('a system that another program assigns is taken, and one that cannot be read stops only its layer', async () => {
  const store = await open();
  for (const name of ['a', 'b']) await store.importGrid(name, gridOf([[1]]));
  query(store.path, "INSERT INTO gpkg_spatial_ref_sys VALUES ('odd', 7, 'NONE', 7, 'nonsense', '')");
  query(store.path, "UPDATE gpkg_tile_matrix_set SET srs_id = iif(table_name = 'a', 4326, 7)");
  expect((await store.openLayer('a')).crs.epsg).toBe(4326);
  await expect(store.openLayer('b')).rejects.toThrow(/not a coordinate system/);
  await store.removeLayer('b');
});

test.for(['gpkg/coverage_data.gpkg', 'derived/float32_coverage.gpkg'])(
  '%s is read as expected',
  async (file, context) => {
    need(context, 'data');
    const expected = JSON.parse(readFileSync(dataFile('expected.json'), 'utf8')).rasters[`formats/${file}`];
    const grid = await (await open(dataFile(`formats/${file}`), { readOnly: true })).readWindow(undefined, {});
    expect([grid.width, grid.height, grid.crs.epsg]).toEqual([expected.width, expected.height, expected.epsg ?? 3857]);
    expect(largestGap(grid.transform, expected.geotransform)).toBeLessThan(1e-9);
    expect(grid.data.reduce((sum, height) => sum + height, 0) / expected.validCount).toBeCloseTo(expected.mean, 8);
    for (const { col, row, value } of Object.values(expected.cells)) expect(getCell(grid, col, row)).toBe(value);
  },
);

test('heights above different datums are kept out of one layer', async () => {
  const store = await open();
  const [plain, egm96, navd88] = await Promise.all(
    ['', '+5773', '+5703'].map(async (vertical) => ({ ...gridOf([[1]]), crs: await loadCrs(`EPSG:32611${vertical}`) })),
  );
  await store.importGrid('a', [egm96, plain, egm96]);
  await expect(store.importGrid('a', navd88, { append: true })).rejects.toThrow(/both EGM96 height and NAVD88/);
  await expect(store.importGrid('b', [plain, egm96, navd88])).rejects.toThrow(/both EGM96 height and NAVD88/);
  await store.importGrid('a', navd88, { overwrite: true });
  expect((await store.readWindow()).crs.vertical.epsg).toBe(5703);
});
