import { BUNDLED_DEM, dataFile, gdalRead, largestGap, need, run, scratchFolder } from '@terrain/fixtures';
import { cellToMap, createGrid, gridBounds, heightRange, sample } from '@terrain/grid';
import { expect, test } from 'vitest';
import { egm96 } from '../egm96.js';
import {
  createTransform,
  CUBE_FACES,
  cubemapFace,
  EGM96_HEIGHT,
  loadCrs,
  mapToGeocentric,
  parseCrs,
  toWkt,
  utm,
  warp,
  WEB_MERCATOR,
  WEB_MERCATOR_EXTENT,
  WGS84,
  WGS84_3D,
  withVertical,
} from '../index.js';

const GDAL_NAMES = { nearest: 'near', bilinear: 'bilinear', bicubic: 'cubic', average: 'average' };

async function readWithGdal(path) {
  const { width, height, transform, data, wkt } = gdalRead(path);
  return createGrid({ width, height, transform, data: Float32Array.from(data), crs: await loadCrs(wkt) });
}

async function gdalWarp(path, target, method, flags) {
  const output = scratchFolder()('warped.tif');
  // In one piece: GDAL chooses the width of its filter afresh for each piece that it cuts a job into.
  run(
    'gdalwarp',
    '-q',
    '-et',
    0,
    '-wm',
    1000,
    '-wo',
    'SRC_FILL_RATIO_HEURISTICS=NO',
    '-r',
    GDAL_NAMES[method],
    '-ot',
    'Float32',
    '-dstnodata',
    'nan',
    '-t_srs',
    target,
    ...flags,
    path,
    output,
  );
  return readWithGdal(output);
}

/** The share of cells that differ by more than a bound, or in being void. */
const shareApart = (a, b, bound) =>
  a.data.filter(
    (value, index) => Number.isNaN(value) !== Number.isNaN(b.data[index]) || Math.abs(value - b.data[index]) > bound,
  ).length / a.data.length;

test.for([
  ['bundled', 'EPSG:32616', 'nearest'],
  ['bundled', 'EPSG:32616', 'bilinear'],
  ['bundled', 'EPSG:5070', 'bicubic'],
  ['bundled', 'EPSG:3413', 'bilinear'],
  ['bundled', 'EPSG:32616', 'bilinear', 300],
  ['bundled', 'EPSG:32616', 'bicubic', 40],
  ['dem/bigtujunga_utm_30m.tif', 'EPSG:4326', 'bilinear'],
  ['dem/fuji_srtm3.tif', 'EPSG:32654', 'bilinear'],
  ['dem/mississippi_delta_feet_100m.tif', 'EPSG:26915', 'bicubic'],
])(
  '%s to %s by %s agrees with gdalwarp, in its cells and its choice of them',
  async ([name, target, method, cellSize], context) => {
    need(context, 'gdal', ...(name === 'bundled' ? [] : ['data']));
    const path = name === 'bundled' ? BUNDLED_DEM : dataFile(name);
    const theirs = await gdalWarp(path, target, method, cellSize ? ['-tr', cellSize, cellSize] : []);
    const ours = warp(await readWithGdal(path), { crs: await loadCrs(target), method, cellSize });
    expect(largestGap(ours.transform, theirs.transform) / theirs.transform[1]).toBeLessThan(0.01);
    // GDAL rounds the extent to its own cells before it divides by a size that was given.
    expect(largestGap([ours.width, ours.height], [theirs.width, theirs.height])).toBeLessThanOrEqual(cellSize ? 1 : 0);
    const onTheirCells = warp(await readWithGdal(path), { like: theirs, method });
    // A centre within the mesh's tolerance of a cell's edge may fall on either side.
    expect(shareApart(onTheirCells, theirs, 0.01)).toBeLessThan(1e-4);
  },
);

test('averaging agrees with gdalwarp', async (context) => {
  need(context, 'gdal');
  const theirs = await gdalWarp(BUNDLED_DEM, 'EPSG:3857', 'average', [
    '-te',
    -9395000,
    4365000,
    -9365000,
    4395000,
    '-tr',
    500,
    500,
  ]);
  expect(
    largestGap(warp(await readWithGdal(BUNDLED_DEM), { like: theirs, method: 'average' }).data, theirs.data),
  ).toBeLessThan(0.05);
});

/** A height that is smooth all over the globe, so that any map of it can be checked. */
const heightAt = (point, crs) =>
  mapToGeocentric(point, crs).reduce((sum, value, axis) => sum + (value * (axis + 1)) / 10_000, 0);
const analytic = (geometry) =>
  createGrid({ ...geometry, data: (column, row) => heightAt(cellToMap(geometry, column, row), geometry.crs) });
const world = analytic({ width: 360, height: 180, transform: [-180, 1, 0, 90, 0, -1], crs: WGS84 });

function worstError(grid) {
  const expected = analytic({ width: grid.width, height: grid.height, transform: grid.transform, crs: grid.crs }).data;
  return grid.data.reduce(
    (worst, value, index) => (Number.isNaN(value) ? worst : Math.max(worst, Math.abs(value - expected[index]))),
    0,
  );
}
const validShare = ({ data }) => data.filter((value) => !Number.isNaN(value)).length / data.length;

test('the mesh places every cell as the exact transform does', () => {
  const geometry = { width: 200, height: 150, transform: [-30, 0.3, 0, 80, 0, -0.3], crs: WGS84 };
  const warped = warp(createGrid({ ...geometry, data: (column) => column }), {
    crs: utm(31),
    width: 150,
    antialias: false,
  });
  const { inverse } = createTransform(WGS84, utm(31));
  const exact = warped.data.map((_, index) =>
    sample(
      createGrid({
        ...geometry,
        width: 200,
        height: 1,
        transform: [-30, 0.3, 0, 80, 0, -45],
        data: (column) => column,
      }),
      inverse(cellToMap(warped, index % 150, Math.floor(index / 150))),
    ),
  );
  expect(largestGap(warped.data, exact)).toBeLessThan(2e-4);
});

test.each([
  ['degrees', WGS84, 180],
  ['Web Mercator', WEB_MERCATOR, WEB_MERCATOR_EXTENT],
])('a grid across the antimeridian stays in one piece in %s, and comes back', (_, crs, seam) => {
  const fiji = analytic({
    width: 100,
    height: 80,
    transform: [760_000, 1000, 0, 8_180_000, 0, -1000],
    crs: utm(60, 'south'),
  });
  const warped = warp(fiji, { crs });
  const [west, , east] = gridBounds(warped);
  expect([west < seam, east > seam, warped.width < 120, validShare(warped) > 0.95]).toEqual([true, true, true, true]);
  expect(worstError(warped)).toBeLessThan(0.3);
  expect(validShare(warp(warped, { like: fiji }))).toBeGreaterThan(0.99);
});

test('a world map is interpolated across its own seam', () => {
  const pacific = warp(world, { bounds: [170, -10, -170, 10], cellSize: 0.25 });
  expect([gridBounds(pacific), validShare(pacific)]).toEqual([[170, -10, 190, 10], 1]);
  expect(worstError(pacific)).toBeLessThan(0.1);
});

test.each([3413, 3031])('a pole leaves no hole, in EPSG:%i or out of it', async (code) => {
  const polar = warp(world, { crs: await loadCrs(code), bounds: [-1e6, -1e6, 1e6, 1e6], width: 101 });
  expect(validShare(polar)).toBe(1);
  expect(worstError(polar)).toBeLessThan(13);
  const back = warp(analytic({ width: 100, height: 100, transform: [-1e6, 2e4, 0, 1e6, 0, -2e4], crs: polar.crs }), {
    crs: WGS84,
    antialias: false,
  });
  const [west, south, east, north] = gridBounds(back);
  expect([west, east, code === 3413 ? north : -south]).toEqual([-180, 180, 90].map((edge) => expect.closeTo(edge, 9)));
  expect(worstError(back)).toBeLessThan(4);
  expect(back.data.subarray(...(code === 3413 ? [0, back.width] : [-back.width])).some(Number.isNaN)).toBe(false);
});

test("the world fits Web Mercator's square, and shows only once on a sinusoidal map", () => {
  expect(gridBounds(warp(world, { crs: WEB_MERCATOR, width: 64 }))).toEqual(
    [-1, -1, 1, 1].map((side) => expect.closeTo(side * WEB_MERCATOR_EXTENT, 3)),
  );
  expect(validShare(warp(world, { crs: parseCrs('+proj=sinu +datum=WGS84'), width: 200 }))).toBeCloseTo(2 / Math.PI, 2);
});

test('the world goes onto six faces and back without a gap', () => {
  const faces = CUBE_FACES.map((face) => warp(world, { crs: cubemapFace(face), width: 90, antialias: false }));
  expect(faces.map(validShare)).toEqual([1, 1, 1, 1, 1, 1]);
  const back = warp(faces, { crs: WGS84, width: 120, antialias: false });
  expect([back.height, validShare(back)]).toEqual([60, 1]);
  // Past a face's outermost centres the value is level: half a degree of a gradient of at most 42 m per degree.
  expect(worstError(back)).toBeLessThan(21);
});

test.each(['nearest', 'bilinear', 'bicubic', 'average'])(
  'with %s a void stays void and never leaks into a height',
  (method) => {
    const data = Int16Array.from({ length: 1600 }, (_, index) =>
      Math.abs((index % 40) - 20) < 5 && Math.abs(index / 40 - 20) < 5 ? -32768 : 500,
    );
    const dem = createGrid({
      width: 40,
      height: 40,
      data,
      nodata: -32768,
      cellSize: 30,
      northWest: [400_000, 4e6],
      crs: utm(11),
    });
    const warped = warp(dem, { crs: WGS84, method });
    expect(heightRange(warped)).toEqual({ min: 500, max: 500 });
    expect(sample(warped, createTransform(utm(11), WGS84).forward(cellToMap(dem, 20, 20)))).toBeNaN();
    expect(warped.data).toBeInstanceOf(method === 'nearest' ? Int16Array : Float32Array);
  },
);

test('a rotated grid becomes north-up, with or without a system', () => {
  const geometry = { width: 30, height: 20, transform: [100, 8, 6, 200, 6, -8] };
  const warped = warp(createGrid({ ...geometry, data: (column, row) => cellToMap(geometry, column, row)[0] }));
  expect([warped.transform[2], warped.transform[4], 'crs' in warped]).toEqual([0, 0, false]);
  expect(sample(warped, [280, 210])).toBeCloseTo(280, 3);
  expect(() => warp(warped, { crs: WGS84 })).toThrow(/no coordinate system/);
});

test('heights move to another surface only when asked', () => {
  const sea = createGrid({
    width: 8,
    height: 8,
    cellSize: 0.01,
    northWest: [78, 5],
    crs: withVertical(WGS84, EGM96_HEIGHT),
  });
  expect(warp(sea, { crs: utm(44) }).crs.vertical).toEqual(EGM96_HEIGHT);
  const lifted = warp(sea, { crs: WGS84_3D, geoid: egm96 });
  expect(lifted.data[0]).toBeCloseTo(egm96.heightAt(78.005, 4.995), 2);
  expect(toWkt(lifted.crs)).toContain('Ellipsoidal');
});

test('inputs on different surfaces meet on the first, or are refused', () => {
  const part = (west, crs) => createGrid({ width: 4, height: 4, cellSize: 0.01, northWest: [west, 5], crs });
  const parts = [part(78, WGS84_3D), part(78.04, withVertical(WGS84, EGM96_HEIGHT))];
  expect(() => warp(parts, { crs: WGS84 })).toThrow(/Pass egm96/);
  const joined = warp(parts, { crs: WGS84, geoid: egm96 });
  expect(joined.crs.vertical).toEqual(WGS84_3D.vertical);
  expect([joined.data[0], joined.data[7]]).toEqual([0, expect.closeTo(egm96.heightAt(78.075, 4.995), 2)]);
});

test('impossible targets are refused before any work', () => {
  expect(() => warp(world, { crs: WEB_MERCATOR, cellSize: 0.001 })).toThrow(
    /over the limit.*units of WGS 84 \/ Pseudo-Mercator \(metre\)/,
  );
  expect(() => warp(world, { cellSize: 1, width: 5 })).toThrow(/left out beside width/);
  expect(() => warp(world, { bounds: [0, 5, 1, 2] })).toThrow(/bounds/);
  expect(() => warp(world, { method: 'cubic' })).toThrow(/"bicubic"/);
});

test('a result that misses the input, or has cells of 30 degrees for 30 m, comes with a warning', () => {
  const dem = createGrid({ width: 9, height: 9, cellSize: 30, northWest: [4e5, 38e5], crs: utm(11) });
  const warningsOf = (options) => {
    const messages = [];
    warp(dem, { ...options, onWarning: ({ message }) => messages.push(message) });
    return messages;
  };
  expect(warningsOf({ crs: WGS84 })).toEqual([]);
  expect(warningsOf({ crs: WGS84, cellSize: 30 })).toEqual([expect.stringMatching(/all void.*1 x 1 cells.*degree/)]);
  expect(warningsOf({ like: { ...dem, crs: utm(12) } })).toEqual([expect.stringMatching(/all void/)]);
});

test('Float32 cells, which go through the SIMD kernel, give the bits that the same cells as Float64 give', () => {
  const data = (column, row) => ((7 * column + 13 * row) % 97 === 0 ? NaN : Math.fround(900 * Math.sin(column * row)));
  const dem = createGrid({
    width: 300,
    height: 280,
    data,
    crs: utm(11),
    cellSize: 30,
    northWest: [250_000, 4_000_000],
  });
  const options = { crs: utm(10), cellSize: 23 };
  const [quick, plain] = [dem, { ...dem, data: Float64Array.from(dem.data) }].map((each) => warp(each, options).data);
  expect(quick.filter(Number.isFinite).length).toBeGreaterThan(130_000);
  expect(quick).toEqual(plain);
});
