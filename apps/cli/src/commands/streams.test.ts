import { existsSync, readFileSync } from 'node:fs';
import { BUNDLED_DEM, gridOf, need, python, scratchFolder } from '@terrain/fixtures';
import { warp, utm } from '@terrain/georef';
import { readGridFile, writeGridFile } from '@terrain/io/node';
import { Command } from 'commander';
import { expect, test, vi } from 'vitest';
import { addStreams } from './streams.js';

async function streams(...args) {
  const program = new Command().exitOverride().configureOutput({ writeErr() {} });
  addStreams(program);
  const [out, error] = [process.stdout, process.stderr].map((each) =>
    vi.spyOn(each, 'write').mockImplementation(() => true),
  );
  try {
    await program.parseAsync(['streams', ...args, '--json'], { from: 'user' });
    return { ...JSON.parse(out.mock.calls[0][0]), warnings: error.mock.calls.join() };
  } finally {
    out.mockRestore();
    error.mockRestore();
  }
}

test('GDAL reads the lines of a projected DEM in WGS 84, with their orders and lengths', async (context) => {
  need(context, 'gdal');
  const path = scratchFolder();
  await writeGridFile(path('utm.tif'), warp(await readGridFile(BUNDLED_DEM), { crs: utm(16) }));
  const { lineCount, length, maxOrder } = await streams(path('utm.tif'), path('out.geojson'), '--min-area', '2e6');
  const script = `
source = ogr.Open(given); layer = source.GetLayer(); west = layer.GetExtent()[0]
utm = osr.SpatialReference(); utm.ImportFromEPSG(32616)
answer = {'west': west, 'orders': [], 'length': 0}
for line in layer:
    shape = line.GetGeometryRef().Clone(); shape.TransformTo(utm)
    answer['orders'].append(line['order']); answer['length'] += shape.Length()`;
  const read = python(script, path('out.geojson'));
  expect(lineCount).toBeGreaterThan(100);
  expect([read.orders.length, Math.max(...read.orders)]).toEqual([lineCount, maxOrder]);
  expect(read.west).toBeCloseTo(-84.41, 1);
  expect(read.length / length).toBeCloseTo(1, 4);
});

test('a heightmap keeps its own coordinates, and finding nothing is a warning', async () => {
  const path = scratchFolder();
  await writeGridFile(path('in.tif'), gridOf([Array(4).fill(9), [9, 3, 2, 1], Array(4).fill(9)]));
  expect(await streams(path('in.tif'), path('a.json'), '--min-area', '1')).toMatchObject({ lineCount: 1, length: 2 });
  const [{ geometry }] = JSON.parse(readFileSync(path('a.json'), 'utf8')).features;
  expect(geometry.coordinates.flat()).toEqual([1.5, 1.5, 2.5, 1.5, 3.5, 1.5]);
  expect((await streams(path('in.tif'), path('b.json'))).warnings).toContain('Lower --min-area');
});

test('an area may have a unit, and one of under a few cells is a warning', async () => {
  const path = scratchFolder();
  const trace = (area) =>
    streams(BUNDLED_DEM, path('a.csv'), '--overwrite', '--bounds', '-84.3,36.5,-84.25,36.55', '--min-area', area);
  const plain = await trace('1500000');
  expect(plain).toMatchObject({ lineCount: expect.toSatisfy((count) => count > 0), warnings: '' });
  for (const area of ['1.5km2', '1.5 km²', '150ha']) expect(await trace(area)).toEqual(plain);
  expect((await trace('1.5')).warnings).toContain('--min-area is in square metres');
});

test('bad requests write nothing', async () => {
  const path = scratchFolder();
  await expect(streams(BUNDLED_DEM, path('out.tif'))).rejects.toThrow('End it in .geojson');
  await expect(streams(BUNDLED_DEM, path('out.kml'), '--min-area', '-1')).rejects.toThrow('--min-area must be');
  expect(existsSync(path('out.kml'))).toBe(false);
});
