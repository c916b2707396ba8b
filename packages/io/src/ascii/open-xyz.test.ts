import { BUNDLED_DEM, largestGap, need, run, scratchFolder } from '@terrain/fixtures';
import { expect, test } from 'vitest';
import { readGrid } from '../index.js';
import { readGridFile } from '../node.js';

const clean = '5 25 1.5\n15 25 2\n25 25 3\n5 15 4\n25 15 -6\n';
const read = (text, options) => readGrid(Buffer.from(text), options);

test.for(
  Object.entries({
    nothing: clean,
    'rows in any order': '25 15 -6\n5 25 1.5\n25 25 3\n5 15 4\n15 25 2\n5 25 1.5',
    'a title, a header and CRLF': `\ufeffSurvey of 2024\n\nX,Y,Z\n${clean.replaceAll(' ', ', ')}\n`.replaceAll(
      '\n',
      '\r\n',
    ),
    'semicolons and decimal commas': clean.replaceAll(' ', ';').replace('.', ','),
    'spaces and decimal commas': clean.replaceAll(' ', ',0   ').replace('.', ','),
    'other columns': `id\tHeight\tNorthing\tEasting\n${clean.replace(/(\S+) (\S+) (\S+)/g, 'P\t"$3"\t$2\t$1')}`,
    'a word for the void': `${clean}15 15 nan\n`,
    'UTF-16': Buffer.from(`\ufeff${clean}`, 'utf16le'),
  }),
)('a table with %s', async ([, text]) => {
  expect(await read(text)).toEqual({
    width: 3,
    height: 2,
    transform: [0, 10, 0, 30, 0, -10],
    data: Float32Array.of(1.5, 2, 3, 4, NaN, -6),
  });
});

test('degrees rounded to five places find their cells, and headings give the system and the unit', async () => {
  const rows = Array.from(
    { length: 1200 },
    (_, at) => `${(46 + Math.floor(at / 400) / 3600).toFixed(5)},${(13 + (at % 400) / 3600).toFixed(5)},${at}`,
  );
  const { width, height, transform, crs, data } = await read(`lat,lon,ele (ft)\n${rows.join('\n')}`);
  expect([width, height, crs.epsg]).toEqual([400, 3, 4326]);
  expect(3600 * transform[1]).toBeCloseTo(1, 4);
  expect(data[1]).toBeCloseTo(801 * 0.3048, 4);
});

test.for([
  ['0 0 1\n7 3 2\n11 19 3\n23 8 4\n', /do not lie on an even grid/],
  ['0 0 1\n1 0 2\n2.5 0 2\n0 1 1\n1 1 2\n2.5 1 2\n', /do not lie on an even grid/],
  [`${clean}5 15 9\n`, /line 6: an earlier line gives another height/],
  [`${clean}\n5 x 9\n`, /line 7: "x" in column 2 is not a number/],
  [`${clean}15 1`, /truncated: line 6/],
])('bad table %#', async ([text, message]) => {
  await expect(read(text)).rejects.toThrow(message);
});

test("GDAL's XYZ of the bundled DEM, of several pieces, gives the DEM back", async (context) => {
  need(context, 'gdal');
  const path = scratchFolder()('dem.xyz');
  run('gdal_translate', '-q', BUNDLED_DEM, path);
  const [dem, copy] = [await readGridFile(BUNDLED_DEM), await readGridFile(path)];
  expect(largestGap(copy.data, dem.data)).toBe(0);
  expect(largestGap(copy.transform, dem.transform)).toBeLessThan(1e-12);
});
