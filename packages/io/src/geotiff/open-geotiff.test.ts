import { readFileSync } from 'node:fs';
import { BUNDLED_DEM, gdalRead, gridOf, largestGap, need, python, run, scratchFolder } from '@terrain/fixtures';
import { cellToMap, createGrid, crop, heightRange, TerrainError, toFloat32 } from '@terrain/grid';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openGrid, readGrid, writeGrid } from '../index.js';
import { readGridFile } from '../node.js';
import { encodeDirectory, textField } from './encode-directory.js';
import { imageFields } from './image-fields.js';

/** A TIFF of one strip of bytes, with extra tags. */
function tinyTiff(width, height, cells, extra = []) {
  const fields = [
    ...imageFields({ width, height, cellType: 'uint8' }, 1),
    [273, 'long', [1000]],
    [279, 'long', [cells.length]],
    ...extra,
  ];
  const bytes = new Uint8Array(1000 + cells.length);
  bytes.set(encodeDirectory(fields, false));
  bytes.set(cells, 1000);
  return bytes;
}

const creation = (options) =>
  options.split(' ').flatMap((option) => (option.includes('=') ? ['-co', option] : [option]));

test.for([
  '-ot Int16 ENDIANNESS=BIG COMPRESS=LZW PREDICTOR=2 BLOCKYSIZE=1',
  '-ot Float32 ENDIANNESS=BIG COMPRESS=DEFLATE TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=32',
  '-ot Float32 COMPRESS=LERC',
  '-ot Float64 COMPRESS=LERC_ZSTD TILED=YES',
  '-ot Int16 COMPRESS=LERC_DEFLATE',
  '-ot Float64 COMPRESS=ZSTD PREDICTOR=2 BIGTIFF=YES',
  '-ot Int32 COMPRESS=PACKBITS',
  '-ot UInt16 NBITS=11',
  '-ot Float32 NBITS=16',
  '-ot Float32 COMPRESS=LZW BLOCKYSIZE=344',
  '-ot Float32 TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=16 SPARSE_OK=YES',
  '-ot Float32 -b 1 -b 1 INTERLEAVE=PIXEL COMPRESS=DEFLATE PREDICTOR=3',
  '-ot Int16 -b 1 -b 1 -b 1 INTERLEAVE=BAND TILED=YES COMPRESS=LZW PREDICTOR=2',
  '-ot Int16 -a_nodata none -mask mask,1 --config GDAL_TIFF_INTERNAL_MASK YES',
  '-ot UInt16 -a_nodata none -b 1 -b mask ALPHA=YES',
])('reads what GDAL writes with %s, voids included', async (options, context) => {
  need(context, 'gdal');
  const path = scratchFolder();
  const isFloat = options.includes('Float');
  run(
    'gdalwarp',
    '-q',
    '-t_srs',
    'EPSG:5070',
    '-ot',
    'Float32',
    '-dstnodata',
    isFloat ? 'nan' : '0',
    BUNDLED_DEM,
    path('voids.tif'),
  );
  run('gdal_translate', '-q', ...creation(options), path('voids.tif'), path('variant.tif'));
  const expected = gdalRead(path('voids.tif')).data;
  expect(expected.some(Number.isNaN)).toBe(true);
  expect(largestGap((await readGridFile(path('variant.tif'))).data, expected)).toBe(0);
});

test('a tiepoint and a matrix put the first centre in the same place', async () => {
  const tiepoint = [
    [33550, 'double', [10, 10, 0]],
    [33922, 'double', [0, 0, 0, 100, 200, 0]],
  ];
  const matrix = [[34264, 'double', [10, 0, 0, 100, 0, -10, 0, 200, 0, 0, 0, 0, 0, 0, 0, 1]]];
  for (const tags of [tiepoint, matrix])
    expect(cellToMap(await readGrid(tinyTiff(2, 2, [1, 2, 3, 4], tags)), 0, 0)).toEqual([105, 195]);
});

test('south-up rows are turned, in windows too', async () => {
  const source = await openGrid(
    await writeGrid(createGrid({ width: 1, height: 3, data: [1, 2, 3], transform: [0, 1, 0, 10, 0, 1] })),
  );
  expect(source.transform).toEqual([0, 1, 0, 13, 0, -1]);
  expect([...(await source.read({ column: 0, row: -1, width: 1, height: 3 })).data]).toEqual([NaN, 3, 2]);
});

test('a window reads only its own tiles, and overviews are levels', async (context) => {
  need(context, 'gdal');
  const path = scratchFolder()('cog.tif');
  run('gdal_translate', '-q', '-of', 'COG', '-co', 'BLOCKSIZE=128', BUNDLED_DEM, path);
  const bytes = readFileSync(path);
  let reads = 0;
  const source = await openGrid({
    size: bytes.length,
    read: async (offset, length) => (reads++, bytes.subarray(offset, offset + length)),
  });
  reads = 0;
  const window = { column: 120, row: 130, width: 20, height: 20 };
  expect(await source.read(window)).toEqual(crop(await readGridFile(BUNDLED_DEM), window));
  expect(reads).toBe(2);
  run('gdal_translate', '-q', '-ovr', 1, path, `${path}.2.tif`);
  const [ours, theirs] = [await source.read(undefined, { level: 2 }), gdalRead(`${path}.2.tif`)];
  expect([largestGap(ours.data, theirs.data), largestGap(ours.transform, theirs.transform)]).toEqual([
    0,
    expect.closeTo(0, 12),
  ]);
});

test('heights in feet become metres once, and are not converted again when written and read back', async (context) => {
  need(context, 'gdal');
  const path = scratchFolder();
  run('gdal_translate', '-q', '-a_srs', 'EPSG:2227+6360', BUNDLED_DEM, path('vertical.tif'));
  run('gdal_translate', '-q', BUNDLED_DEM, path('unit.tif'));
  python(
    `raster = gdal.Open(given, gdal.GA_Update); raster.GetRasterBand(1).SetUnitType('ft'); raster = None`,
    path('unit.tif'),
  );
  const converted = await readGridFile(path('vertical.tif'), { cellType: 'stored' });
  expect(heightRange(converted).max).toBe(Math.fround((1076 * 1200) / 3937));
  expect(await readGrid(await writeGrid(converted))).toEqual(converted);
  expect(heightRange(await readGridFile(path('unit.tif'))).max).toBe(Math.fround(1076 * 0.3048));
});

test('options say what the file does not, and guesses are reported', async () => {
  const warnings = [];
  const grid = await readGrid(new Blob([tinyTiff(2, 1, [10, 0])]), {
    nodata: 0,
    heightUnit: 'ft',
    crs: 'EPSG:3794',
    onWarning: ({ code }) => warnings.push(code),
  });
  expect([...grid.data, grid.crs.name, ...warnings]).toEqual([
    Math.fround(3.048),
    NaN,
    'Slovenia 1996 / Slovene National Grid',
    'NO_GEOREFERENCE',
  ]);
  await readGrid(await writeGrid(gridOf([[1]])), { crs: 2227, onWarning: ({ code }) => warnings.push(code) });
  expect(warnings.at(-1)).toBe('ASSUMED_UNIT');
});

test('the wrong kind of file is named', async (context) => {
  await expect(readGrid(new Uint8Array())).rejects.toThrow(/is empty/);
  await expect(readGrid(new File(['<?xml version="1.0"?>\n<gpx version="1.1">'], 'a.tif'))).rejects.toThrow(
    '"a.tif" is a GPX track',
  );
  await expect(readGrid('dem.tif')).rejects.toThrow(/readGridFile/);
  need(context, 'gdal');
  const path = scratchFolder()('photo.tif');
  run('gdal_translate', '-q', '-ot', 'Byte', '-b', 1, '-b', 1, '-b', 1, BUNDLED_DEM, path);
  await expect(readGridFile(path)).rejects.toThrow(/colour picture/);
});

test('a header that declares 200,000² cells is refused by naming the limit', async () => {
  await expect(readGrid(tinyTiff(200_000, 200_000, [0]))).rejects.toThrow(
    /200000 x 200000 cells are over the limit of 268435456/,
  );
});

test('a nodata or a scale is read whole, or is an error', async () => {
  const marked = (text) => tinyTiff(2, 1, [1, 7], [textField(42113, text)]);
  const cells = async (...given) => [...(await readGrid(...given)).data];
  expect(await cells(marked(' 7,0 '))).toEqual([1, NaN]);
  for (const text of ['1.#QNAN', 'None', '']) expect(await cells(marked(text))).toEqual([1, 7]);
  await expect(readGrid(marked('1x7'))).rejects.toThrow('its nodata is "1x7", not a number');
  expect(await cells(marked('1x7'), { nodata: 7 })).toEqual([1, NaN]);
  const scaled = (text) => tinyTiff(1, 1, [2], [textField(42112, `<Item sample="0" role="scale">${text}</Item>`)]);
  expect(await cells(scaled('1000,5'))).toEqual([2001]);
  await expect(readGrid(scaled('1/10'))).rejects.toThrow('its scale is "1/10", not a number');
});

const rough = createGrid({
  width: 40,
  height: 20,
  data: Int16Array.from({ length: 800 }, (_, index) => (index * index) % 500),
  nodata: -1,
});

test.each(['deflate', 'lzw', 'none'])('a %s file cut anywhere is an error', async (compression) => {
  const bytes = await writeGrid(rough, { compression, tileSize: 16 });
  for (let length = 4; length < bytes.length; length += 7)
    await expect(readGrid(bytes.subarray(0, length))).rejects.toThrow(/is truncated/);
});

test('a changed byte in deflated cells is never passed off as a height', async () => {
  const bytes = await writeGrid(rough, { tileSize: 48 });
  for (let at = bytes.length - 600; at < bytes.length; at++) {
    const outcome = await readGrid(bytes.with(at, bytes[at] ^ 4)).catch((error) => error);
    if (outcome instanceof Error) expect(outcome.code).toBe('CORRUPT_DATA');
    else expect(outcome.data).toEqual(toFloat32(rough).data);
  }
});

test('damage to any bytes gives a grid or a TerrainError', async () => {
  const crs = (await readGridFile(BUNDLED_DEM)).crs;
  const files = await Promise.all(
    ['deflate', 'lzw'].flatMap((compression) =>
      [false, true].map((bigTiff) => writeGrid({ ...rough, crs }, { compression, bigTiff, tileSize: 16 })),
    ),
  );
  const damage = fc.array(fc.tuple(fc.nat(700), fc.nat(255)), { minLength: 1, maxLength: 4 });
  const property = fc.asyncProperty(fc.nat(3), damage, async (file, changes) => {
    const bytes = changes.reduce((changed, [at, value]) => changed.with(at, value), files[file]);
    const outcome = await readGrid(bytes, { maxCells: 1e6 }).catch((error) => error);
    if (outcome instanceof Error) expect(outcome).toBeInstanceOf(TerrainError);
    else expect(outcome.data).toHaveLength(outcome.width * outcome.height);
  });
  await fc.assert(property, { numRuns: 1000 });
});
