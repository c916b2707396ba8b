// A store after GDAL, and so QGIS, has edited it.
import { gridOf, need, python, scratchFolder } from '@terrain/fixtures';
import { utm, WGS84 } from '@terrain/georef';
import { createGrid } from '@terrain/grid';
import { createTrack } from '@terrain/path';
import { expect, onTestFinished, test } from 'vitest';
import { openStore } from './index.js';

async function open(context) {
  need(context, 'gdal');
  const store = await openStore(scratchFolder()('store.gpkg'));
  onTestFinished(() => store.close());
  return store;
}

const edit = ({ path }, script) =>
  python(`file = gdal.OpenEx(given, gdal.OF_UPDATE)\n${script}\nlayer = file = None\nanswer = None`, path);
const walk = (x, crs) => createTrack({ x: [x, 2 * x], y: [1, 2], value: [NaN, 9] }, { crs, times: [1e12, 2e12] });
const integers = createGrid({ ...gridOf([[1, 2]]), crs: utm(11), data: Int16Array.of(1, 2), nodata: -1 });

test('GDAL offers the tracks for editing, and none of our own tables', async (context) => {
  const store = await open(context);
  await store.saveTrack('a', walk(1, WGS84));
  const script = `file = gdal.OpenEx(given, gdal.OF_UPDATE | gdal.OF_VECTOR)
answer = {each.GetName(): len(each) for each in map(file.GetLayer, range(file.GetLayerCount()))}; file = None`;
  expect(python(script, store.path)).toEqual({ terrain_tracks: 1, terrain_store: 1 });
  expect(() => edit(store, `file.ExecuteSQL('DELETE FROM terrain_store')`)).toThrow(/because it is a view/);
});

test('renaming a track and deleting a field lose nothing of it', async (context) => {
  const store = await open(context);
  const tracks = [walk(3e5, utm(11)), walk(1)];
  for (const [at, track] of tracks.entries()) await store.saveTrack(`${at}`, track);
  edit(
    store,
    `layer = file.GetLayer('terrain_tracks')
for fid in 1, 2: each = layer.GetFeature(fid); each['name'] += ' renamed'; layer.SetFeature(each)
layer.DeleteField(layer.FindFieldIndex('duration', True))`,
  );
  for (const [at, track] of tracks.entries())
    expect(await store.loadTrack(`${at} renamed`)).toEqual({ ...track, name: `${at} renamed` });
  expect((await store.listTracks())[0]).not.toHaveProperty('duration');
  await store.saveTrack('new', tracks[0]);
  expect((await store.listTracks())[2].duration).toBeGreaterThan(0);
});

test('a rewritten layer of tracks never gives one track for another', async (context) => {
  const store = await open(context);
  for (const x of [1, 2]) await store.saveTrack(`${x}`, walk(x, WGS84));
  edit(
    store,
    `kept = gdal.VectorTranslate('', file, format='Memory', layers=['terrain_tracks'], where="name = '2'")
gdal.VectorTranslate(file, kept, options='-overwrite -unsetFid')`,
  );
  await store.saveTrack('3', walk(3, WGS84));
  expect((await store.loadTrack('2')).x).toEqual(Float64Array.of(2, 4));
  expect(await store.loadTrack('3')).toEqual({ ...walk(3, WGS84), name: '3' });
});

test('a renamed layer of tracks is named, and is whole when renamed back', async (context) => {
  const store = await open(context);
  await store.saveTrack('a', walk(1, WGS84));
  edit(store, `file.ExecuteSQL('ALTER TABLE terrain_tracks RENAME TO hikes')`);
  await expect(store.saveTrack('b', walk(2, WGS84))).rejects.toThrow(/renamed the tracks .* to "hikes"/);
  edit(store, `file.ExecuteSQL('ALTER TABLE hikes RENAME TO terrain_tracks')`);
  expect(await store.loadTrack('a')).toEqual({ ...walk(1, WGS84), name: 'a' });
});

test('what GDAL writes over an integer layer, or in its place, is not cut to that type', async (context) => {
  const store = await open(context);
  for (const name of ['edited', 'remade', 'untouched']) await store.importGrid(name, integers);
  python(
    `import numpy
layer = gdal.Open(f'GPKG:{given}:edited', gdal.GA_Update); layer.WriteArray(numpy.array([[0.25, 40000.5]])); layer.FlushCache()
copy = gdal.Translate('', layer, format='MEM'); layer = None
file = gdal.OpenEx(given, gdal.OF_UPDATE); file.ExecuteSQL('DROP TABLE remade'); file = None
for name in 'remade', 'dem.v2': gdal.Translate(given, copy, options=f'-co APPEND_SUBDATASET=YES -co RASTER_TABLE={name} -co RASTER_IDENTIFIER={name}')
answer = None`,
    store.path,
  );
  const cells = async (name) => (await (await store.openLayer(name, { cellType: 'stored' })).read()).data;
  for (const name of ['edited', 'remade']) expect(await cells(name), name).toEqual(Float32Array.of(0.25, 40000.5));
  await store.importGrid('dem.v2', integers, { overwrite: true });
  for (const name of ['untouched', 'dem.v2']) expect(await cells(name), name).toEqual(integers.data);
});
