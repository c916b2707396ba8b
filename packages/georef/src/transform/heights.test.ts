import { execFileSync } from 'node:child_process';
import { need } from '@terrain/fixtures';
import { expect, test } from 'vitest';
import { egm96 } from '../egm96.js';
import {
  createTransform,
  EGM96_HEIGHT,
  ELLIPSOIDAL_HEIGHT,
  loadCrs,
  parseCrs,
  transformPath,
  utm,
  WGS84,
  WGS84_3D,
  withVertical,
} from '../index.js';

const seaLevel = withVertical(WGS84, EGM96_HEIGHT);
const near = (point, digits) => point.map((value) => expect.closeTo(value, digits));
const gdalTransform = (flags, points) =>
  execFileSync('gdaltransform', flags, { input: points.map((point) => `${point.join(' ')}\n`).join('') })
    .toString()
    .trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number));

test('EGM96 heights agree with PROJ to a centimetre, at the poles and the antimeridian too', (context) => {
  need(context, 'gdal');
  const points = [
    [86.925, 27.988, 8848],
    [78.7, 4.6, 0],
    [-179.95, -16, 5],
    [179.95, 60, 5],
    [-0.1, 51.5, 10],
    [0, 90, 0],
    [0, -90, 2835],
  ];
  const { forward, inverse } = createTransform(seaLevel, WGS84_3D, { geoid: egm96 });
  gdalTransform(['-s_srs', 'EPSG:4326+5773', '-t_srs', 'EPSG:4979'], points).forEach(([, , height], index) => {
    expect(Math.abs(forward(points[index])[2] - height)).toBeLessThan(0.01);
    expect(inverse(forward(points[index]))).toEqual(near(points[index], 9));
  });
});

test('ellipsoidal heights move with the datum, and heights above sea level do not', (context) => {
  need(context, 'gdal');
  const definition = '+proj=longlat +ellps=bessel +towgs84=598.1,73.7,418.2,0.202,0.045,-2.455,6.7';
  const steps = [
    'unitconvert +xy_in=deg +xy_out=rad',
    'cart +ellps=bessel',
    'helmert +x=598.1 +y=73.7 +z=418.2 +rx=0.202 +ry=0.045 +rz=-2.455 +s=6.7 +convention=position_vector',
    'cart +inv +ellps=WGS84',
    'unitconvert +xy_in=rad +xy_out=deg',
  ];
  const [theirs] = gdalTransform(['-ct', ['+proj=pipeline', ...steps].join(' +step +proj=')], [[9, 50, 300]]);
  expect(
    createTransform(withVertical(parseCrs(definition), ELLIPSOIDAL_HEIGHT), WGS84_3D).forward([9, 50, 300]),
  ).toEqual(near(theirs, 6));
  expect(createTransform(withVertical(parseCrs(definition), EGM96_HEIGHT), seaLevel).forward([9, 50, 300])[2]).toBe(
    300,
  );
});

test('units and depths are converted', async () => {
  const [feet, metres, depth] = await Promise.all(
    ['EPSG:4269+6360', 'EPSG:4269+5703', 'EPSG:4269+6357'].map((code) => loadCrs(code)),
  );
  expect(createTransform(feet, metres).forward([-100, 40, 3937])).toEqual(near([-100, 40, 1200], 9));
  expect(createTransform(metres, depth).forward([-100, 40, 12])).toEqual([-100, 40, -12]);
});

test('a change of surface that cannot be made is reported', async () => {
  expect(() => createTransform(seaLevel, WGS84_3D)).toThrow(/Pass egm96/);
  const navd88 = await loadCrs('EPSG:4326+5703');
  expect(() => createTransform(navd88, seaLevel, { geoid: egm96 })).toThrow(
    /"North American Vertical Datum 1988" to "EGM96 geoid" is not known/,
  );
  const warnings = [];
  expect(
    createTransform(navd88, seaLevel, {
      allowUnknownShift: true,
      onWarning: ({ code }) => warnings.push(code),
    }).forward([1, 2, 3]),
  ).toEqual([1, 2, 3]);
  expect(warnings).toEqual(['DATUM_SHIFT']);
});

test('a given shift replaces the known ones', () => {
  const [longitude] = createTransform(WGS84, WGS84, { shift: [0, 6378137 / 1000, 0] }).forward([0, 0]);
  expect(longitude).toBeCloseTo((Math.atan(0.001) * 180) / Math.PI, 12);
  expect(() => createTransform(WGS84, utm(1), { shift: [1, 2, 3, 4] })).toThrow(/3 or 7/);
});

test('arrays move as single points do, and a missing height stays missing without moving its point', () => {
  const target = withVertical(utm(31), EGM96_HEIGHT);
  const { forward } = createTransform(WGS84_3D, target, { geoid: egm96 });
  const track = {
    x: Float64Array.of(2, 3),
    y: Float64Array.of(42, 43),
    value: Float64Array.of(1000, NaN),
    crs: WGS84_3D,
  };
  const { x, y, value } = transformPath(track, target, { geoid: egm96 });
  expect([x[0], y[0], value[0]]).toEqual(forward([2, 42, 1000]));
  expect([x[1], y[1], value[1]]).toEqual([...forward([3, 43]), NaN]);
  expect(() => forward({ x: [1], y: [] })).toThrow(/length/);
});
