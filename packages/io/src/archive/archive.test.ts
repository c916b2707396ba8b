import { writeFileSync } from 'node:fs';
import { constants, deflateRawSync, gzipSync } from 'node:zlib';
import { gridOf, need, python, scratchFolder } from '@terrain/fixtures';
import { parseCrs } from '@terrain/georef';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readGrid, writeGrid, writeGridWithSideFiles } from '../index.js';
import { readGridFile } from '../node.js';

const grid = gridOf(
  [
    [1.5, 2],
    [NaN, 4],
  ],
  { crs: parseCrs(32611) },
);
const tiff = await writeGrid(grid);
const { bytes: raw, sideFiles } = await writeGridWithSideFiles(grid, { format: 'raw', sampleType: 'float32' });

/** A gzip of a TIFF's signature and then zeros, made of one repeated deflate block. */
function gzipBomb(mebibytes, claimed, start = 'II*\0') {
  const block = (bytes) => deflateRawSync(bytes, { finishFlush: constants.Z_FULL_FLUSH });
  const end = Buffer.from([3, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
  end.writeUInt32LE(claimed, 6);
  return Buffer.concat([
    gzipSync('').subarray(0, 10),
    block(start),
    ...Array(mebibytes).fill(block(Buffer.alloc(2 ** 20))),
    end,
  ]);
}

test('a raster is found among side files, notes and clutter, at any depth', async () => {
  const zip = zipSync({
    'readme.txt': strToU8('Heights.'),
    '__MACOSX/data/._dem.flt': raw,
    'notes.xlsx': zipSync({ 'sheet.xml': strToU8('<a/>') }),
    'data/dem.flt': [raw, { level: 0 }],
    'data/Dem.Hdr': strToU8(sideFiles['.hdr']),
    'data/dem.prj': strToU8(sideFiles['.prj']),
  });
  const members = Buffer.concat([gzipSync(tiff.subarray(0, 300)), gzipSync(tiff.subarray(300))]);
  for (const packed of [zip, gzipSync(zip), zipSync({ 'in.zip': zip }), gzipSync(tiff), members])
    expect(await readGrid(packed)).toMatchObject({ ...grid, crs: { epsg: 32611 } });
});

test('side files are found beside a gzip, packed or not', async () => {
  const path = scratchFolder();
  writeFileSync(path('dem.flt.gz'), gzipSync(raw));
  writeFileSync(path('dem.hdr.gz'), gzipSync(sideFiles['.hdr']));
  writeFileSync(path('dem.PRJ'), sideFiles['.prj']);
  expect(await readGridFile(path('dem.flt.gz'))).toMatchObject({ ...grid, crs: { epsg: 32611 } });
});

test('Zip64 is read', async (context) => {
  need(context, 'gdal');
  const path = scratchFolder()('dem.zip');
  const script = `
import zipfile
zipfile.ZIP64_LIMIT = zipfile.ZIP_FILECOUNT_LIMIT = 0
with zipfile.ZipFile(given[0], 'w', zipfile.ZIP_DEFLATED) as archive:
    archive.writestr('a.txt', 'a')
    archive.writestr('dem.tif', bytes(given[1]))`;
  python(script, [path, [...tiff]]);
  expect((await readGridFile(path)).data).toEqual(grid.data);
});

test('several rasters are listed, and entry picks one', async () => {
  const zip = zipSync({ 'a.tif': tiff, 'in/b.tif': await writeGrid(gridOf([[9]])) });
  await expect(readGrid(zip)).rejects.toThrow(/2 rasters: \["a.tif", "in\/b.tif"\].*set entry/);
  expect([...(await readGrid(zip, { entry: 'B.tif' })).data]).toEqual([9]);
  await expect(readGrid(zip, { entry: 'c.tif' })).rejects.toMatchObject({ code: 'NOT_FOUND' });
  await expect(readGrid(zipSync({}))).rejects.toThrow(/no raster in it/);
});

test('a changed byte is never passed off as a height', async () => {
  const plain = await writeGrid(grid, { compression: 'none', tileSize: 16 });
  for (const packed of [zipSync({ 'a.tif': plain }, { level: 0 }), gzipSync(plain, { level: 0 })]) {
    packed[packed.length - 200] ^= 1;
    await expect(readGrid(packed)).rejects.toThrow(/checksum/);
  }
});

test('bombs are refused by what they claim, by their start, or once they pass their claim or the limit', async () => {
  const limit = { code: 'LIMIT_EXCEEDED', message: expect.stringMatching(/maxUnpackedBytes/) };
  await expect(readGrid(gzipBomb(3072, 3 * 2 ** 30 + 4))).rejects.toMatchObject(limit);
  await expect(readGrid(gzipBomb(3072, 100))).rejects.toThrow(/far more than the 100 bytes/);
  await expect(readGrid(gzipBomb(3072, 100, 'junk'))).rejects.toMatchObject({ code: 'UNKNOWN_FORMAT' });
  await expect(readGrid(gzipBomb(3072, 100), { maxUnpackedBytes: 2 ** 22 })).rejects.toMatchObject(limit);
  await expect(
    readGrid(gzipSync(gzipSync(tiff, { level: 0 })), { maxUnpackedBytes: 1.5 * tiff.length }),
  ).rejects.toMatchObject(limit);

  const zip = Buffer.from(zipSync({ 'a.tif': Buffer.concat([tiff, Buffer.alloc(2 ** 22)]) }));
  const claim = (size) => (zip.writeUInt32LE(size, zip.lastIndexOf('PK\x01\x02') + 24), readGrid(zip));
  await expect(claim(2 ** 31 + 1)).rejects.toMatchObject(limit);
  await expect(claim(2 ** 30)).rejects.toThrow(/cannot hold/);
  await expect(claim(5000)).rejects.toThrow(/holds more than the 5000 bytes/);
});

test('nesting has a limit, which an option raises', async () => {
  let packed = tiff;
  for (let depth = 0; depth < 65; depth++) packed = depth % 2 ? gzipSync(packed) : zipSync({ inner: packed });
  await expect(readGrid(packed)).rejects.toThrow(/limit of 64.*maxNesting/);
  expect((await readGrid(packed, { maxNesting: 65 })).data).toEqual(grid.data);
});

test('the search for side files does not double with each level of gzip', async () => {
  let packed = new TextEncoder().encode('ncols 1\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n7\n');
  for (let depth = 0; depth < 12; depth++) packed = gzipSync(packed);
  const sought = [];
  const read = async (offset, length) => packed.subarray(offset, offset + length);
  const sibling = async (name) => void sought.push(name);
  expect((await readGrid({ name: 'dem.asc.gz', size: packed.length, read, sibling })).data[0]).toBe(7);
  expect(sought).toContain('dem.prj.gz');
  expect(sought.length).toBeLessThan(200);
});
