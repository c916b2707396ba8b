// Tracks, saved searches, regions and blocks.
import { readFileSync } from 'node:fs';
import { BUNDLED_DEM, dataFile, LON_LAT, need, python, run, scratchFolder } from '@terrain/fixtures';
import { cubeToGeographic, MOON, transformPath, utm, WGS84 } from '@terrain/georef';
import { cellToMap, createGrid, createRandom, mapGrid } from '@terrain/grid';
import { readTracks } from '@terrain/io';
import { readGridFile } from '@terrain/io/node';
import { cloneRegion, copyRegion, createRegion, getSample, importPixels, subRegion } from '@terrain/paint';
import { createTrack, trackMetrics } from '@terrain/path';
import { describeBlocks, matchDescriptor } from '@terrain/stats';
import Sqlite from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { openStore } from './index.js';

const NAMES = [`'); DROP TABLE terrain_tracks; --`, '<script>"é"</script>', '富士山\n🗻', '%_', '1', 'A', 'a'];

async function open(path = scratchFolder()('store.gpkg'), options = {}) {
  const store = await openStore(path, options);
  onTestFinished(() => store.close());
  return store;
}

const line = (x, y, options) =>
  createTrack(
    [
      [x, y, 100],
      [x + 0.01, y + 0.01, 160],
    ],
    { crs: WGS84, ...options },
  );
const validate = (path) =>
  python(
    'from osgeo_utils.samples import validate_gpkg; answer = validate_gpkg.check(given, abort_at_first_error=False, extra_checks=True)',
    path,
  );

test('any track comes back exactly, under any name', async () => {
  const store = await open();
  const tracks = [
    line(1 / 3, 42.5, { times: [1e12, NaN] }),
    createTrack(
      [
        [4e5, 4.7e6, NaN],
        [4e5 + 0.1, 4.7e6, -0],
        [5e5, 4.7e6, 3],
      ],
      { crs: utm(31), segments: [0, 2] },
    ),
    createTrack(
      [
        [0, 0],
        [30, 0],
        [0, 40],
      ],
      { closed: true },
    ),
    line(10, 10, { crs: MOON }),
    createTrack([], { crs: WGS84 }),
    createTrack([[5, 6, 7]], { crs: WGS84 }),
    line(179.995, 0),
  ];
  await store.saveTracks(new Map(NAMES.map((name, at) => [name, tracks[at]])));
  for (const [at, name] of NAMES.entries()) expect(await store.loadTrack(name)).toEqual({ ...tracks[at], name });
  expect((await store.listTracks()).map(({ name }) => name).sort()).toEqual(NAMES.toSorted());
  expect((await store.listTracks({ bounds: [-180, -90, 180, 90] })).length).toBe(4);

  await expect(
    store.saveTracks(
      new Map([
        ['new', tracks[0]],
        ['A', tracks[0]],
      ]),
    ),
  ).rejects.toThrow(/already has a track "A"/);
  await expect(store.loadTrack('new')).rejects.toThrow(/has no track "new"/);
  expect((await store.loadTrack('A')).x).toEqual(Float64Array.of(5));
  await store.saveTrack('A', tracks[0], { overwrite: true });
  await store.removeTrack('a');
  expect((await store.listTracks()).find(({ name }) => name === 'A')).toEqual({
    name: 'A',
    ...Object.fromEntries(
      ['distance', 'ascent', 'descent', 'maxGrade', 'minElevation', 'maxElevation'].map((key) => [
        key,
        trackMetrics(tracks[0])[key],
      ]),
    ),
  });
  await expect(store.removeTrack('a')).rejects.toThrow(/has no track "a"/);
});

test('the spatial index finds the tracks that a scan does', async () => {
  const [store, random] = [await open(), createRandom(1)];
  const corners = Array.from({ length: 300 }, () => [random.between(-180, 179), random.between(-80, 80)]);
  await store.saveTracks(new Map(corners.map((corner, at) => [`${at}`, line(...corner)])));
  for (const [west, south, east, north] of [
    [-20, 10, 60, 70],
    [150, -50, -140, 50],
  ]) {
    const isAcross = (x) => (west < east ? x + 0.01 >= west && x <= east : x + 0.01 >= west || x <= east);
    const expected = corners.flatMap(([x, y], at) => (isAcross(x) && y + 0.01 >= south && y <= north ? [`${at}`] : []));
    expect(expected.length).toBeGreaterThan(10);
    expect((await store.listTracks({ bounds: [west, south, east, north] })).map(({ name }) => name)).toEqual(
      expected.sort(),
    );
  }
});

test('GDAL reads real tracks with their figures, and what it edits is then the track', async (context) => {
  need(context, 'gdal', 'data');
  const store = await open();
  const [walk] = await readTracks(readFileSync(dataFile('tracks/Mojstrovka.gpx')));
  await store.saveTracks(
    new Map([
      ['walk', transformPath(walk, utm(33))],
      ['moved', line(3, 4)],
      ['gone', line(5, 6)],
      ['nowhere', createTrack([[1, 2]])],
    ]),
  );
  await store.close();
  expect(validate(store.path)).toEqual([]);
  const script = `
source = ogr.Open(given, update=1); layer = source.GetLayer('terrain_tracks')
layer.SetSpatialFilterRect(13, 46, 14, 47)
answer = [[each['name'], each['ascent'], each.GetGeometryRef().GetGeometryRef(0).GetPoints()] for each in layer]
layer.SetSpatialFilter(None)
moved = layer.GetFeature(2); moved.SetGeometry(ogr.CreateGeometryFromWkt('MULTILINESTRING ((7 8, 9 10), (1 2, 3 4))')); layer.SetFeature(moved)
layer.DeleteFeature(3)
drawn = ogr.Feature(layer.GetLayerDefn()); drawn.SetGeometry(ogr.CreateGeometryFromWkt('MULTILINESTRING Z ((50 50 1, 51 51 2))')); layer.CreateFeature(drawn)
source = layer = None`;
  const [[name, ascent, points], ...others] = python(script, store.path);
  expect([name, ascent, points.length, others]).toEqual(['walk', trackMetrics(walk).ascent, walk.x.length, []]);
  expect(points[9]).toEqual([walk.x[9], walk.y[9], walk.value[9]].map((value) => expect.closeTo(value, 8)));

  const again = await open(store.path);
  expect((await again.listTracks({ bounds: [6, 7, 60, 60] })).map((track) => track.name)).toEqual([
    '#5',
    'moved',
    'walk',
  ]);
  expect(await again.loadTrack('moved')).toMatchObject({
    x: Float64Array.of(7, 9, 1, 3),
    segments: Uint32Array.of(0, 2),
  });
  expect((await again.loadTrack('#5')).value).toEqual(Float64Array.of(1, 2));
  await again.removeTrack('#5');
  await again.close();
  run('ogrinfo', store.path, '-sql', 'DROP TABLE terrain_tracks');
  const third = await open(store.path);
  await third.saveTrack('anew', line(1, 2));
  expect(await third.listTracks()).toMatchObject([{ name: 'anew' }]);
});

test('searches are kept as they are', async () => {
  const store = await open();
  for (const [at, name] of NAMES.entries()) await store.saveSearch(name, Uint8Array.of(0, at, 255));
  expect(await store.loadSearch(NAMES[2])).toEqual(Uint8Array.of(0, 2, 255));
  await expect(store.saveSearch('a', Uint8Array.of(1))).rejects.toThrow(/already has a search "a"/);
  await store.removeSearch('A');
  expect(await store.loadSearch('a')).toEqual(Uint8Array.of(0, 6, 255));
  expect((await store.listSearches()).map(({ name }) => name).sort()).toEqual(
    NAMES.filter((name) => name !== 'A').sort(),
  );
  await expect(store.saveSearch('b', { rides: [] })).rejects.toThrow(/Use serializeSearch/);
});

function noisyRegion(width, height, layers, seed = 1) {
  const random = createRandom(seed);
  const region = createRegion({
    width,
    height,
    cellSize: 2,
    crs: utm(31),
    layers,
    verticalRange: { min: -5, max: 900 },
  });
  for (const values of Object.values(region.layers))
    values.set(values.map(() => random.between(0, values.BYTES_PER_ELEMENT > 1 ? 1 : 60)));
  return region;
}

/** Much quicker than `toEqual` on large arrays. */
function expectSame(actual, expected) {
  const [a, b] = [actual, expected].map(({ layers, ...rest }) => ({
    ...rest,
    layers: Object.fromEntries(
      Object.entries(layers).map(([layer, { buffer }]) => [layer, Buffer.from(buffer).toString('latin1')]),
    ),
  }));
  expect(Object.keys(b.layers).filter((layer) => a.layers[layer] !== b.layers[layer])).toEqual([]);
  expect({ ...a, layers: Object.keys(a.layers).sort() }).toEqual({ ...b, layers: Object.keys(b.layers).sort() });
}

test('a region and its windows come back bit for bit, and change in the store as they do in memory', async () => {
  const store = await open();
  const whole = noisyRegion(540, 300, ['elevation', 'displacement', 'texture', 'material', 'coverage']);
  const view = subRegion(whole, { column: 3, row: 5, width: 530, height: 270 });
  await store.saveRegion(NAMES[0], view);
  expectSame(await store.loadRegion(NAMES[0]), cloneRegion(view));
  const window = { column: 250, row: 255, width: 265, height: 2 };
  expectSame(await store.loadRegion(NAMES[0], { window }), cloneRegion(subRegion(view, window)));

  const plain = noisyRegion(530, 270, ['elevation']);
  await store.saveRegion('plain', plain);
  const patch = noisyRegion(20, 70, ['elevation', 'texture', 'coverage'], 2);
  for (const corner of [
    { column: 240, row: 250, symmetry: 'turn-90' },
    { column: -5, row: -60 },
    { column: 500, row: 9, symmetry: 'anti-transpose' },
  ]) {
    expect(await store.updateRegion('plain', patch, corner)).toEqual(copyRegion(patch, plain, corner));
    const image = { width: 30, height: 9, data: Uint16Array.from({ length: 270 }, (_, at) => 200 * at) };
    const placing = { ...corner, row: Math.abs(corner.row) };
    expect(await store.importPixels('plain', image, placing)).toEqual(importPixels(plain, image, placing));
  }
  expectSame(await store.loadRegion('plain'), plain);
  await expect(store.updateRegion('plain', patch, { column: 530 })).rejects.toThrow(/miss the 530 x 270/);
  await expect(store.saveRegion('plain', patch)).rejects.toThrow(/already has a region/);
  await expect(store.loadRegion('plain', { window: { ...window, width: 281 } })).rejects.toThrow(/window.width/);
  await store.removeRegion(NAMES[0]);
  expect(await store.listRegions()).toMatchObject([
    { name: 'plain', kind: 'region', layers: ['coverage', 'elevation', 'texture'] },
  ]);

  await store.close();
  const db = new Sqlite(store.path);
  expect(db.prepare('SELECT count(DISTINCT region) FROM terrain_region_tiles').pluck().get()).toBe(1);
  db.exec('UPDATE terrain_region_tiles SET data = substr(data, 1, 20)').close();
  await expect((await open(store.path)).loadRegion('plain')).rejects.toThrow(/region "plain" .* is damaged/);
});

test('a huge cubemap is void but where pixels are put, and its faces lie on the globe', async () => {
  const store = await open();
  const size = 2 ** 20;
  await store.createCubemap('planet', { size, verticalRange: { min: 0, max: 2550 } });
  const image = { width: 3, height: 2, data: Uint8Array.of(1, 2, 3, 4, 5, 6) };
  const corner = { column: 300_000, row: 255 };
  expect(await store.importPixels('planet', image, { face: '+x', ...corner, symmetry: 'transpose' })).toEqual({
    ...corner,
    width: 2,
    height: 3,
  });
  const window = { ...corner, width: 3, height: 3 };
  const region = await store.loadRegion('planet', { face: '+x', window });
  expect([...region.layers.elevation]).toEqual([10, 40, 0, 20, 50, 0, 30, 60, 0]);
  expect([getSample(region, 1, 0).coverage, getSample(region, 2, 0).coverage]).toEqual([1, 0]);
  expect((await store.loadRegion('planet', { face: '-x', window })).layers.coverage).toEqual(new Float32Array(9));
  const { x, y } = transformPath(createTrack([cellToMap(region, 0, 0)], { crs: region.crs }), WGS84);
  const expected = cubeToGeographic({ face: '+x', x: 300_000.5, y: size - 255.5 }, { size });
  expect([x[0], y[0]]).toEqual(expected.map((degrees) => expect.closeTo(degrees, 8)));
  await expect(store.loadRegion('planet', { window })).rejects.toThrow(/face must be one of/);
  await expect(store.loadRegion('planet', { face: '+x' })).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
});

test('blocks are those of the whole grid, and are chosen as a scan chooses them', async () => {
  const store = await open();
  const dem = mapGrid(await readGridFile(BUNDLED_DEM), (height) => (height < 280 ? NaN : height));
  await store.importGrid(NAMES[1], dem);
  await expect(store.findBlocks()).rejects.toThrow(/Call describeLayer/);
  const all = describeBlocks(dem).filter(({ validCount }) => validCount > 0);
  expect([await store.describeLayer(), await store.blockSize()]).toEqual([all.length, 1000]);
  const find = (options) => store.findBlocks(NAMES[1], { minCover: 0, limit: 1e4, ...options });
  const windows = (blocks) => blocks.map(({ window }) => window);
  const rounded = (blocks) =>
    blocks.map((block) => ({ ...block, centre: block.centre.map((degrees) => degrees.toFixed(9)) }));
  expect(rounded(await find({}))).toEqual(rounded(all));

  const high = all.filter(({ min, validCount }) => min >= 600 && validCount >= 0.9 * 11 * 13);
  expect(
    windows(await find({ where: { min: { min: 600 } }, sortBy: 'deviation', limit: 5, minCover: undefined })),
  ).toEqual(windows(high.sort((a, b) => a.deviation - b.deviation).slice(0, 5)));
  const model = all[400];
  const alike = all.filter(
    (block) =>
      block !== model &&
      block.topographyDescriptor !== undefined &&
      matchDescriptor(block.topographyDescriptor, model.topographyDescriptor).found,
  );
  const gap = ({ min, max }) => Math.abs(max - min - (model.max - model.min));
  expect(alike.length).toBeGreaterThan(3);
  expect(windows(await find({ like: cellToMap(dem, model.window.column, model.window.row) }))).toEqual(
    windows(alike.sort((a, b) => gap(a) - gap(b))),
  );
  expect(windows(await find({ like: 0, anyRotation: false, bounds: [-84.3, 36.5, -84.2, 36.7] }))).toEqual(
    windows(
      all.filter(
        ({ topographyDescriptor, centre: [x, y] }) =>
          topographyDescriptor === 0 && x >= -84.3 && x <= -84.2 && y >= 36.5 && y <= 36.7,
      ),
    ),
  );
  await expect(find({ sortBy: 'min; DROP TABLE x' })).rejects.toThrow(/sortBy must be one of/);

  await store.importGrid(NAMES[1], dem, { overwrite: true });
  expect(await store.blockSize()).toBeUndefined();
});

test('blocks of a tall layer of coarse cells see the rows beside them', async () => {
  const [store, random] = [await open(), createRandom(2)];
  const dem = createGrid({
    width: 5,
    height: 700,
    cellSize: 0.01,
    northWest: [0, 60],
    crs: LON_LAT,
    data: () => random.integer(99),
  });
  await store.importGrid('coarse', dem);
  await store.describeLayer();
  const shapes = (blocks) => blocks.map(({ window, terrainDescriptor }) => [window, terrainDescriptor]);
  expect(shapes(await store.findBlocks('coarse', { minCover: 0, limit: 1e4 }))).toEqual(shapes(describeBlocks(dem)));
});

test('a box finds the same place however its longitudes are written, and a muddled query is refused', async () => {
  const store = await open();
  const transform = [179.9, 0.005, 0, 0, 0, -0.005];
  await store.importGrid('a', createGrid({ width: 40, height: 20, transform, crs: WGS84, data: (x, y) => x * y }));
  await store.describeLayer('a');
  await store.saveTrack('east', line(180.02, -0.05));
  const expected = (await store.findBlocks('a', { limit: 999 })).filter(({ centre }) => centre[0] >= 179.95);
  expect(expected).toHaveLength(150);
  for (const [west, east] of [
    [179.95, 181],
    [179.95, -179],
    [-180.05, -179],
  ]) {
    const bounds = [west, -1, east, 1];
    expect(await store.findBlocks('a', { bounds, limit: 999, where: { min: undefined } })).toEqual(expected);
    expect(await store.listTracks({ bounds })).toHaveLength(1);
  }
  await expect(store.findBlocks('a', { bounds: [179, 1, 181, -1] })).rejects.toThrow(/west, south, east, north/);
  await expect(store.listTracks({ bounds: [179, 1, 181, -1] })).rejects.toThrow(/west, south, east, north/);
  for (const min of [2000, [0, 1], { above: 2000 }])
    await expect(store.findBlocks('a', { where: { min } })).rejects.toThrow(/where.min must be limits/);
});
