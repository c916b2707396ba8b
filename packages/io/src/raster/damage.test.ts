import { gzipSync } from 'node:zlib';
import { dtedBytes, gridOf, usgsDemText } from '@terrain/fixtures';
import { parseCrs } from '@terrain/georef';
import { TerrainError } from '@terrain/grid';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readGrid, writeGrid, writeGridWithSideFiles } from '../index.js';
import { joinChunks, readChunks } from '../png/png-chunks.js';

const grid = gridOf(
  [
    [1, 20, 300],
    [4000, NaN, -6],
  ],
  { crs: parseCrs(32611) },
);
const raw = await writeGridWithSideFiles(grid, { format: 'raw' });
const png = await writeGridWithSideFiles(grid, { format: 'png' });
const envi =
  'ENVI\nsamples = 3\nlines = 2\ndata type = 12\nbyte order = 0\nmap info = {UTM, 1, 1, 5, 7,\n 30, 30, 11, North, WGS-84}\ndata gain values = {2}';

const FILES = {
  'a.png': png.bytes,
  'b.png': await writeGrid(grid, { format: 'terrarium' }),
  'a.bin': await writeGrid(grid, { format: 'float-binary' }),
  'a.dem': Buffer.from(usgsDemText().trimEnd()),
  'a.dt0': dtedBytes(),
  'N01E001.hgt': new Uint8Array(2 * 61 * 61),
  'a.zip': zipSync({ 'a.bil': raw.bytes, 'a.hdr': Buffer.from(raw.sideFiles['.hdr']) }),
  'a.png.gz': gzipSync(png.bytes),
};

/** Bytes overwritten, cut out or put in, with a liking for those that mean something in text. */
function damaged(bytes) {
  const byte = fc.oneof(fc.integer({ min: 0, max: 255 }), fc.constantFrom(...Buffer.from('09-.e \n\0'), 255));
  const edit = fc.tuple(
    fc.noBias(fc.nat(bytes.length)),
    fc.constantFrom([1, 1], [1, 1], [4, 4], [1, 0], [0, 1], [0, 9]),
    byte,
  );
  return fc.array(edit, { minLength: 1, maxLength: 4 }).map((edits) => {
    const copy = [...bytes];
    for (const [at, [cut, added], value] of edits) copy.splice(at, cut, ...Array(added).fill(value));
    return Uint8Array.from(copy);
  });
}

function survives(inputs, read) {
  const check = (input) =>
    read(input).then(
      ({ width, height, data, transform }) => data.length === width * height && transform.every(Number.isFinite),
      (error) => error instanceof TerrainError || Promise.reject(error),
    );
  return fc.assert(fc.asyncProperty(inputs, check), { numRuns: 300 });
}

test.each(Object.entries(FILES))(
  '%s is an error if cut anywhere, and a grid or a TerrainError if damaged',
  async (name, bytes) => {
    await readGrid(bytes, { name });
    for (let length = bytes.length - 1; length >= 0; length -= 1 + ((bytes.length - length) >> 5))
      await expect(readGrid(bytes.subarray(0, length), { name }), `${length} bytes`).rejects.toBeInstanceOf(
        TerrainError,
      );
    await survives(damaged(bytes), (input) => readGrid(input, { name }));
  },
);

test('so is a PNG whose damaged chunks have good checksums', async () => {
  const chunks = [...readChunks({}, png.bytes), ['IEND', []]];
  const inputs = fc
    .nat(chunks.length - 2)
    .chain((at) => damaged(chunks[at][1]).map((data) => chunks.with(at, [chunks[at][0], data])));
  await survives(inputs, (input) => readGrid(joinChunks(input)));
});

test.each([
  ['.hdr', raw.sideFiles['.hdr'], raw],
  ['.hdr', envi, raw],
  ['.aux.xml', raw.sideFiles['.aux.xml'], raw],
  ['.prj', png.sideFiles['.prj'], { bytes: png.bytes }],
  ['.pgw', png.sideFiles['.pgw'], png],
])('a damaged %s gives a grid or a TerrainError', async (extension, text, { bytes, sideFiles }) => {
  const read = (input) => readGrid(bytes, { sideFiles: { ...sideFiles, [extension]: input } });
  await read(text);
  await survives(damaged(Buffer.from(text)), read);
});
