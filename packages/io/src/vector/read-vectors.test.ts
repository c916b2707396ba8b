import { readdirSync, readFileSync } from 'node:fs';
import { dataFile, need, python, run } from '@terrain/fixtures';
import { WGS84 } from '@terrain/georef';
import { TerrainError } from '@terrain/grid';
import { createTrack } from '@terrain/path';
import fc from 'fast-check';
import { gzipSync, zipSync } from 'fflate';
import { expect, test, vi } from 'vitest';
import { readPoints, readTracks, readVectors, writeTracks } from '../index.js';

const segmentsOf = ({ x, segments = [0] }) =>
  Array.from(segments, (start, at) => (segments[at + 1] ?? x.length) - start);
const pointsOf = ({ x, y, value, times }) =>
  Array.from(x, (east, at) =>
    [east, y[at], value[at], times?.[at] ?? NaN].map((each) => (Number.isNaN(each) ? null : each)),
  );

test('every real track reads as an independent XML parser has it', async (context) => {
  need(context, 'data', 'gdal');
  const paths = readdirSync(dataFile('tracks')).map((name) => dataFile(`tracks/${name}`));
  const expected = python(
    `
import xml.etree.ElementTree as tree
def point(each):
    ele, time = each.findtext('{*}ele'), each.findtext('{*}time')
    return [float(each.get('lon')), float(each.get('lat')), ele and float(ele), time and int(numpy.datetime64(time[:-1], 'ms').astype('int64'))]
def line(each):
    parts = [part for part in [segment.findall('{*}trkpt') for segment in each.findall('{*}trkseg')] + [each.findall('{*}rtept')] if part]
    return {'name': each.findtext('{*}name'), 'segments': [len(part) for part in parts], 'points': [point(p) for part in parts for p in part]}
roots = [tree.parse(path).getroot() for path in given]
answer = [[[l for l in map(line, root) if l['points']], [point(p) for p in root.findall('{*}wpt')]] for root in roots]`,
    paths,
  );
  expect(paths).toHaveLength(8);
  for (const [index, path] of paths.entries()) {
    const { tracks, points } = await readVectors(readFileSync(path));
    const lines = tracks.map((track) => ({
      name: track.name ?? null,
      segments: segmentsOf(track),
      points: pointsOf(track),
    }));
    expect([lines, pointsOf(points)], path).toEqual(expected[index]);
  }
});

test.for(['kml', 'unicsv,utc=0', 'geojson'])(
  "gpsbabel's %s of a real track reads like its GPX",
  async (format, context) => {
    need(context, 'data', 'gpsbabel');
    const path = dataFile('tracks/around-visnjan-with-car.gpx');
    const [original] = await readTracks(readFileSync(path));
    const [track] = await readTracks(run('gpsbabel', '-t', '-i', 'gpx', '-f', path, '-o', format, '-F', '-'));
    for (const [key, digits] of [
      ['x', 5],
      ['y', 5],
      ['value', 0],
    ])
      expect([...track[key]]).toEqual(Array.from(original[key], (value) => expect.closeTo(value, digits)));
    if (format.startsWith('unicsv')) expect(track.times).toEqual(original.times);
  },
);

test('GPX as people edit it: a blank first line, capitals, prefixes, a bare ampersand, padding', async () => {
  const text = `\r\n<?xml version="1.0"?><g:GPX><g:Trk><NAME>\r\n  Tom & Jerry\r\n</NAME><extensions><name>no</name></extensions>
    <trkseg><TRKPT LAT=" 46,5" LON='13.5'><ele> 12,5 </ele><name>no</name></TRKPT></trkseg><trkseg/></g:Trk></g:GPX>\0\0`;
  expect(await readTracks(new File([text], 'a.gpx'))).toEqual([
    createTrack([[13.5, 46.5, 12.5]], { crs: WGS84, name: 'Tom & Jerry' }),
  ]);
});

test('KML heights count unless the shape is drawn on the ground or measured from it', async () => {
  const placemark = (mode, z) =>
    `<Placemark><LineString><coordinates>1, 2, ${z}\n3,4,${z}</coordinates><altitudeMode>${mode}</altitudeMode></LineString></Placemark>`;
  const shapes = [
    placemark('clampToGround', 0),
    placemark('clampToGround', 5),
    placemark('absolute', 0),
    placemark('relativeToGround', 5),
  ];
  const tracks = await readTracks(`<kml><Folder>${shapes.join('')}</Folder></kml>`);
  expect(tracks.map(({ value }) => value[1])).toEqual([NaN, 5, 0, NaN]);
});

test('GeoJSON may be a sequence, a bare geometry or a polygon, and may name its system', async () => {
  const ring = '{"type":"Polygon","coordinates":[[[0,0],[1,0],[0,1],[0,0]]]}';
  const triangle = createTrack(
    [
      [0, 0],
      [1, 0],
      [0, 1],
    ],
    { crs: WGS84, closed: true },
  );
  expect(await readTracks(`\x1e${ring}\n\x1e{"type":"GeometryCollection","geometries":[${ring}]}\n`)).toEqual([
    triangle,
    triangle,
  ]);
  expect((await readPoints(ring)).x).toEqual(triangle.x);
  const crs = '"crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::32611"}}';
  expect((await readPoints(`{"type":"Point",${crs},"coordinates":[380000,3800000]}`)).crs.epsg).toBe(32611);
});

test("Python's NaN is a missing height", async () => {
  const text = '{"type":"Feature","properties":{"name":"NaN"},"geometry":{"type":"Point","coordinates":[1,2,NaN]}}';
  expect(await readPoints(text)).toMatchObject({ names: ['NaN'], value: Float64Array.of(NaN) });
});

const nested = (depth) => `<gpx>${'<a>'.repeat(depth - 1)}${'</a>'.repeat(depth - 1)}</gpx>`;

test.for([
  [
    'entities',
    '<!DOCTYPE gpx [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><gpx>&b;</gpx>',
    'UNSUPPORTED',
    /declares XML entities/,
  ],
  ['an undeclared entity', '<gpx>\n&b;</gpx>', 'CORRUPT_DATA', /line 2: .*undefined entity/],
  ['deep XML', nested(100_000), 'LIMIT_EXCEEDED', /more than 64 levels.*raise maxNesting/],
  ['deep JSON', '['.repeat(100_000), 'LIMIT_EXCEEDED', /more than 64 levels/],
  [
    'broken JSON',
    '{"type":\n"Point",\n"coordinates":[1,,2], "properties": {}}',
    'CORRUPT_DATA',
    /line 3: the JSON is not valid/,
  ],
  ['other JSON', '{"a":1}', 'UNKNOWN_FORMAT', /not GeoJSON/],
  ['metres as degrees', '{"type":"Point","coordinates":[380000,3800000]}', 'CORRUPT_DATA', /feature 1: .*set crs/],
  ['a point without a place', '\n<gpx>\n<wpt lat="1"/></gpx>', 'CORRUPT_DATA', /line 3: <wpt> lacks/],
  ['only waypoints', '<gpx><wpt lat="1" lon="2"/></gpx>', 'NOT_FOUND', /only lone points/],
  ['a raster', 'ncols 3\nnrows 1\ncellsize 1\n1 2 3\n', 'UNKNOWN_FORMAT', /an ESRI ASCII grid/],
  ['a web page', '<!doctype html><html>', 'UNKNOWN_FORMAT', /a web page/],
  ['a picture', Uint8Array.of(137, 80, 78, 71, 0, 0, 0, 13, 73), 'UNKNOWN_FORMAT', /is binary/],
  ['nothing', new Uint8Array(), 'CORRUPT_DATA', /empty/],
  ['a path', 'walks/monday.gpx', 'INVALID_ARGUMENT', /fileSource/],
])('%s: a clear error', async ([, input, code, message]) => {
  await expect(readTracks(input)).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
});

test('64 levels are read, and more when asked', async () => {
  expect((await readVectors(nested(64))).tracks).toEqual([]);
  await expect(readVectors(nested(65))).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  expect((await readVectors(nested(50_000), { maxNesting: 50_000 })).tracks).toEqual([]);
});

const sample = createTrack(
  [
    [1.5, 2, 3],
    [4, 5.25, 6],
    [7, 8],
    [9, 10, 11],
  ],
  { crs: WGS84, name: 'A, "b" & é', segments: [0, 2], times: [0, 1e12, 1e12, NaN] },
);

test('KMZ and gzip are unpacked, within the limit', async () => {
  const [kml, gpx] = [await writeTracks(sample, { format: 'kml' }), await writeTracks(sample)].map((text) =>
    Buffer.from(text),
  );
  expect(await readTracks(zipSync({ 'files/icon.png': new Uint8Array(9), 'doc.kml': kml }))).toEqual([sample]);
  expect(await readTracks(gzipSync(gpx))).toEqual([sample]);
  await expect(readTracks(gzipSync(gpx), { maxUnpackedBytes: 99 })).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
});

test.for(['gpx', 'kml', 'geojson'])('%s cut anywhere is an error', async (format) => {
  const text = (await writeTracks(sample, { format })).trimEnd();
  for (let length = 0; length < text.length; length++)
    await expect(readVectors(text.slice(0, length))).rejects.toThrow(length > 150 ? /truncated/ : TerrainError);
});

test.for(['gpx', 'kml', 'geojson', 'csv'])(
  'mutated %s gives sound tracks or a TerrainError, silently',
  async (format) => {
    const text = await writeTracks([sample, { ...sample, times: undefined }], { format, waypoints: sample });
    const printers = ['log', 'warn', 'error'].map((name) => vi.spyOn(console, name));
    const insert = fc.constantFrom(
      '',
      ...'<>&"\',;[]{}\n -.9e\0',
      'null',
      '1e999',
      '[]',
      '</a>',
      '<trkpt/>',
      '<Placemark>',
    );
    const edit = fc.tuple(fc.nat(text.length), fc.nat(12), insert);
    await fc.assert(
      fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
        const mutated = edits.reduce((all, [at, cut, piece]) => all.slice(0, at) + piece + all.slice(at + cut), text);
        const result = await readVectors(Buffer.from(mutated)).catch((error) => error);
        if (result instanceof Error)
          expect([result.name, result.code]).toEqual(['TerrainError', expect.not.stringMatching(/ARGUMENT/)]);
        else
          for (const { x, y } of [...result.tracks, result.points])
            expect([...x, ...y].every(Number.isFinite)).toBe(true);
      }),
      { numRuns: 500 },
    );
    for (const printer of printers) expect(printer).not.toHaveBeenCalled();
  },
);
