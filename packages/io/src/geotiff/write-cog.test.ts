import { writeFileSync } from 'node:fs';
import { BUNDLED_DEM, largestGap, need, python, scratchFolder } from '@terrain/fixtures';
import { createGrid } from '@terrain/grid';
import { expect, test } from 'vitest';
import { openGrid, writeGrid } from '../index.js';
import { readGridFile } from '../node.js';

const levelOf = async (grid, level) =>
  (await openGrid(await writeGrid(grid, { format: 'cog', tileSize: 16 }), { cellType: 'stored' })).read(undefined, {
    level,
  });

test("GDAL's validator passes every kind, and its own averages are ours", async (context) => {
  need(context, 'gdal');
  const dem = await readGridFile(BUNDLED_DEM, { cellType: 'stored' });
  const data = Float32Array.from({ length: 1101 * 701 }, (_, at) =>
    at % 97 < 5 ? NaN : dem.data[at % dem.data.length],
  );
  const large = createGrid({ width: 1101, height: 701, data, cellSize: 30 });
  const path = scratchFolder();
  const cases = [
    [large, {}],
    [dem, { tileSize: 64, compression: 'lzw' }],
    [dem, { bigTiff: true, compression: 'none' }],
    [dem, { tileSize: 512 }],
  ];
  for (const [index, [grid, options]] of cases.entries())
    writeFileSync(path(`${index}.tif`), await writeGrid(grid, { ...options, format: 'cog' }));
  const results = python(
    `
from osgeo_utils.samples.validate_cloud_optimized_geotiff import validate
def check(path):
    raster = gdal.Open(path)
    band = raster.GetRasterBand(1)
    gap = 0
    if band.GetOverviewCount():
        ours = band.GetOverview(0).ReadAsArray()
        copy = gdal.Translate('', raster, format='MEM')
        copy.BuildOverviews('AVERAGE', [2])
        theirs = copy.GetRasterBand(1).GetOverview(0).ReadAsArray()
        assert (numpy.isnan(ours) == numpy.isnan(theirs)).all()
        gap = float(numpy.nanmax(abs(ours - theirs)))
    return [validate(raster, full_check=True)[:2], raster.GetMetadata('IMAGE_STRUCTURE').get('LAYOUT'), band.GetOverviewCount(),
      float(numpy.nansum(band.ReadAsArray().astype('f8'))), gap]
answer = [check(path) for path in given]`,
    cases.map((_, index) => path(`${index}.tif`)),
  );
  const sum = ({ data: cells }) => cells.reduce((total, value) => total + (value || 0), 0);
  expect(results.map((result) => result.slice(0, 4))).toEqual(
    cases.map(([grid], index) => [[[], []], 'COG', [3, 3, 1, 0][index], sum(grid)]),
  );
  expect(results[0][4]).toBeLessThan(1e-3);
  // Whole numbers may round a half the other way.
  expect(results[1][4]).toBeLessThanOrEqual(1);
});

test('an overview cell is the mean of the valid cells under it, at every level', async () => {
  const data = Float32Array.from({ length: 128 * 40 }, (_, at) =>
    at % 128 < 9 || (at * at) % 7 < 2 ? NaN : (at * 37) % 101,
  );
  for (const level of [1, 2, 3]) {
    const side = 2 ** level;
    const overview = await levelOf(createGrid({ width: 128, height: 40, data, cellSize: 1 }), level);
    const expected = overview.data.map((_, at) => {
      const corner = side * (128 * Math.floor(at / overview.width) + (at % overview.width));
      const under = Array.from(
        { length: side ** 2 },
        (_, each) => data[corner + 128 * Math.floor(each / side) + (each % side)],
      ).filter(Number.isFinite);
      return under.reduce((a, b) => a + b, 0) / under.length;
    });
    expect(largestGap(overview.data, expected)).toBe(0);
  }
});

test('valid whole numbers never average to the void mark', async () => {
  const data = Int16Array.from({ length: 64 }, (_, at) => (at % 32 < 2 ? 0 : at % 2 ? 1 : -1));
  const overview = await levelOf(createGrid({ width: 32, height: 2, data, nodata: 0, cellSize: 1 }), 1);
  expect([...overview.data]).toEqual([0, ...Array(15).fill(1)]);
});
