import { need, python } from '@terrain/fixtures';
import { crsEquals } from '@terrain/grid';
import { expect, test } from 'vitest';
import {
  createTransform,
  loadCrs,
  LOCAL,
  parseCrs,
  toProjString,
  toWkt,
  transformPath,
  utm,
  WEB_MERCATOR,
  WGS84,
} from '../index.js';

const CODES = [
  32611, 32733, 3794, 5070, 3577, 2227, 2154, 24200, 27572, 3035, 6933, 3395, 3994, 3857, 2056, 3078, 29873, 28992,
  3413, 3031, 5041, 5880, 2046, 3068, 27700, 26711,
];

test.for([
  [27700, [-3.2, 54.45]],
  [26711, [-117.5, 36]],
  [2056, [7.66, 45.98]],
  [31467, [9.1, 48.7]],
  [27200, [174, -41]],
  [20354, [141, -30]],
  [32211, [-117.5, 36]],
])('the datum of EPSG:%i is shifted as PROJ shifts it without grids', async ([code, place], context) => {
  need(context, 'gdal');
  const { base } = await loadCrs(code);
  const script = `
a, b = osr.SpatialReference(), osr.SpatialReference()
a.ImportFromEPSG(4326); b.ImportFromEPSG(given[0])
for each in (a, b): each.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
answer = osr.CoordinateTransformation(a, b).TransformPoint(*given[1])[:2]`;
  const [x, y] = python(script, [base.epsg, place]);
  const transform = createTransform(WGS84, base);
  const [ourX, ourY] = transform.forward(place);
  // PROJ picks among regional shifts, which differ by a few metres; no shift at all would be 100 m off.
  expect(111_000 * Math.hypot(ourX - x, ourY - y)).toBeLessThan(code === 26711 ? 10 : 5);
  expect(transform.inverse([ourX, ourY])).toEqual(place.map((angle) => expect.closeTo(angle, 6)));
});

test('each system survives WKT, a PROJ string and JSON', async () => {
  for (const crs of await Promise.all([...CODES, 4087, 4326, 4269, 7405].map((code) => loadCrs(code)))) {
    expect(parseCrs(toWkt(crs)), crs.name).toMatchObject({ name: crs.name, epsg: crs.epsg, unit: crs.unit });
    expect(parseCrs(toWkt(crs)).vertical).toEqual(crs.vertical);
    expect(crsEquals(parseCrs(toWkt({ ...crs, epsg: undefined })), crs), crs.name).toBe(true);
    expect(parseCrs(toProjString(crs)).projection, crs.name).toEqual(crs.projection);
    expect(JSON.parse(JSON.stringify(crs))).toStrictEqual(crs);
  }
});

test('the built-in systems are the same as those of the database', async () => {
  const { epsgRegistry } = await import('../epsg.js');
  for (const code of [
    4326, 4269, 4258, 4283, 4267, 4277, 3857, 32601, 32760, 32260, 26901, 26923, 26722, 25828, 25837,
  ]) {
    expect(parseCrs(code).name).toBe(epsgRegistry.crs(code).name);
    expect(crsEquals({ ...parseCrs(code), epsg: undefined }, epsgRegistry.crs(code)), String(code)).toBe(true);
  }
  expect(
    [utm(12), utm(11, 'south'), parseCrs(26911), WEB_MERCATOR, WGS84, LOCAL, undefined].some((other) =>
      crsEquals(utm(11), other),
    ),
  ).toBe(false);
});

test('a shift that is unknown or malformed stops the transform from being built', () => {
  const island = parseCrs('+proj=longlat +ellps=intl');
  expect(() => createTransform(island, WGS84)).toThrow(/shift from datum .* is not known/);
  const warnings = [];
  expect(
    createTransform(island, WGS84, { allowUnknownShift: true, onWarning: ({ code }) => warnings.push(code) }).forward([
      0, 0,
    ]),
  ).toEqual([0, 0]);
  expect(warnings).toEqual(['DATUM_SHIFT']);
  expect(() => createTransform(parseCrs('+proj=longlat +ellps=intl +towgs84=1,2,3,4'), WGS84)).toThrow(
    /3 or 7 numbers/,
  );
});

test('what cannot be done is an error that names the cause', async () => {
  const krovak = await loadCrs(5514);
  expect(() => createTransform(krovak, WGS84)).toThrow(/method "Krovak"/);
  expect(() => createTransform(parseCrs('+proj=cass +hyperbolic +datum=WGS84'), WGS84)).toThrow(/hyperbolic/);
  expect(() => createTransform(LOCAL, WGS84)).toThrow(/local system/);
  expect(() => createTransform('EPSG:4326', WGS84)).toThrow(/parseCrs/);
  expect(() => parseCrs('EPSG:2056')).toThrow(/loadCrs/);
  await expect(loadCrs('EPSG:1')).rejects.toThrow(/EPSG:1 is not a known/);
  expect(() => parseCrs(toWkt(WGS84).slice(0, -1))).toThrow(/cut short/);
  expect(() => parseCrs('A['.repeat(100_000))).toThrow(/nested more than 64/);
  expect(() => parseCrs('utm')).toThrow(/"utm" is not a coordinate system/);
});

test('a path keeps all but its coordinates, and a point with no place is refused', () => {
  const path = { x: Float64Array.of(-117), y: Float64Array.of(0), name: 'kept', crs: WGS84 };
  expect(transformPath(path, utm(11))).toEqual({
    x: Float64Array.of(500_000),
    y: Float64Array.of(0),
    name: 'kept',
    crs: utm(11),
  });
  expect(() => transformPath({ ...path, y: Float64Array.of(90) }, WEB_MERCATOR)).toThrow(
    /Point 0 \(-117, 90\) has no place/,
  );
  expect(() => transformPath({ ...path, crs: undefined }, WGS84)).toThrow(/no coordinate system/);
});
