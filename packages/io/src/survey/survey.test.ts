import { readFileSync } from 'node:fs';
import { gdalReadAll, largestGap, need, python, scratchFolder, usgsDemText } from '@terrain/fixtures';
import { expect, test } from 'vitest';
import { readGrid } from '../index.js';

test('DTED and USGS DEM that GDAL wrote, south and west and below the sea, read as it reads them', async (context) => {
  need(context, 'gdal');
  const paths = ['a.dt0', 'a.dem'].map(scratchFolder());
  const script = `
raster = gdal.GetDriverByName('MEM').Create('', 121, 121, 1, gdal.GDT_Int16)
raster.SetGeoTransform([-71 - 1 / 240, 1 / 120, 0, -33 + 1 / 240, 0, -1 / 120])
raster.SetProjection('EPSG:4326')
cells = numpy.arange(121 * 121).reshape(121, 121) - 9000
cells[3, 5] = -32767
raster.GetRasterBand(1).WriteArray(cells)
raster.GetRasterBand(1).SetNoDataValue(-32767)
for name, driver in zip(given, ['DTED', 'USGSDEM']): gdal.GetDriverByName(driver).CreateCopy(name, raster)`;
  python(script, paths);
  for (const [index, theirs] of gdalReadAll(paths).entries()) {
    const warnings = [];
    const ours = await readGrid(readFileSync(paths[index]), { onWarning: (warning) => warnings.push(warning) });
    expect([largestGap(ours.data, theirs.data), ours.crs.epsg, warnings]).toEqual([0, 4326, []]);
    expect(largestGap(ours.transform, theirs.transform)).toBeLessThan(1e-12);
  }
});

test('ragged profiles in feet are placed and converted, with any padding or line ends', async () => {
  const blocks = usgsDemText().match(/[^]{1024}/g);
  const feet = [NaN, 12345.6, 20, 9999.9, 10, NaN];
  for (const text of [blocks.join(''), blocks.join('\r\n'), blocks.map((block) => `${block.trimEnd()}\n`).join('')]) {
    const { data, transform, crs } = await readGrid(Buffer.from(text));
    expect(
      largestGap(
        data,
        feet.map((height) => height * 0.3048),
      ),
    ).toBeLessThan(1e-3);
    expect([transform, crs.epsg]).toEqual([[499_995, 30, 0, 4_000_095, 0, -30], 26911]);
  }
  await expect(readGrid(Buffer.from(usgsDemText().trimEnd().slice(0, -1)))).rejects.toThrow(/middle of a profile/);
  await expect(readGrid(Buffer.from(usgsDemText({ profiles: 3 })))).rejects.toThrow(/profile 3 of 3/);
  await expect(readGrid(Buffer.from(usgsDemText({ north: 1e9 })))).rejects.toThrow(/declares 2 x/);
});
