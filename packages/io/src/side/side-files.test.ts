import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { BUNDLED_DEM, gridOf, largestGap, need, python, scratchFolder } from '@terrain/fixtures';
import { loadCrs, parseCrs, toWkt } from '@terrain/georef';
import { expect, test } from 'vitest';
import { readGrid, readImage, writeGrid } from '../index.js';
import { readGridFile, writeGridFile } from '../node.js';
import { writeWithSideFiles } from '../files/write-with-side-files.js';

const utm = gridOf([[1, 2]], { crs: parseCrs(32611) });
const contents = (path) =>
  Object.fromEntries(readdirSync(path()).map((name) => [name, readFileSync(path(name), 'latin1')]));

test("GDAL's plain TIFF and PNG are placed and scaled by their side files", async (context) => {
  need(context, 'gdal');
  const path = scratchFolder();
  const script = `
gdal.Translate(given[1], given[0], creationOptions=['PROFILE=BASELINE', 'TFW=YES'])
gdal.SetConfigOption('GDAL_PAM_ENABLED', 'YES')
gdal.Translate(given[2], given[0], options='-ot UInt16 -scale 0 1 10 12 -a_scale 0.5 -a_offset -5')`;
  python(script, [BUNDLED_DEM, path('a.tif'), path('b.png')]);
  const dem = await readGridFile(BUNDLED_DEM);
  writeFileSync(path('a.prj'), toWkt(dem.crs, { dialect: 'esri' }));
  for (const name of ['a.tif', 'b.png']) {
    const { data, transform, crs } = await readGridFile(path(name));
    expect([largestGap(data, dem.data), crs.epsg], name).toEqual([0, 4326]);
    expect(largestGap(transform, dem.transform), name).toBeLessThan(1e-9);
  }
});

test("a world file outweighs a PNG's own text but not a GeoTIFF's tags, however it was saved", async () => {
  const [png, tiff] = [await writeGrid(utm, { format: 'png' }), await writeGrid(utm)];
  for (const text of [
    '10\n1\n2\n-10\n106\n195.5',
    '\ufeff1,0E1\r\n1\r\n\r\n+2\r\n-10 y\r\n106\r\n195,5\r\n\x1a',
    '10 1 2 -10 106 195.5',
  ]) {
    const sideFiles = { '.wld': text };
    for (const read of [readGrid, readImage])
      expect((await read(png, { sideFiles })).transform).toEqual([100, 10, 2, 200, 1, -10]);
    expect((await readGrid(tiff, { sideFiles })).transform).toEqual(utm.transform);
  }
  const read = (text) => readGrid(png, { sideFiles: { 'a.pgw': text } });
  await expect(read('10\n0\n0\n-10\n1,234.5\n5')).rejects.toThrow(/"a.pgw" is damaged: line 5 is "1,234.5"/);
  await expect(read('10\n0\n0\n-10\n1 234\n5')).rejects.toThrow(/line 5/);
  await expect(read('10\n0\n0')).rejects.toThrow(/it has 3/);
  await expect(read('0\n0\n0\n0\n1\n1')).rejects.toThrow(/its transform/);
});

test('a .prj that cannot be read is reported, and leaves the heights usable', async () => {
  const codes = [];
  const options = { sideFiles: { '.prj': 'PROJCS[' }, onWarning: ({ code }) => codes.push(code) };
  expect((await readGrid(await writeGrid(gridOf([[1]])), options)).crs).toBeUndefined();
  expect(codes).toEqual(['UNKNOWN_CRS']);
});

test('a side file in the way stops the whole write', async () => {
  const path = scratchFolder();
  writeFileSync(path('a.prj'), 'mine');
  await expect(writeGridFile(path('a.png'), utm)).rejects.toMatchObject({ code: 'ALREADY_EXISTS' });
  expect(contents(path)).toEqual({ 'a.prj': 'mine' });
});

test('side files are put back if the raster cannot take its name', async () => {
  const path = scratchFolder();
  writeFileSync(path('a.prj'), 'old');
  const write = async () => (mkdirSync(path('a.png')), { '.prj': 'new', '.pgw': 'new' });
  await expect(writeWithSideFiles(path('a.png'), { overwrite: true }, write)).rejects.toMatchObject({
    code: 'IO_FAILED',
  });
  expect([readdirSync(path()), readFileSync(path('a.prj'), 'utf8')]).toEqual([['a.png', 'a.prj'], 'old']);
});

test('overwriting removes the side files that no longer apply', async () => {
  const path = scratchFolder();
  await writeGridFile(path('a.r32'), utm);
  await writeGridFile(path('a.r32'), gridOf([[3]]), { overwrite: true });
  expect(readdirSync(path())).toEqual(['a.hdr', 'a.r32']);
});

test("another raster's side file is shared if it fits, and never replaced", async () => {
  const path = scratchFolder();
  await writeGridFile(path('a.raw'), utm);
  writeFileSync(path('a.prj'), toWkt(utm.crs));
  await writeGridFile(path('a.png'), utm);
  const before = contents(path);
  await expect(writeGridFile(path('a.bin'), utm, { overwrite: true })).rejects.toThrow(/a.hdr" belongs to "a.raw"/);
  await expect(writeGridFile(path('a.png'), gridOf([[3]]), { overwrite: true })).rejects.toThrow(/a.prj" belongs to/);
  expect(contents(path)).toEqual(before);
});

test('on the web, no side file is sought for a raster that needs none', async () => {
  const reads = [
    [await writeGrid(utm), {}],
    [await writeGrid(gridOf([[1]])), { crs: 32611 }],
    [await writeGrid(gridOf([[1]]), { format: 'terrarium' }), { tile: { z: 0, x: 0, y: 0 } }],
  ];
  for (const [bytes, options] of reads) {
    const read = async (offset, length) => bytes.subarray(offset, offset + length);
    const sibling = (name) => expect.unreachable(name);
    expect(
      (await readGrid({ name: 'https://example.org/a', size: bytes.length, read, sibling }, options)).data[0],
    ).toBe(1);
  }
});

test('a GeoTIFF takes its voids and unit from an .aux.xml or a .msk, until it is replaced', async (context) => {
  need(context, 'gdal');
  const path = scratchFolder();
  for (const name of ['aux.tif', 'aux.asc', 'masked.tif']) await writeGridFile(path(name), utm);
  const script = `
gdal.SetConfigOption('GDAL_TIFF_INTERNAL_MASK', 'NO')
raster = gdal.Open(given[0], gdal.GA_Update)
raster.CreateMaskBand(gdal.GMF_PER_DATASET)
raster.GetRasterBand(1).GetMaskBand().WriteArray(numpy.array([[255, 0]]))
raster = None
gdal.SetConfigOption('GDAL_PAM_ENABLED', 'YES')
gdal.Translate(given[1], given[1].replace('.tif', '.asc'), options='-co PROFILE=GeoTIFF -a_nodata 1')`;
  python(script, [path('masked.tif'), path('aux.tif')]);
  const band = '<PAMRasterBand band="1"><UnitType>cm</UnitType></PAMRasterBand>';
  writeFileSync(path('aux.asc.aux.xml'), `<PAMDataset>${band}</PAMDataset>`);
  const cases = { 'aux.tif': [NaN, 2], 'aux.asc': [0.01, 0.02], 'masked.tif': [1, NaN] };
  for (const [name, cells] of Object.entries(cases)) {
    expect((await readGridFile(path(name))).data, name).toEqual(Float32Array.from(cells));
    await writeGridFile(path(name), utm, { overwrite: true });
    expect([...(await readGridFile(path(name))).data], name).toEqual([1, 2]);
  }
});

test('a TIFF placed only by control points has cells of 1 m, as its warning says, and not of 1 degree', async (context) => {
  need(context, 'gdal');
  const path = scratchFolder()('points.tif');
  const points = '-gcp 0 0 10 50 -gcp 9 0 11 50 -gcp 0 9 10 49 -a_srs EPSG:4326';
  python('gdal.Translate(given[1], given[0], options=given[2])', [BUNDLED_DEM, path, points]);
  const warnings = [];
  const { transform, crs } = await readGridFile(path, { onWarning: ({ code }) => warnings.push(code) });
  expect([transform[1], crs, warnings]).toEqual([1, undefined, ['NO_GEOREFERENCE']]);
});

test('GDAL reads the .prj of a Krovak grid with its axes the right way round', async (context) => {
  need(context, 'gdal');
  const path = scratchFolder();
  const codes = [5514, 5513];
  for (const code of codes) await writeGridFile(path(`${code}.asc`), { ...utm, crs: await loadCrs(code) });
  const script = "answer = ['+axis=swu' in gdal.Open(path).GetSpatialRef().ExportToProj4() for path in given]";
  expect(
    python(
      script,
      codes.map((code) => path(`${code}.asc`)),
    ),
  ).toEqual([false, true]);
});

test('GDAL places a UPS grid by its ESRI WKT with the easting first', async (context) => {
  need(context, 'gdal');
  const paths = ['a.asc', 'b.r32'].map((name) => scratchFolder()(name));
  const grid = gridOf([[1, 2]], { crs: await loadCrs(32661), transform: [2e6, 10, 0, 1555731.57, 0, -10] });
  for (const path of paths) await writeGridFile(path, grid);
  const script = `
gdal.SetConfigOption('GDAL_PAM_ENABLED', 'YES')
def corner(raster):
    system = raster.GetSpatialRef()
    globe = system.CloneGeogCS()
    globe.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return osr.CoordinateTransformation(system, globe).TransformPoint(*raster.GetGeoTransform()[::3])[:2]
answer = [corner(gdal.Open(path)) for path in given]`;
  expect(python(script, paths)).toEqual(paths.map(() => [expect.closeTo(0, 5), expect.closeTo(86, 5)]));
});
