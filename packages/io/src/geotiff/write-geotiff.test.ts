import {
  BUNDLED_DEM,
  gdalCrsEquals,
  gdalRead,
  gridOf,
  largestGap,
  need,
  python,
  run,
  scratchFolder,
} from '@terrain/fixtures';
import { createTransform, loadCrs, parseCrs, toWkt, WGS84 } from '@terrain/georef';
import { createGrid, createRandom, crsEquals } from '@terrain/grid';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readGrid, writeGrid } from '../index.js';
import { readGridFile, writeGridFile } from '../node.js';
import { decodeLzw, encodeLzw } from './lzw.js';

const ARRAYS = [Uint8Array, Int16Array, Uint16Array, Int32Array, Uint32Array, Float32Array, Float64Array];

function noisy(Cells) {
  const random = createRandom(Cells.name);
  const nodata = Cells.name.startsWith('Float') ? undefined : 77;
  const data = Cells.from({ length: 150 * 140 }, (_, index) =>
    index % 11 === 0 ? (nodata ?? NaN) : index < 5000 ? 3 : random.between(-4e9, 4e9),
  );
  return createGrid({
    width: 150,
    height: 140,
    data,
    nodata,
    transform: [-84.1, 1 / 3, 0, 36.7, 0, -1 / 7],
    crs: WGS84,
  });
}

test.for(
  ARRAYS.flatMap((Cells) =>
    [{}, { compression: 'lzw', tileSize: 128 }, { compression: 'none', bigTiff: true }].map((options) => [
      Cells.name,
      options,
      Cells,
    ]),
  ),
)('%s with %j comes back exactly, from us and from GDAL', async ([, options, Cells], context) => {
  const grid = noisy(Cells);
  const path = scratchFolder()('grid.tif');
  await writeGridFile(path, grid, options);
  expect(grid).toEqual(noisy(Cells));
  expect(await readGridFile(path, { cellType: 'stored' })).toEqual(grid);
  need(context, 'gdal');
  const theirs = gdalRead(path);
  expect(
    largestGap(
      theirs.data,
      Float64Array.from(grid.data, (value) => (value === grid.nodata ? NaN : value)),
    ),
  ).toBe(0);
  expect(theirs.transform).toEqual(grid.transform);
  expect(theirs.block).toEqual([options.tileSize ?? 256, options.tileSize ?? 256]);
  expect(theirs.structure.COMPRESSION ?? 'NONE').toBe((options.compression ?? 'deflate').toUpperCase());
});

test('GDAL reads exact heights and a rotated transform', async (context) => {
  need(context, 'gdal');
  const path = scratchFolder()('grid.tif');
  await writeGridFile(
    path,
    { ...gridOf([[-12.5, 8848.25]]), transform: [100, 8, 6, 200, 6, -8] },
    { predictor: false },
  );
  expect(gdalRead(path)).toMatchObject({
    data: Float64Array.of(-12.5, 8848.25),
    transform: [100, 8, 6, 200, 6, -8],
    wkt: '',
  });
});

const CODES = [
  32733, 5070, 2227, 24200, 3035, 6933, 3395, 3994, 3857, 2056, 3078, 28992, 3413, 3031, 5041, 5880, 2046, 3068, 4087,
  27700,
];

test.for(CODES)('EPSG:%i, with its code and without, is the same system to us and to GDAL', async (code, context) => {
  const listed = await loadCrs(code);
  const unlisted = { ...listed, name: 'Ünlisted | grid', epsg: undefined };
  const path = scratchFolder();
  for (const [name, crs] of Object.entries({ listed, unlisted })) {
    await writeGridFile(path(`${name}.tif`), gridOf([[1]], { crs }));
    expect(crsEquals((await readGridFile(path(`${name}.tif`))).crs, crs)).toBe(true);
  }
  need(context, 'gdal');
  for (const name of ['listed', 'unlisted'])
    expect(gdalCrsEquals(gdalRead(path(`${name}.tif`)).wkt, `EPSG:${code}`), name).toBe(true);
  // GDAL's own way of spelling the system out, once its code is taken away.
  const wkt = python(
    `s = osr.SpatialReference(); s.SetFromUserInput(given); answer = s.ExportToWkt()`,
    toWkt({ ...unlisted, name: 'plain' }),
  );
  run('gdal_translate', '-q', '-a_srs', wkt, BUNDLED_DEM, path('theirs.tif'));
  expect(crsEquals((await readGridFile(path('theirs.tif'))).crs, unlisted)).toBe(true);
});

test.for([
  '+proj=longlat +R=1737400',
  '+proj=tmerc +lon_0=9 +x_0=1000 +ellps=bessel +towgs84=598.1,73.7,418.2,0.202,0.045,-2.455,6.7 +to_meter=0.5',
  '+proj=lcc +lat_1=46.8 +lat_0=46.8 +k_0=0.9998 +ellps=clrk80ign +pm=paris +towgs84=-168,-60,320',
])('a datum of its own survives: %s', async (definition, context) => {
  const crs = parseCrs(definition);
  const path = scratchFolder()('grid.tif');
  await writeGridFile(path, gridOf([[1]], { crs }));
  expect((await readGridFile(path)).crs).toEqual(crs);
  need(context, 'gdal');
  const script = `
a, b = osr.SpatialReference(), gdal.Open(given[0]).GetSpatialRef()
a.SetFromUserInput(given[1])
answer = [a.ExportToProj4(), b.ExportToProj4()]`;
  const [wanted, read] = python(script, [path, definition]);
  expect(read).toBe(wanted);
});

test.for([
  'EPSG:5514',
  '+proj=sinu +lon_0=10 +x_0=500 +datum=WGS84',
  '+proj=aeqd +lat_0=10 +datum=WGS84',
  'ESRI:54009',
  'EPSG:25832+7837',
  'EPSG:4979',
  'EPSG:27572',
])('%s, from GDAL, passes through unharmed', async (definition, context) => {
  need(context, 'gdal');
  const path = scratchFolder();
  run('gdal_translate', '-q', '-a_srs', definition, BUNDLED_DEM, path('in.tif'));
  const grid = await readGridFile(path('in.tif'));
  await writeGridFile(path('out.tif'), grid);
  expect(gdalCrsEquals(gdalRead(path('out.tif')).wkt, gdalRead(path('in.tif')).wkt)).toBe(true);
  if (/5514|aeqd|54009/.test(definition))
    expect(() => createTransform(grid.crs, WGS84)).toThrow(/Krovak|Azimuthal_Equidistant|Mollweide/);
});

test('LZW gives back any bytes', () => {
  fc.assert(
    fc.property(fc.nat(), fc.nat(20_000), fc.constantFrom(1, 2, 16, 256), (seed, length, alphabet) => {
      const random = createRandom(seed);
      const bytes = Uint8Array.from({ length }, () => random.integer(alphabet));
      expect(Buffer.compare(decodeLzw(encodeLzw(bytes), length + 1), bytes)).toBe(0);
    }),
  );
});

test('the same grid gives the same bytes, and impossible options are refused', async () => {
  const grid = noisy(Int16Array);
  expect(
    Buffer.compare(
      await writeGrid(grid),
      await writeGrid(await readGrid(await writeGrid(grid), { cellType: 'stored' })),
    ),
  ).toBe(0);
  await expect(writeGrid(grid, { tileSize: 100 })).rejects.toThrow(/multiple of 16, but is 100/);
  await expect(writeGrid(grid, { compression: 'jpeg' })).rejects.toThrow(/"jpeg"/);
});

test('a meridian in grads, on a datum with no code, passes to and from GDAL', async (context) => {
  need(context, 'gdal');
  const path = scratchFolder();
  const wkt =
    'GEOGCS["Mine",DATUM["Mine",SPHEROID["Clarke",6378249.2,293.466021293627]],PRIMEM["Paris",2.33722917],UNIT["grad",0.015707963267949]]';
  await writeGridFile(path('ours.tif'), gridOf([[1]], { crs: parseCrs(wkt) }));
  const script = `
gdal.Translate(given[1], given[0], outputSRS=given[2])
answer = gdal.Open(given[0]).GetSpatialRef().ExportToProj4()`;
  expect(python(script, [path('ours.tif'), path('theirs.tif'), wkt])).toMatch(/\+pm=(paris|2\.337229)/);
  for (const name of ['ours.tif', 'theirs.tif'])
    expect((await readGridFile(path(name))).crs.datum.primeMeridian, name).toBeCloseTo(2.33722917, 8);
});
