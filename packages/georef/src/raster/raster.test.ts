import { cellSpacing } from '@terrain/grid';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  adjustRaster,
  affineFromBounds,
  affineFromTiepoint,
  affineFromTriangle,
  applyAffine,
  coversEquator,
  createRaster,
  createTransform,
  CUBE_FACES,
  cubemapFace,
  cubeToGeographic,
  faceBounds,
  fitAffine,
  geographicToCube,
  groundSampleDistance,
  invertAffine,
  localRaster,
  MOON,
  MOON_CUBEMAP,
  offsetAffine,
  parseCrs,
  rasterProjection,
  scaleAffine,
  utm,
  WEB_MERCATOR_RASTER,
  WGS84,
  WGS84_CUBEMAP,
} from '../index.js';

const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const SHEARED = [376_000, 8, 6, 3_800_000, 4, -9];
const tie = (column, row, shift = 0) => ({
  cell: [column, row],
  point: [376_000 + 8 * column + 6 * row + shift, 3_800_000 + 4 * column - 9 * row],
});

test('transforms from a tiepoint, a box and a triangle', () => {
  expect(affineFromTiepoint({ cell: [2, 1], point: [100, 200] }, [10, 20])).toEqual([80, 10, 0, 220, 0, -20]);
  expect(affineFromBounds([80, 120, 120, 220], { width: 4, height: 5 })).toEqual([80, 10, 0, 220, 0, -20]);
  expect(affineFromTriangle([tie(0, 0), tie(10, 3), tie(2, 7)])).toEqual(near(SHEARED, 7));
});

test('offset, scale and inverse', () => {
  expect(applyAffine(scaleAffine(offsetAffine(SHEARED, [5, 7]), [2, 3]), [1, 1])).toEqual(tie(7, 10).point);
  expect(applyAffine(invertAffine(SHEARED), tie(7, 10).point)).toEqual(near([7, 10], 8));
});

test('a fit spreads one bad corner of a square over all four', () => {
  const { residuals, rootMeanSquare } = fitAffine([tie(0, 0, 4), tie(10, 0), tie(10, 10), tie(0, 10)]);
  expect([...residuals.flat(), rootMeanSquare]).toEqual(near([1, 0, -1, 0, 1, 0, -1, 0, 1], 7));
});

test('control points that cannot fix a transform are named', () => {
  expect(() => fitAffine([tie(0, 0), tie(9, 0), tie(0, 9), { cell: [9, 9], point: tie(9, 0).point }])).toThrow(
    /points 1 and 3 .* same map position/,
  );
  expect(() => fitAffine([tie(0, 0), tie(1, 1), tie(3, 3)])).toThrow(/on one line/);
  expect(() => fitAffine([tie(0, 0), tie(1, 1)])).toThrow(/at least 3/);
});

/** Where each face lies on the unit cube. */
const ON_CUBE = {
  '-z': (x, y) => [x, y, 0],
  '+x': (x, y) => [1, y, x],
  '+z': (x, y) => [1 - x, y, 1],
  '-x': (x, y) => [0, y, 1 - x],
  '-y': (x, y) => [x, 0, 1 - y],
  '+y': (x, y) => [x, 1, y],
};

test('each face has its place on the cube, with equal angles along its axes', () => {
  const share = fc.integer({ min: 1, max: 999 }).map((count) => count / 1000);
  fc.assert(
    fc.property(fc.constantFrom(...CUBE_FACES), share, share, (face, x, y) => {
      const [right, up, back] = ON_CUBE[face](x, y).map((value) => Math.tan(((value - 0.5) * Math.PI) / 2));
      const place = [Math.atan2(right, -back), Math.atan2(up, Math.hypot(right, back))].map(
        (angle) => (angle * 180) / Math.PI,
      );
      const position = { face, x: expect.closeTo(64 * x, 8), y: expect.closeTo(64 * y, 8) };
      expect(geographicToCube(place, { size: 64 })).toEqual(position);
      expect(geographicToCube(cubeToGeographic({ face, x, y }), { size: 64 })).toEqual(position);
      const [west, , east] = faceBounds();
      expect(createTransform(WGS84, cubemapFace(face)).forward(place)).toEqual(
        near(
          [x, y].map((each) => west + each * (east - west)),
          5,
        ),
      );
    }),
  );
  expect([faceBounds()[2], faceBounds(MOON)[2]]).toEqual(
    near(
      [6371007.181, 1737400].map((radius) => (radius * Math.PI) / 4),
      2,
    ),
  );
  expect(createTransform(WGS84, cubemapFace('-z')).forward([170, 0])).toEqual([NaN, NaN]);
});

test('positions move between rasters, and to the globe', () => {
  const cube = adjustRaster(WGS84_CUBEMAP, { cubeSize: 1024 });
  const half = 2 ** 29;
  const toCube = rasterProjection(WEB_MERCATOR_RASTER, { target: cube });
  expect(toCube.forward({ column: 1.5 * half, row: half, height: 7 })).toEqual({
    face: '+x',
    column: expect.closeTo(512, 7),
    row: expect.closeTo(512, 7),
    height: 7,
  });
  expect(toCube.inverse({ face: '-z', column: 1024, row: 512 })).toMatchObject({
    column: expect.closeTo(1.25 * half, 3),
    row: expect.closeTo(half, 3),
  });
  const corner = adjustRaster(cube, { face: '+y', offset: [100, 200], scale: 4 });
  expect(rasterProjection(corner).forward({ column: 3, row: 5 })).toEqual(
    near(rasterProjection(cube).forward({ face: '+y', column: 112, row: 220 }), 9),
  );
  const inFeet = adjustRaster(cube, {
    vertical: { name: 'h', datum: 'ellipsoid', unit: { name: 'foot', metres: 0.3048 } },
  });
  expect(rasterProjection(inFeet).forward({ column: 512, row: 512, height: 1000 })).toEqual(near([0, 0, 304.8], 9));
  expect(() => adjustRaster(cube, { scale: 2 })).toThrow(/with a face/);
  expect(() => adjustRaster(corner, { cubeSize: 2 })).toThrow(/rectangular/);
});

test('ground sample distances', () => {
  const at = (raster, column, row) => Object.values(groundSampleDistance(raster, { column, row }));
  const degrees = { width: 9, height: 9, crs: WGS84, transform: [10, 0.001, 0, 60, 0, -0.001] };
  expect(at(degrees, 0.5, 0.5)).toEqual(near(Object.values(cellSpacing(degrees, 0)), 5));
  expect(at(createRaster({ crs: utm(11), transform: [500_000, 30, 0, 4e6, 0, -30] }), 0, 0)).toEqual(
    near([30 / 0.9996, 30 / 0.9996], 5),
  );
  expect(at(adjustRaster(MOON_CUBEMAP, { cubeSize: 1e5 }), 5e4, 5e4)).toEqual(
    near(
      [1, 1].map(() => (1737400 * Math.PI) / 2e5),
      5,
    ),
  );
  expect(at(localRaster({ centre: [4, 4], cellSize: [10, 20], unit: 'ft' }), 0, 0)).toEqual(near([3.048, 6.096], 9));
});

test('whether a raster holds the whole equator', () => {
  const degrees = createRaster({ transform: [0, 1, 0, 10, 0, -1] });
  const sinusoidal = createRaster({
    crs: parseCrs('+proj=sinu +lon_0=30 +R=1000'),
    transform: [-3142, 1, 0, 5, 0, -1],
  });
  const covers = (raster, width, height) => coversEquator(raster, { width, height });
  expect([
    covers(degrees, 360, 20),
    covers(sinusoidal, 6284, 10),
    covers(WEB_MERCATOR_RASTER, 2 ** 30, 2 ** 30),
    covers(WGS84_CUBEMAP, 1, 1),
  ]).toEqual([true, true, true, true]);
  expect([covers(degrees, 359, 20), covers(degrees, 360, 9), covers(sinusoidal, 6280, 10)]).toEqual([
    false,
    false,
    false,
  ]);
});
