import { readFileSync } from 'node:fs';
import { dataFile, gdalCrsEquals, gdalRead, largestGap, need, scratchFolder } from '@terrain/fixtures';
import { createGrid } from '@terrain/grid';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { byteSource } from '../bytes/byte-source.js';
import { readGrid, writeGrid } from '../index.js';
import { readGridFile, writeGridFile } from '../node.js';
import { lineChunks } from './line-chunks.js';
import { NumberScanner } from './number-scanner.js';

const header = 'ncols 3\nnrows 2\nxllcorner 100\nyllcorner 200.5\ncellsize 10\nNODATA_value -9999\n';
const clean = `${header}1.5 -2 -9999\n4 5000 0.25\n`;
const read = (text, options) => readGrid(Buffer.from(text), options);

test.for(
  Object.entries({
    nothing: clean,
    'a byte-order mark and CRLF': `\ufeff${clean.replaceAll('\n', '\r\n')}\x1a`,
    'CR and capitals': clean.replaceAll('\n', '\r').toUpperCase().trim(),
    'UTF-16': Buffer.from(`\ufeff${clean}`, 'utf16le'),
    'UTF-16BE without a mark': Buffer.from(clean, 'utf16le').swap16(),
    'a title, blank rows and a remark': Buffer.from(`2024 Höhen\n\n${clean.replaceAll('\n', '\n \n')}End\n`, 'latin1'),
    'decimal commas': clean.replaceAll('.', ','),
    'semicolons and decimal commas': clean
      .replaceAll('.', ',')
      .replaceAll(' ', ';')
      .replace(/(ncols;3)/, '$1;'),
    commas: clean.replaceAll(' ', ',').replace(/(ncols,3)/, '$1,'),
    'tabs and quotes': clean.replace(/[^\s]+/g, '"$&"').replaceAll(' ', '\t'),
    'exponents, words and wrapped rows': `${header}+.15D1\n−2 NaN 4.\n5e3 25E-2`,
    'centres in another order': clean.replace('xllcorner 100\nyllcorner 200.5', 'YllCenter 205.5\nxllcenter = 105'),
  }),
)('a grid with %s', async ([, text]) => {
  expect(await read(text)).toEqual({
    width: 3,
    height: 2,
    transform: [100, 10, 0, 220.5, 0, -10],
    data: Float32Array.of(1.5, -2, NaN, 4, 5000, 0.25),
  });
});

test.for([
  [`${header}1 2 3\n4 5`, /truncated: it holds 5 of 3 x 2 cells/],
  [`${header}1 2 3 4\n5 6 7 8`, /line 8: there are more numbers than the 3 x 2/],
  [`${header}1 2 3\r\n\r\n4 5x 6`, /line 9: "5x" is not a number/],
  [clean.replace('ncols 3', 'ncols 100000000'), /bytes are too few for 100000000 x 2/],
  [
    clean.replace('ncols 3\nnrows 2', 'ncols 200000\nnrows 200000'),
    /200000 x 200000 cells are over the limit of 268435456/,
  ],
  [clean.replace('cellsize 10', 'cellsize ten'), /line 5: cellsize is "ten"/],
  [clean.replace('cellsize 10\n', ''), /no cellsize/],
])('bad grid %#', async ([text, message]) => {
  await expect(read(text)).rejects.toThrow(message);
});

test('whole numbers are kept exactly, until a late fraction makes floats of them', async () => {
  const start = header.replace('3', '5000').replace('-9999', '2147483647') + '16777217 2147483647 '.repeat(4999);
  const whole = await read(`${start}1 2`, { cellType: 'stored' });
  expect([whole.data.slice(0, 2), whole.nodata]).toEqual([Int32Array.of(16777217, 2147483647), 2147483647]);
  expect((await read(`${start}1 2.5`, { cellType: 'stored' })).data.slice(-4)).toEqual(
    Float32Array.of(2 ** 24, NaN, 1, 2.5),
  );
});

test('the scanner agrees with Number', () => {
  const scanner = new NumberScanner('.');
  fc.assert(
    fc.property(
      fc.double({ noNaN: true, min: -1e300, max: 1e300 }),
      fc.double({ noNaN: true, min: -1e6, max: 1e6 }),
      fc.nat(8),
      (wild, tame, places) => {
        for (const text of [wild.toExponential(places), tame.toFixed(places), tame.toPrecision(15)]) {
          scanner.load(Buffer.from(text));
          expect([scanner.number(), scanner.at]).toEqual([Number(text), text.length]);
        }
      },
    ),
  );
});

test.for(['utf8', 'utf16le'])('pieces of %s end between numbers, and never within a CRLF', async (encoding) => {
  const text = `${'12.5 −3\r\n'.repeat(20)}${'17 '.repeat(30)}4`;
  for (const size of [24, 26, 32]) {
    const pieces = [];
    for await (const piece of lineChunks(byteSource(Buffer.from(`\ufeff${text}`, encoding)), size))
      pieces.push(Buffer.from(piece).toString());
    expect(pieces.join('')).toBe(text);
    expect(pieces.slice(0, -1).filter((piece) => !/[\n ]$/.test(piece))).toEqual([]);
  }
});

test('any floats come back exactly, also -9999, and short ones stay short', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(
        fc.oneof(
          fc.float({ min: -(2 ** 127), max: 2 ** 127 }),
          fc.float({ min: -1e4, max: 1e4 }),
          fc.constantFrom(NaN, -9999),
        ),
        { minLength: 6, maxLength: 6 },
      ),
      async (values) => {
        const grid = createGrid({
          width: 2,
          height: 3,
          data: Float32Array.from(values, (value) => value + 0),
          cellSize: 0.5,
        });
        expect(await readGrid(await writeGrid(grid, { format: 'asc' }))).toEqual(grid);
      },
    ),
  );
  const text = Buffer.from(await writeGrid(await read(clean.replace('0.25', '0.01')), { format: 'asc' })).toString();
  expect(text).toBe(`${header.replace('-9999', '-9999.0')}1.5 -2 -9999.0\n4 5000 0.01\n`);
});

test('a rotated grid is refused', async () => {
  const grid = createGrid({ width: 2, height: 2, transform: [0, 1, 0.5, 0, 0.5, -1] });
  await expect(writeGrid(grid, { format: 'asc' })).rejects.toThrow(/warp/);
});

test.for([
  'dem/sierra_nevada_albers_30m.tif',
  'dem/mississippi_delta_feet_100m.tif',
  'formats/geotiff/webmercator_elev.tif',
])('GDAL reads our copy of %s', async (name, context) => {
  need(context, 'gdal', 'data');
  const path = scratchFolder()('copy.asc');
  await writeGridFile(path, await readGridFile(dataFile(name), { cellType: 'stored' }));
  const [original, copy] = [gdalRead(dataFile(name)), gdalRead(path)];
  expect(largestGap(copy.data, original.data)).toBe(0);
  expect(largestGap((await readGridFile(path)).data, original.data)).toBe(0);
  expect(largestGap(copy.transform, original.transform)).toBeLessThan(1e-8);
  expect(gdalCrsEquals(copy.wkt, original.wkt)).toBe(true);
});

test('every real ASCII grid and XYZ file reads as expected.json has it', async (context) => {
  need(context, 'data');
  const rasters = Object.entries(JSON.parse(readFileSync(dataFile('expected.json'), 'utf8')).rasters);
  const texts = rasters.filter(([, { driver }]) => ['AAIGrid', 'XYZ'].includes(driver));
  expect(texts).toHaveLength(8);
  for (const [name, { width, height, dataType, geotransform, crsName, validCount, mean, cells }] of texts) {
    const grid = await readGridFile(dataFile(name), { cellType: 'stored' });
    const valid = [...grid.data].filter((value) => value !== grid.nodata && !Number.isNaN(value));
    expect([grid.width, grid.height, grid.data.constructor.name, valid.length, !grid.crs], name).toEqual([
      width,
      height,
      `${dataType}Array`,
      validCount,
      !crsName,
    ]);
    expect(largestGap(grid.transform, geotransform), name).toBeLessThan(1e-8);
    expect(valid.reduce((a, b) => a + b) / validCount, name).toBeCloseTo(mean, 6);
    for (const { col, row, value, valid: isValid } of Object.values(cells))
      if (isValid) expect(grid.data[row * width + col], name).toBe(value);
  }
});

test.for([
  ['asc', clean],
  ['xyz', 'x y z\n0 0 1.5\n10 0 2\n20 0 3\n0 10 4\n10 10 5\n20 10 6\n'],
])('mutated %s gives a grid or a TerrainError', async ([format, text]) => {
  const insert = fc.constantFrom('', ...'",;\n\r -.9e\0x', '1e999', '1e-320', '99999999', 'nan');
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.nat(text.length), fc.nat(6), insert), { minLength: 1, maxLength: 3 }),
      async (edits) => {
        const mutated = edits.reduce((all, [at, cut, piece]) => all.slice(0, at) + piece + all.slice(at + cut), text);
        const result = await read(mutated, { format }).catch((error) => error);
        if (result instanceof Error)
          expect([result.name, result.code]).toEqual(['TerrainError', expect.not.stringMatching(/ARGUMENT/)]);
        else
          expect([result.data.length, result.transform.every(Number.isFinite)]).toEqual([
            result.width * result.height,
            true,
          ]);
      },
    ),
    { numRuns: 1000 },
  );
});
