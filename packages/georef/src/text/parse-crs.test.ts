import { readFileSync } from 'node:fs';
import { dataFile, need, python } from '@terrain/fixtures';
import { crsEquals, TerrainError } from '@terrain/grid';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { epsgRegistry as registry } from '../epsg.js';
import {
  createTransform,
  cubemapFace,
  EGM96_HEIGHT,
  loadCrs,
  LOCAL,
  MOON,
  parseCrs,
  toWkt,
  utm,
  WGS84,
  WGS84_3D,
  withVertical,
} from '../index.js';
import { METHOD_NAMES } from '../model/methods.js';

/** Up to 24 EPSG systems of each method, in four dialects, each with two points across its area as PROJ projects them. */
const SURVEY = `
gdal.PushErrorHandler('CPLQuietErrorHandler')
methods = {}
for info in osr.GetCRSInfoListFromDatabase('EPSG'):
    if info.type == osr.OSR_CRS_TYPE_PROJECTED and not info.deprecated: methods.setdefault(info.projection_method, []).append(info)
answer = []
for method, infos in methods.items():
    for info in infos[::-(-len(infos) // 24)]:
        system = osr.SpatialReference(); system.ImportFromEPSG(int(info.code))
        base = system.CloneGeogCS()
        for each in (system, base): each.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
        span = (info.east_lon_degree - info.west_lon_degree) % 360 or 360
        meridian = float(base.GetAttrValue('PRIMEM', 1) or 0)
        places = [((info.west_lon_degree + s * span - meridian + 180) % 360 - 180, info.south_lat_degree + t * (info.north_lat_degree - info.south_lat_degree)) for s, t in ((.2, .3), (.9, .8))]
        scale = numpy.radians(1) / base.GetAngularUnits()
        try:
            points = [osr.CoordinateTransformation(base, system).TransformPoint(x * scale, y * scale)[:2] for x, y in places]
            texts = {dialect: system.ExportToWkt(['FORMAT=' + dialect]) for dialect in ('WKT1', 'WKT1_ESRI', 'WKT2_2019')}
        except RuntimeError: continue
        if numpy.isfinite(points).all(): answer.append({'code': int(info.code), 'method': method, 'places': places, 'points': points, 'texts': {**texts, 'PROJJSON': system.ExportToPROJJSON()}})`;

let surveyed;
const survey = () => (surveyed ??= python(SURVEY));

test('EPSG systems agree with PROJ to a centimetre in every dialect, or are refused by the name of their method', (context) => {
  need(context, 'gdal');
  const [agreed, methods] = [new Set(), new Set()];
  for (const { code, method, places, points, texts } of survey()) {
    for (const [dialect, text] of Object.entries({ ...texts, ...(registry.crs(code) && { code }) })) {
      const crs = parseCrs(text, { registry });
      if (crs.projection.method === 'other') {
        expect(() => createTransform(crs.base, crs), `${code}`).toThrow(
          `method ${JSON.stringify(crs.projection.name)}`,
        );
        continue;
      }
      // ESRI's form has no axes, so it cannot say that these two run south and west.
      if (dialect === 'WKT1_ESRI' && [8044, 8045].includes(code)) continue;
      const { forward, inverse } = createTransform(crs.base, crs);
      places.forEach((place, index) => {
        const gap = ([x, y]) => crs.unit.metres * Math.hypot(x - points[index][0], y - points[index][1]);
        expect(
          gap(forward(place.map((angle) => angle / crs.base.unit.degrees))),
          `${code} ${method} ${dialect}`,
        ).toBeLessThan(0.01);
        expect(gap(forward(inverse(points[index]))), `${code} ${method} ${dialect}`).toBeLessThan(0.01);
      });
      if (dialect === 'code') agreed.add(code);
      methods.add(crs.projection.method);
    }
  }
  expect(agreed.size).toBeGreaterThanOrEqual(200);
  expect(methods).toEqual(new Set(METHOD_NAMES.filter((method) => !['cube-face', 'sinusoidal'].includes(method))));
});

test('PROJ reads each dialect that we write as the same projection, and so do we', (context) => {
  need(context, 'gdal');
  const cases = survey().flatMap(({ texts, places, points, code }, index) => {
    const crs = { ...parseCrs(texts.WKT2_2019), epsg: undefined, name: 'ours' };
    if (crs.projection.method === 'other') return [];
    const dialect = crs.axes ? 'wkt2' : ['wkt1', 'esri', 'wkt2'][index % 3];
    expect(crsEquals(parseCrs(toWkt(crs, { dialect })), crs), `${code} ${dialect}`).toBe(true);
    return [
      {
        code,
        dialect,
        wkt: toWkt(crs, { dialect }),
        place: places[1].map((angle) => angle / crs.base.unit.degrees),
        point: points[1],
      },
    ];
  });
  const script = `
answer = []
for case in given:
    system = osr.SpatialReference(); system.SetFromUserInput(case['wkt'])
    base = system.CloneGeogCS()
    for each in (system, base): each.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    x, y, _ = osr.CoordinateTransformation(base, system).TransformPoint(*case['place'])
    if not numpy.hypot(x - case['point'][0], y - case['point'][1]) < 0.001: answer.append([case['code'], case['dialect']])`;
  expect(python(script, cases)).toEqual([]);
});

test('the definitions of the data set are read as PROJ reads them, with their datum shifts', async (context) => {
  need(context, 'data', 'gdal');
  const files = {
    'crs/epsg2056.wkt2': [7.66, 45.98],
    'crs/epsg2227.wkt2': [-121, 37.5],
    'crs/epsg6339+5703.wkt2': [-122, 45],
    'crs/lcc_esri.prj': [-80, 35],
    'crs/rt90.wkt': [16, 60],
    'crs/storm_lake.prj': [-113, 46],
    'crs/svalbard_utm33.prj': [15.6, 78.2],
    'formats/asc/pixel_per_line.prj': [-135, 62],
  };
  const script = `
answer = []
for path, place in given:
    text = open(path).read(); system = osr.SpatialReference(); wgs84 = osr.SpatialReference(); wgs84.ImportFromEPSG(4326)
    system.ImportFromESRI(text.splitlines()) if text.startswith('Projection') else system.SetFromUserInput(text)
    for each in (system, wgs84): each.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    answer.append(osr.CoordinateTransformation(wgs84, system).TransformPoint(*place)[:2])`;
  const theirs = python(
    script,
    Object.entries(files).map(([name, place]) => [dataFile(name), place]),
  );
  for (const [index, [name, place]] of Object.entries(files).entries()) {
    const crs = await loadCrs(readFileSync(dataFile(name), 'utf8'));
    const [x, y] = createTransform(WGS84, crs, { allowUnknownShift: name.includes('rt90') }).forward(place);
    expect(Math.hypot(x - theirs[index][0], y - theirs[index][1]), name).toBeLessThan(0.01);
  }
  expect(parseCrs(readFileSync(dataFile('crs/epsg6339+5703.wkt2'), 'utf8'))).toMatchObject({
    epsg: 6339,
    vertical: { epsg: 5703 },
  });
});

test('an ESRI datum is found by its name', async () => {
  const amersfoort =
    'GEOGCS["GCS_Amersfoort",DATUM["D_Amersfoort",SPHEROID["Bessel_1841",6377397.155,299.1528128]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';
  expect((await loadCrs(amersfoort)).datum.toWgs84).toEqual((await loadCrs(28992)).base.datum.toWgs84);
  expect((await loadCrs(amersfoort.replace('6377397.155', '6378137'))).datum.toWgs84).toBeUndefined();
  expect(parseCrs(toWkt(utm(11), { dialect: 'esri' }))).toEqual(utm(11));
});

const ownDatum = parseCrs(
  '+proj=cass +lat_0=5 +ellps=bessel +pm=paris +towgs84=1,2,3,0.4,0.5,-0.6,7.5 +axis=swu +units=ft',
);
const depths = { name: 'Chart "depth"', datum: 'Low water', unit: ownDatum.unit, isDepth: true };
const SYSTEMS = [
  WGS84,
  WGS84_3D,
  MOON,
  LOCAL,
  cubemapFace('+y'),
  withVertical(utm(7), EGM96_HEIGHT),
  withVertical(ownDatum, depths),
  parseCrs('+proj=sinu +lon_0=9 +R=6371007'),
];

test.each(['wkt1', 'wkt2', 'json'])('heights, axes, meridians and shifts survive %s', (dialect) => {
  for (const crs of SYSTEMS) {
    const read = parseCrs(dialect === 'json' ? JSON.stringify(crs) : toWkt(crs, { dialect }));
    expect([crsEquals(read, crs), read.vertical, (read.base ?? read).datum?.toWgs84], crs.name).toEqual([
      true,
      crs.vertical,
      (crs.base ?? crs).datum?.toWgs84,
    ]);
  }
});

test('brackets may be round, keywords any case, and commas doubled', () => {
  const wkt = toWkt(utm(11));
  expect(
    parseCrs(`\ufeff${wkt.replaceAll('[', ' (').replaceAll(']', ')\r\n').replaceAll('PARAMETER', ',parameter')}`),
  ).toEqual(utm(11));
});

test.each([
  'EPSG:4326',
  'epsg: 4326',
  4326,
  'WGS84',
  'urn:ogc:def:crs:OGC:1.3:CRS84',
  'urn:ogc:def:crs:EPSG::4326',
  '+init=epsg:4326',
])('%s is WGS 84', (text) => {
  expect(parseCrs(text)).toBe(WGS84);
});

test('a code that the parameters contradict is dropped, and a projection can be overridden', () => {
  const edited = parseCrs(toWkt(utm(11)).replace('-117', '-118'));
  expect([edited.epsg, edited.projection.centralMeridian]).toEqual([undefined, -118]);
  expect(crsEquals(parseCrs(32611, { projection: utm(12).projection }), utm(12))).toBe(true);
});

test('ArcInfo zones, feet and unknown projections', () => {
  const zone = parseCrs(
    'Projection UTM\r\nZone 56\r\nDatum WGS84\r\nZunits FEET\r\nUnits METERS\r\nYshift 10000000\r\nParameters',
  );
  expect(zone).toMatchObject({ epsg: 32756, vertical: { unit: { metres: 0.3048 } } });
  expect(() => createTransform(parseCrs('Projection STATEPLANE\nFipszone 403\nDatum NAD83'), WGS84)).toThrow(
    /"STATEPLANE"/,
  );
  expect(() => parseCrs('Projection ALBERS\nParameters\n29 30 0')).toThrow(/takes 6 parameters, but 1/);
});

test('damaged definitions give a usable system or a TerrainError', () => {
  const texts = [
    ...SYSTEMS.flatMap((crs) => [
      ...['wkt1', 'esri', 'wkt2'].map((dialect) => toWkt(crs, { dialect })),
      JSON.stringify(crs),
    ]),
    '+proj=omerc +lat_0=4 +lonc=115 +alpha=53 +gamma=53 +k=0.99984 +ellps=evrstSS +towgs84=-679,669,-48 +units=m',
    'Projection LAMBERT\nDatum NAD27\nUnits FEET\nParameters\n33 0 0\n45 0 0\n-96 0 0\n23 0 0\n0\n0',
    '{"type":"GeographicCRS","name":"a","datum":{"name":"b","ellipsoid":{"name":"c","radius":1000}},"coordinate_system":{"axis":[{"name":"x","direction":"east","unit":"degree"}]}}',
  ];
  const edits = fc.array(
    fc.tuple(fc.nat(2000), fc.nat(12), fc.constantFrom('', '0', '-', '[', ']', '"', ',', '1e999', ' ', 'null')),
    { minLength: 1, maxLength: 3 },
  );
  const property = fc.property(fc.constantFrom(...texts), edits, (text, changes) => {
    const damaged = changes.reduce(
      (each, [at, count, put]) => each.slice(0, at % each.length) + put + each.slice((at % each.length) + count),
      text,
    );
    try {
      const crs = parseCrs(damaged);
      expect(toWkt(crs)).not.toContain('NAN');
      expect(createTransform(WGS84, crs, { allowUnknownShift: true }).forward([1, 2])).toHaveLength(2);
    } catch (error) {
      if (!(error instanceof TerrainError)) throw error;
    }
  });
  fc.assert(property, { numRuns: 5000 });
});
