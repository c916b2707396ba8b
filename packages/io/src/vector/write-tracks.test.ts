import { writeFileSync } from 'node:fs';
import { need, run, scratchFolder } from '@terrain/fixtures';
import { utm, WGS84 } from '@terrain/georef';
import { createPath, createTrack } from '@terrain/path';
import { DOMParser } from '@xmldom/xmldom';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readPoints, readTracks, readVectors, writePoints, writeTracks } from '../index.js';

const name = `<b>"Tom" & 'Jerry'</b> ]]> 富士`;
const track = createTrack(
  [
    [1e-7, 42.5, 1000.25],
    [190, -0.5, 10],
    [2, 3],
  ],
  { crs: WGS84, name, segments: [0, 2], times: [0, 1500, NaN] },
);

test('GPX holds names as text, plain decimals, segments, heights and times', async () => {
  const document = new DOMParser().parseFromString(await writeTracks(track), 'text/xml');
  const all = (tag) => [...document.getElementsByTagName(tag)];
  const texts = (tag) => all(tag).map(({ textContent }) => textContent);
  expect(texts('name')).toEqual([name]);
  expect(all('trkpt').map((point) => `${point.getAttribute('lon')} ${point.getAttribute('lat')}`)).toEqual([
    '0.0000001 42.5',
    '-170 -0.5',
    '2 3',
  ]);
  expect([all('trkseg').length, texts('ele'), texts('time')]).toEqual([
    2,
    ['1000.25', '10'],
    ['1970-01-01T00:00:00.000Z', '1970-01-01T00:00:01.500Z'],
  ]);
});

test('GeoJSON has a line for each segment', async () => {
  const [{ properties, geometry }] = JSON.parse(await writeTracks(track, { format: 'geojson' })).features;
  expect(properties.name).toBe(name);
  expect(geometry).toEqual({
    type: 'MultiLineString',
    coordinates: [
      [
        [1e-7, 42.5, 1000.25],
        [-170, -0.5, 10],
      ],
      [
        [2, 3],
        [2, 3],
      ],
    ],
  });
});

test.for([
  ['gpx', 'tracks'],
  ['geojson', 'route'],
])('GDAL finds a projected track in its right place in %s', async ([format, layer], context) => {
  need(context, 'gdal');
  const path = scratchFolder()(`route.${format}`);
  writeFileSync(
    path,
    await writeTracks(
      createTrack(
        [
          [380_000, 3_800_000, 5],
          [381_000, 3_802_000, 6],
        ],
        { crs: utm(11), name },
      ),
      { format },
    ),
  );
  const [{ properties, geometry }] = JSON.parse(
    run('ogr2ogr', '-f', 'GeoJSON', '-t_srs', 'EPSG:32611', '-dim', 'XY', '/vsistdout/', path, layer),
  ).features;
  expect(properties.name).toBe(name);
  expect(geometry.coordinates.flat(2)).toEqual(
    [380_000, 3_800_000, 381_000, 3_802_000].map((value) => expect.closeTo(value, 3)),
  );
});

test('a track with no system is refused rather than taken for degrees', async () => {
  await expect(writeTracks(createTrack([[1, 2]]))).rejects.toMatchObject({ code: 'MISSING_CRS' });
});

const FORMATS = ['gpx', 'geojson', 'kml', 'csv'];
const walk = createTrack(
  [
    [13.75, 46.43, 1614.678],
    [13.76, 46.44],
    [13.77, 46.45, 0],
    [-13.78, -46.46, -12.5],
  ],
  { crs: WGS84, name, segments: [0, 2], times: [1e12, 1e12 + 1500, NaN, 1e12 + 9000] },
);
const shore = createTrack(
  [
    [1, 2, 0],
    [3, 4, 0],
  ],
  { crs: WGS84 },
);
const waypoints = {
  ...createPath(
    [
      [1, 2, 0],
      [3, 4],
      [5, 6, 7],
    ],
    { crs: WGS84 },
  ),
  names: ['A', '', name],
  times: Float64Array.of(NaN, 1e12, NaN),
};

test.for(FORMATS)('tracks and points come back from %s as they were', async (format) => {
  expect(await readTracks(await writeTracks([walk, shore, shore], { format }))).toEqual([walk, shore, shore]);
  expect(await readPoints(await writePoints(waypoints, { format }))).toEqual(waypoints);
  const warnings = [];
  const both = await readVectors(
    await writeTracks(walk, { format, waypoints, onWarning: ({ code }) => warnings.push(code) }),
  );
  expect([both.format, both.tracks]).toEqual([format, [walk]]);
  expect([both.points.x.length, warnings]).toEqual(format === 'csv' ? [0, ['LOSSY_FORMAT']] : [3, []]);
});

test.for(FORMATS)('in %s a closed path comes back closed, and a round trip open', async (format) => {
  const corners = { x: [1, 2, 2], y: [1, 1, 2], value: [5, 6, 7] };
  const tracks = [
    createTrack(corners, { crs: WGS84, closed: true }),
    createTrack({ x: [1, 2, 1], y: [1, 1, 1], value: [5, 6, 5] }, { crs: WGS84 }),
    createTrack([[3, 4, 5]], { crs: WGS84, closed: true }),
    { ...walk, closed: true },
  ];
  const warnings = [];
  const text = await writeTracks(tracks, { format });
  expect(await readTracks(text, { onWarning: (warning) => warnings.push(warning) })).toEqual(tracks);
  expect(warnings).toEqual([]);
});

test('a closed path whose ends were parted in an editor is read as it stands', async () => {
  const [{ closed, x }] = await readTracks('x,y,track_id,closed\n1,1,1,TRUE\n2,1,1,TRUE\n1,3,1,TRUE\n');
  expect([closed, ...x]).toEqual([false, 1, 2, 1]);
});

test('coordinates that have few decimals are written with just those, at any size', async () => {
  const short = Array.from({ length: 6000 }, (_, at) => `${Math.floor(1.005 ** at) % 1e10}.${(at * 37) % 100}1`);
  const northings = Array.from({ length: 1000 }, (_, at) => `${4_200_000 + 251 * at}.${at % 100}7`);
  const texts = [...short, ...northings].flatMap((text) => [text, `-${text}`]);
  const csv = await writePoints(createPath(texts.map((text) => [0.1 + 0.2, Number(text), -1e-12])));
  expect(csv.trimEnd().split('\n').slice(1)).toEqual(texts.map((text) => `0.3,${text},0`));
});

const pieces = [...`=+-@'",;\t\r\n <>&#1.e/é富`, ']]>', '&amp;', 'TRUE', 'Oct'];
const label = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 6 }).map((parts) => parts.join(''));

test.for(FORMATS)('any name comes back from %s', async (format) => {
  await fc.assert(
    fc.asyncProperty(fc.tuple(label, label, label), async (names) => {
      expect((await readPoints(await writePoints({ ...waypoints, names }, { format }))).names).toEqual(names);
      expect((await readTracks(await writeTracks({ ...shore, name: names[0] }, { format })))[0].name).toBe(names[0]);
    }),
    { numRuns: 150 },
  );
});

test('no cell is a formula or a date to a spreadsheet, even one that splits at semicolons', async () => {
  const names = ['=1+1', '+1', '-1', '@SUM(A1)', ' =1', 'a;=1', '007', '03-OCT-10', '1/2', 'true', '12', 'Hut 3'];
  const csv = await writePoints({ ...createPath(names.map(() => [-1, 2, 3])), names });
  expect(
    csv
      .trimEnd()
      .split('\n')
      .slice(1)
      .map((row) => row.replace('-1,2,3,', '')),
  ).toEqual([
    "'=1+1",
    "'+1",
    "'-1",
    "'@SUM(A1)",
    "' =1",
    `"a;'=1"`,
    "'007",
    "'03-OCT-10",
    "'1/2",
    "'true",
    '12',
    'Hut 3',
  ]);
  expect(await writePoints(waypoints)).toMatch(/^\ufefflongitude,/);
});

test.for(['gpx', 'kml'])('gpsbabel reads our %s', async (format, context) => {
  need(context, 'gpsbabel');
  const path = scratchFolder()(`walk.${format}`);
  const whole = {
    ...walk,
    value: Float64Array.of(1614.5, 2, 3, 4),
    times: Float64Array.of(1e12, 1.1e12, 1.2e12, 1.3e12),
  };
  writeFileSync(path, await writeTracks(whole, { format }));
  const tracks = await readTracks(run('gpsbabel', '-i', format, '-f', path, '-o', 'gpx', '-F', '-'));
  for (const key of ['x', 'y', 'value', 'times'])
    expect(tracks.flatMap((each) => [...each[key]])).toEqual([...whole[key]]);
  if (format === 'gpx') expect(tracks).toEqual([whole]);
});

test('keepCrs leaves coordinates as they are, where the format allows', async () => {
  const projected = createTrack(
    [
      [380_000.5, 3_800_000, 5],
      [381_000, 3_802_000, 6],
    ],
    { crs: utm(11) },
  );
  expect(await readTracks(await writeTracks(projected, { format: 'geojson', keepCrs: true }))).toEqual([projected]);
  expect(await readTracks(await writeTracks(projected, { format: 'csv', keepCrs: true }), { crs: 32611 })).toEqual([
    projected,
  ]);
  await expect(writeTracks(projected, { keepCrs: true })).rejects.toThrow(/always in WGS 84/);
  await expect(writeTracks({ ...projected, crs: WGS84 })).rejects.toMatchObject({ code: 'OUT_OF_BOUNDS' });
});
