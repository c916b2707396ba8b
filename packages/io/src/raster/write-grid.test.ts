import { gdalCrsPairsEqual, gdalReadAll, gridOf, largestGap, need, scratchFolder } from '@terrain/fixtures';
import { loadCrs, parseCrs, toWkt } from '@terrain/georef';
import { createGrid, crsEquals } from '@terrain/grid';
import { expect, test } from 'vitest';
import { decodeExtent, encodeExtent, readGrid, writeGrid, writeGridWithSideFiles } from '../index.js';
import { readGridFile, writeGridFile } from '../node.js';

const data = Float32Array.from({ length: 35 }, (_, index) => (index === 9 ? NaN : 900 * Math.sin(index) + 0.37));
const ALBERS = '+proj=aea +lat_0=37.5 +lon_0=-96 +lat_1=29.5 +lat_2=45.5 +datum=NAD83';
const PLACES = [
  { transform: [-2033450.1081376378, 30, 0, 258257.16910945193, 0, -25], crs: parseCrs(ALBERS) },
  { transform: [1.0004166666666667, 1 / 1200, 0, 43.1, 0, -1 / 1200], crs: parseCrs(4326) },
  { transform: [376313.5, 24, 18, 3807917, 18, -24], crs: parseCrs(32611) },
  { transform: [2600000, 2, 0, 1200000, 0, -2], crs: await loadCrs(2056) },
  { transform: [6e6, 10, 0, 2e6, 0, -10], crs: await loadCrs(2227) },
];
/** Each with its step, and the published formula if it is in colour. */
const FILES = [
  ['a.png', {}, 1800 / 65535],
  ['b.png', { sampleType: 'uint8' }, 1800 / 255],
  ['c.png', { format: 'terrain-rgb' }, 0.1, (colour) => -10_000 + colour * 0.1],
  ['d.png', { format: 'terrarium' }, 1 / 256, (colour) => colour / 256 - 32_768],
  ['e.raw', {}, 1800 / 65534],
  ['f.r8', {}, 1800 / 254],
  ['g.r16', { heightRange: { min: -1000, max: 1000 } }, 2000 / 65535],
  ['h.r32', {}, 0],
  ['i.bin', {}, 0],
];

test('GDAL and Terrain read each heightmap back in place, within half of the step that was reported', async (context) => {
  need(context, 'gdal');
  const folder = scratchFolder();
  const cases = PLACES.flatMap((place, index) =>
    FILES.map(([name, ...rest]) => [folder(index + name), place, ...rest]),
  );
  for (const [path, place, options, step] of cases) {
    const warnings = [];
    await writeGridFile(path, createGrid({ width: 7, height: 5, data, ...place }), {
      ...options,
      onWarning: ({ message }) => warnings.push(message),
    });
    expect(
      warnings.map((message) => Number(/steps of ([\d.]*\d)/.exec(message)[1]) / step),
      path,
    ).toEqual(step ? [expect.closeTo(1, 1)] : []);
  }
  const peers = gdalReadAll(
    cases.map(([path]) => path),
    { auxXml: true, packColours: true },
  );
  for (const [index, [path, { transform, crs }, , step, formula]] of cases.entries()) {
    const [ours, theirs] = [await readGridFile(path), peers[index]];
    const theirHeights = theirs.data.map(formula ?? ((cell) => cell * theirs.scale + theirs.offset));
    for (const heights of [ours.data, theirHeights])
      expect(largestGap(heights, data), path).toBeLessThanOrEqual(0.51 * step);
    for (const read of [ours, theirs]) expect(largestGap(read.transform, transform), path).toBeLessThan(1e-9);
    expect(crsEquals(ours.crs, crs), path).toBe(true);
  }
  const agreed = gdalCrsPairsEqual(cases.map(([, { crs }], index) => [toWkt(crs), peers[index].wkt]));
  expect(cases.filter((_, index) => !agreed[index]).map(([path]) => path)).toEqual([]);
});

test.each(['png', 'terrain-rgb', 'terrarium'])(
  '%s carries its heights and place without side files',
  async (format) => {
    const grid = createGrid({ width: 7, height: 5, data, ...PLACES[0], crs: { ...PLACES[0].crs, name: 'Žuta Лока' } });
    const warnings = [];
    const back = await readGrid(await writeGrid(grid, { format }), { onWarning: (warning) => warnings.push(warning) });
    expect(largestGap(back.data, data)).toBeLessThan(0.051);
    expect([back.transform, back.crs.name, warnings]).toEqual([grid.transform, 'Žuta Лока', []]);
  },
);

test('side files go back to readGrid as they came, or as the files of a picker', async () => {
  const grid = createGrid({ width: 7, height: 5, data, ...PLACES[0] });
  const { bytes, sideFiles } = await writeGridWithSideFiles(grid, { format: 'raw' });
  const back = await readGrid(bytes, { sideFiles });
  expect(largestGap(back.data, data)).toBeLessThan(0.014);
  const picked = [
    new File([bytes], 'dem.raw'),
    ...['.hdr', '.prj'].map((extension) => new File([sideFiles[extension]], `DEM${extension.toUpperCase()}`)),
    new File([sideFiles['.aux.xml']], 'dem.raw.aux.xml'),
    new File([bytes], 'other.raw'),
  ];
  expect(await readGrid(picked[0], { sideFiles: picked })).toEqual(back);
  await expect(readGrid(picked[4], { sideFiles: picked })).rejects.toThrow(/not a square/);
});

test('heights that a format cannot hold are refused, and level or empty ground is not', async () => {
  await expect(writeGrid(gridOf([[-32768]]), { format: 'terrain-rgb' })).rejects.toThrow(/from -10000 to 1667721 m/);
  await expect(writeGrid(gridOf([[32768]]), { format: 'terrarium' })).rejects.toThrow(/a cell is 32768/);
  await expect(writeGrid(gridOf([[5, 11]]), { format: 'raw', heightRange: { min: 0, max: 10 } })).rejects.toThrow(
    /beyond the range/,
  );
  for (const cells of [
    [7, 7],
    [NaN, NaN],
    [NaN, -3],
  ]) {
    for (const format of ['png', 'raw']) {
      const { bytes, sideFiles } = await writeGridWithSideFiles(gridOf([cells]), { format });
      expect([...(await readGrid(bytes, { sideFiles, format })).data]).toEqual(cells);
    }
  }
});

test('an extent restores the true size of a bare heightmap', async () => {
  const grid = gridOf(
    [
      [-12.5, 3687],
      [127, 200],
    ],
    { cellSize: 20_400 },
  );
  expect(encodeExtent(grid)).toBe('x=40800 y=40800 z=-12.5 +3687');
  const extent = decodeExtent(`alps ${encodeExtent(grid)}.raw`);
  const back = await readGrid(await writeGrid(grid, { format: 'raw' }), { format: 'raw', ...extent });
  expect(back.transform).toEqual(grid.transform);
  expect(largestGap(back.data, grid.data)).toBeLessThan(0.03);
  expect(decodeExtent('c=25645-z=12')).toEqual({ cellSize: 256.45, heightStep: 0.12 });
  expect(decodeExtent('c=25645-z=')).toEqual({ cellSize: 256.45 });
  expect(decodeExtent('x=10 y=20 z=+5 +5')).toEqual({ groundSize: [10, 20], heightRange: { min: 5, max: 5 } });
  for (const text of ['', 'x=10', 'x=0 y=5', 'x=10 y=20 z=+9 +1', 'x=10 y=20 z=127'])
    expect(() => decodeExtent(text), text).toThrow(/an extent/);
});
