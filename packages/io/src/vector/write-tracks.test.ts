import { writeFileSync } from 'node:fs';
import { need, run, scratchFolder } from '@terrain/fixtures';
import { utm, WGS84 } from '@terrain/georef';
import { createTrack } from '@terrain/path';
import { DOMParser } from '@xmldom/xmldom';
import { expect, test } from 'vitest';
import { writeTracks } from '../index.js';

const name = `<b>"Tom" & 'Jerry'</b> ]]> 富士`;
const track = createTrack(
  [
    [1e-7, 42.5, 1000.25],
    [190, -0.5, 10],
    [2, 3],
  ],
  { crs: WGS84, name, segments: [0, 2], times: [0, 1500, NaN] },
);

test('GPX holds names as text, plain decimals, segments, heights and times', () => {
  const document = new DOMParser().parseFromString(writeTracks(track), 'text/xml');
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

test('GeoJSON has a line for each segment', () => {
  const [{ properties, geometry }] = JSON.parse(writeTracks(track, { format: 'geojson' })).features;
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
])('GDAL finds a projected track in its right place in %s', ([format, layer], context) => {
  need(context, 'gdal');
  const path = scratchFolder()(`route.${format}`);
  writeFileSync(
    path,
    writeTracks(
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

test('a track with no system is refused rather than taken for degrees', () => {
  expect(() => writeTracks(createTrack([[1, 2]]))).toThrow(expect.objectContaining({ code: 'MISSING_CRS' }));
});
