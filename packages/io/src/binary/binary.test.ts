import { writeFileSync } from 'node:fs';
import { BUNDLED_DEM, gdalReadAll, gridOf, largestGap, need, python, scratchFolder } from '@terrain/fixtures';
import { crop } from '@terrain/grid';
import { expect, test } from 'vitest';
import { openGrid, readGrid, writeGrid } from '../index.js';
import { readGridFile } from '../node.js';

const dem = await readGridFile(BUNDLED_DEM);
const bytesOf = (cells) => Buffer.from(cells.buffer);

test('headers of both dialects read as GDAL reads them', async (context) => {
  need(context, 'gdal');
  const path = scratchFolder();
  const size = 'nrows 3\nncols 4\n';
  const place = 'ulxmap 105\nulymap 195\nxdim 10\nydim 5\n';
  const ramp = (Cells, length = 12) => bytesOf(Cells.from({ length }, (_, index) => 37 * index - 74));
  const made = {
    'signed.bil': [ramp(Int16Array).swap16(), `${size}${place}nbits 16\nbyteorder M\npixeltype signedint\nnodata -37`],
    'unsigned.bil': [ramp(Uint16Array), `${size}${place}nbits 16\nbyteorder I`],
    'gtopo.dem': [ramp(Int16Array).swap16(), `${size}${place}NBITS 16\nBYTEORDER M\nNODATA -74`],
    'skip.bil': [ramp(Int32Array, 14), `${size}${place}nbits 32\nbyteorder I\npixeltype signedint\nskipbytes 8`],
    'centre.flt': [
      ramp(Float32Array),
      `${size}xllcenter 5\nyllcenter 7\ncellsize 2\nNODATA_value 0\nbyteorder LSBFIRST`,
    ],
  };
  for (const [name, [cells, header]] of Object.entries(made)) {
    writeFileSync(path(name), cells);
    writeFileSync(path(name.replace(/\..*/, '.hdr')), header);
  }
  const envi = ['bil', 'bip', 'bsq'].map((order) => path(`${order}.${order}`));
  python(
    `for name in given[1]: gdal.Translate(name, given[0], format='ENVI', bandList=[1, 1], srcWin=[0, 0, 9, 7], creationOptions=['INTERLEAVE=' + name[-3:]])`,
    [BUNDLED_DEM, envi],
  );
  const paths = [...Object.keys(made).map((name) => path(name)), ...envi];
  for (const [index, theirs] of gdalReadAll(paths).entries()) {
    const ours = await readGridFile(paths[index], { band: envi.includes(paths[index]) ? 2 : 1 });
    expect(largestGap(ours.data, theirs.data), paths[index]).toBe(0);
    expect(largestGap(ours.transform, theirs.transform), paths[index]).toBeLessThan(1e-12);
    expect(ours.crs?.epsg).toBe(theirs.wkt ? 4326 : undefined);
  }
});

test.each([
  ['bil', [1, 2, 5, 6, 3, 4, 7, 8], ''],
  ['bip', [1, 5, 2, 6, 3, 7, 4, 8], ''],
  ['bsq', [1, 2, 3, 4, 0, 5, 6, 7, 8], 'bandgapbytes 1'],
  ['bil', [1, 2, 0, 5, 6, 0, 0, 3, 4, 0, 7, 8, 0, 0], 'bandrowbytes 3\ntotalrowbytes 7'],
])('the second band of a %s is picked out of %j', async (layout, cells, padding) => {
  const sideFiles = { '.hdr': `nrows 2\nncols 2\nnbands 2\nnbits 8\nlayout ${layout}\n${padding}` };
  expect([...(await readGrid(Uint8Array.from(cells), { sideFiles, band: 2 })).data]).toEqual([5, 6, 7, 8]);
});

test('a header is read as people save it, and a faulty one is quoted', async () => {
  const file = new File([Float32Array.of(1, -3.4028234663852886e38)], 'a.flt');
  const header =
    'NCOLS\t2\r\n\r\nNrows 1\r\nxllcorner 1,5\r\nyllcorner 0\r\ncellsize 2\r\nnodata_value -3,40282e+38\r\n';
  const read = (text) => readGrid(file, { sideFiles: { hdr: Buffer.from(`\ufeff${text}`, 'utf16le') } });
  expect(await read(header)).toMatchObject({ data: Float32Array.of(1, NaN), transform: [1.5, 2, 0, 2, 0, -2] });
  await expect(read(header.replace('Nrows 1', 'nrows one'))).rejects.toThrow(/nrows is "one"/);
  await expect(read(header.replace('Nrows 1', 'nrows 200000000'))).rejects.toThrow(
    /truncated.* 2 x 200000000 cells, over the limit of 268435456/,
  );
  await expect(readGrid(file)).rejects.toThrow(/without its .hdr/);
  await expect(readGrid(new File([header], 'a.hdr'))).rejects.toThrow(/side file/);
});

test('an HGT tile is placed by its name, and a window reads only its rows', async () => {
  const cells = bytesOf(
    Int16Array.from({ length: 1201 ** 2 }, (_, index) => (index === 1202 ? -32768 : index % 9000)),
  ).swap16();
  let bytesRead = 0;
  const read = async (offset, length) => ((bytesRead += length), cells.subarray(offset, offset + length));
  const source = await openGrid({ name: 'n10e010/s34w071.SRTMGL3.hgt', size: cells.length, read });
  expect(source.transform).toEqual([-71 - 1 / 2400, 1 / 1200, 0, -33 + 1 / 2400, 0, -1 / 1200]);
  expect([...(await source.read({ column: 1, row: 0, width: 2, height: 2 })).data]).toEqual([1, 2, NaN, 1203]);
  expect(bytesRead).toBeLessThan(10_000);
  expect((await source.read({ column: -9, row: 2000, width: 1, height: 1 })).data[0]).toBeNaN();
  await expect(readGrid(cells)).rejects.toThrow(/placed by a name/);
  for (const options of [{ width: 1201 }, { sideFiles: { '.hdr': 'ncols 1201\nnrows 1201' } }])
    expect((await openGrid(cells, { ...options, cellType: 'stored' })).cellType).toBe('uint16');
  expect((await openGrid(cells, { name: 'N00E010.hgt' })).crs.epsg).toBe(4326);
  await expect(readGrid(cells.subarray(2), { name: 'N00E010.hgt' })).rejects.toThrow(/has 2884800 bytes/);
});

test('a RAW file is square unless told, and 0 to 1 takes a range', async () => {
  const floats = new File([Float32Array.of(0, 1, 0.5, 0.25)], 'a.r32');
  expect([...(await readGrid(floats, { heightRange: { min: 200, max: 1200 } })).data]).toEqual([200, 1200, 700, 450]);
  const six = Uint8Array.of(1, 0, 2, 0, 3, 0, 4, 0, 5, 0, 0, 1);
  expect(await readGrid(six, { width: 3 })).toMatchObject({ height: 2, data: Float32Array.of(1, 2, 3, 4, 5, 256) });
  await expect(readGrid(six, { format: 'raw' })).rejects.toThrow(/not a square of uint16/);
  await expect(readGrid(six, { width: 4 })).rejects.toThrow(/not whole rows/);
});

test('an unstated byte order is told from the ground, aloud', async () => {
  const { data } = crop(dem, { column: 0, row: 0, width: 65, height: 65 });
  const samples = [
    ['uint16', Uint16Array.from(data)],
    ['uint16', Uint16Array.from(data, (height) => 61 * height)],
    ['float32', data.map((height) => height / 7)],
    ['float32', data.slice()],
  ];
  for (const [sampleType, cells] of samples) {
    const little = bytesOf(cells);
    for (const bytes of [little, Buffer.from(little)[sampleType === 'uint16' ? 'swap16' : 'swap32']()]) {
      const codes = [];
      const grid = await readGrid(bytes, { format: 'raw', sampleType, onWarning: ({ code }) => codes.push(code) });
      expect([largestGap(grid.data, cells), codes.includes('ASSUMED_ENCODING')]).toEqual([0, bytes !== little]);
    }
  }
  const stretched = Uint16Array.from(data, (height) => 256 * (height >> 3));
  expect(largestGap((await readGrid(bytesOf(stretched), { format: 'raw' })).data, stretched)).toBe(0);
});

test('the float binary is a width, a height and the cells', async () => {
  const bytes = await writeGrid(gridOf([[1, -2.5]]), { format: 'float-binary' });
  expect(Buffer.from(bytes).toString('hex')).toBe('02000000' + '01000000' + '0000803f' + '000020c0');
  expect(await readGrid(bytes)).toMatchObject({ width: 2, height: 1, data: Float32Array.of(1, -2.5) });
  await expect(readGrid(bytes.subarray(0, 15), { name: 'a.bin' })).rejects.toThrow(/truncated/);
});
