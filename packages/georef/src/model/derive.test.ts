import { createGrid, crsEquals, gradientAt, groundDistance } from '@terrain/grid';
import { expect, test } from 'vitest';
import {
  createCrs,
  createTransform,
  EGM96_HEIGHT,
  groundScale,
  loadCrs,
  LOCAL,
  missingParameters,
  parseCrs,
  tileBounds,
  toGeographic,
  toLocalSpace,
  topocentric,
  toProjected,
  utm,
  utmZone,
  WEB_MERCATOR,
  WEB_MERCATOR_EXTENT,
  WEB_MERCATOR_LATITUDE,
  WGS84,
  withVertical,
} from '../index.js';

const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

test('systems are built from parts, and taken apart again', () => {
  const built = createCrs({ datum: WGS84.datum, projection: utm(11).projection, vertical: EGM96_HEIGHT });
  expect([crsEquals(built, utm(11)), crsEquals(toProjected(WEB_MERCATOR, utm(11).projection), utm(11))]).toEqual([
    true,
    true,
  ]);
  expect(toGeographic(built)).toMatchObject({ kind: 'geographic', epsg: 4326, vertical: EGM96_HEIGHT });
  expect([toGeographic(LOCAL), withVertical(withVertical(WGS84, EGM96_HEIGHT), undefined)]).toStrictEqual([
    LOCAL,
    WGS84,
  ]);
  expect([groundScale(WGS84), groundScale(createCrs({ unit: 'ft' }))]).toEqual(near([111_319.491, 0.3048], 3));
});

test('incomplete and impossible systems are refused', () => {
  const albers = { method: 'albers', centralMeridian: 0, latitudeOfOrigin: 0, standardParallel1: 30 };
  expect([missingParameters(albers), missingParameters(utm(1).projection)]).toEqual([['standardParallel2'], []]);
  expect(() => toProjected(WGS84, albers)).toThrow(/lacks standardParallel2/);
  expect(() => toProjected(WGS84, { ...albers, standardParallel2: -30 })).toThrow(/centre on the equator/);
  expect(() => toProjected(WGS84, { ...albers, standardParallel2: 100 })).toThrow(/standardParallel2 of 100/);
  expect(() => toProjected(LOCAL, utm(1).projection)).toThrow(/local system/);
  expect(() => createCrs({ unit: 'furlong' })).toThrow(/"furlong"/);
});

const METHODS = [
  'oblique-stereographic',
  'transverse-mercator',
  'polar-stereographic',
  'transverse-mercator-south',
  'lambert-azimuthal',
  'lambert-conic',
  'mercator',
  'web-mercator',
  'cassini',
  'sinusoidal',
];

test.each(METHODS)('a topocentric %s map is centred, upright and true to scale', (method) => {
  for (const centre of [
    [138.7274, 35.3606],
    [-70, -32.6],
  ]) {
    const { forward, inverse } = createTransform(WGS84, topocentric(centre, { method, unit: 'ft' }));
    const sign = method.endsWith('south') ? -1 : 1;
    expect(forward(centre)).toEqual(near([0, 0], 5));
    const [east, north] = [inverse([sign * 100, 0]), inverse([0, sign * 100])];
    expect([Math.sign(east[0] - centre[0]), north[0], Math.sign(north[1] - centre[1])]).toEqual(
      near([1, centre[0], 1], 9),
    );
    if (method !== 'web-mercator')
      expect([east, north].map((point) => groundDistance({ crs: WGS84 }, centre, point))).toEqual(
        near([30.48, 30.48], 3),
      );
  }
});

test('a topocentric map may be centred on a pole, or on a datum with its own meridian', async () => {
  expect(createTransform(WGS84, topocentric([0, -90])).forward([0, -89.999])).toEqual(near([0, 111.694], 3));
  const paris = await loadCrs(4807);
  expect(createTransform(await loadCrs(4275), topocentric([5, 45], { crs: paris })).forward([5, 45])).toEqual(
    near([0, 0], 5),
  );
});

test('axes that run west and south are honoured by scenes and by gradients', () => {
  const turned = parseCrs('+proj=tmerc +axis=wsu +datum=WGS84');
  expect(toLocalSpace(utm(1))).toEqual([1, 0, 0, 0, 0, 1, 0, -1, 0]);
  expect(toLocalSpace(turned, { handedness: 'left', unit: 'cm' })).toEqual([-100, 0, 0, 0, 0, 100, 0, -100, 0]);
  const risingAlongX = createGrid({ width: 3, height: 3, data: (column) => column, crs: turned });
  expect(gradientAt(risingAlongX, [1.5, 1.5])).toEqual(near([-1, 0], 6));
});

test.each([
  [[-118.2, 34.3], '11S'],
  [[151.2, -33.9], '56H'],
  [[180, 0], '1N'],
  [[5.3, 60.4], '32V'],
  [[2.9, 60], '31V'],
  [[8.9, 79], '31X'],
  [[8.9, 78], '31X'],
  [[9, 78], '33X'],
  [[20.9, 84], '33X'],
  [[21, 78], '35X'],
  [[33, 78], '37X'],
  [[41, 80], '37X'],
])('%j is in UTM zone %s', (point, name) => {
  const { zone, band, crs } = utmZone(point);
  expect([`${zone}${band}`, crs.epsg]).toEqual([name, (point[1] < 0 ? 32700 : 32600) + zone]);
});

test('web tiles', () => {
  expect([WEB_MERCATOR_EXTENT, WEB_MERCATOR_LATITUDE]).toEqual(near([20037508.342789244, 85.0511287798066], 8));
  expect(tileBounds({ z: 1, x: 0, y: 0 })).toEqual([-WEB_MERCATOR_EXTENT, 0, 0, WEB_MERCATOR_EXTENT]);
  const tile = { z: 11, x: 385, y: 803 };
  expect(createTransform(WEB_MERCATOR, WGS84).forward(tileBounds(tile).slice(2))).toEqual(
    near(tileBounds(tile, { geographic: true }).slice(2), 9),
  );
  expect(() => tileBounds({ z: 1, x: 2, y: 0 })).toThrow(/x must be .* from 0 to 1/);
  expect(() => utmZone([0, 85])).toThrow(/outside UTM/);
});
