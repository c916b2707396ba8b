import { utm, WGS84 } from '@terrain/georef';
import { expect, test } from 'vitest';
import { readPoints, readTracks, readVectors } from '../index.js';

const rowsOf = ({ x, y, value }) => Array.from(x, (east, at) => [east, y[at], value[at]]);

test.for(
  Object.entries({
    clean: 'lon,lat,ele\n13.5,46.25,1204.5\n-14,47,980\n',
    'another order and case': 'ELE,Latitude,note,LNG\r\n1204.5,46.25,"a, ""b""\r\nc",13.5\r\n980,47,,-14',
    'old Mac line ends': 'lon,lat,ele\r13.5,46.25,1204.5\r-14,47,980\r',
    'semicolons and decimal commas': 'Länge;Breite;Höhe (m)\n13,5;46,25;1.204,5\n−14;47;980\n',
    'quoted decimal commas': 'lon,lat,ele\n"13,5","46,25","1 204,5"\n-14,47,980\n',
    'a title and blank rows':
      'Survey of lat, lon and ele,,\n,,\n\nlon , lat , ele\n\n13.5, 46.25, 1204.5\n,,\n-14,47,980\n\n',
    'a sep line and a repeated header':
      'sep=;\nlon;lat;ele\n13.5;46.25;1,204.5\nlon;lat;ele\n# second day\n-14;47;980\n',
    'tabs and units': 'gps_longitude\tLatitude [°]\taltitude_m\n13.5°\t46.25°\t1204.5 m\n-14\t47\t980\n',
    'spaces and a commented header': '# lon lat ele (m)\n  13.5   46.25  1204.5\n-14 47 980\n',
    'hemisphere letters': `lat,lon,ele\n46°15'N,13°30'E,1204.5\n47N,14W,980\n`,
  }),
)('a table with %s', async ([, text]) => {
  for (const input of [text, Buffer.from(`\ufeff${text}`, 'utf16le')]) {
    const points = await readPoints(input);
    expect([points.crs, rowsOf(points)]).toEqual([
      WGS84,
      [
        [13.5, 46.25, 1204.5],
        [-14, 47, 980],
      ],
    ]);
  }
});

test.for([
  '1.5,2,3\n4,5,6',
  '1,5;2;3\n4;5;6',
  '1,5 2,0 3,0\n4,0 5,0 6,0',
  'Survey 12, 2024\n1.5, 2, 3\n4, 5, 6',
  'x,y,depth\n1.5,2,3\n4,5,6',
])('%j is x, y and a value, in no system', async (text) => {
  const points = await readPoints(text);
  expect([points.crs, rowsOf(points)]).toEqual([
    undefined,
    [
      [1.5, 2, 3],
      [4, 5, 6],
    ],
  ]);
});

test('options choose the columns, the system and the decimal mark; feet become metres', async () => {
  const both = 'lat,lon,Easting,Northing,elev_ft\n34,-118,380000,3800000,1000';
  expect(rowsOf(await readPoints(both))).toEqual([[-118, 34, 304.8]]);
  expect(await readPoints(both, { crs: 'EPSG:32611' })).toMatchObject({ crs: utm(11), x: Float64Array.of(380_000) });
  expect(rowsOf(await readPoints('a,b,c,d\n1,2,3,4', { columns: { x: 'C', y: 'b', value: 4 } }))).toEqual([[3, 2, 4]]);
  expect(rowsOf(await readPoints('1,2,3,4', { columns: { x: 3, y: 2, value: 4 } }))).toEqual([[3, 2, 4]]);
  expect(rowsOf(await readPoints('x;y;z\n1;2;1.234', { decimalMark: ',' }))).toEqual([[1, 2, 1234]]);
  expect(rowsOf(await readPoints('x;y;z\n1;2;1.234\n1,5;2;NA'))).toEqual([
    [1, 2, 1234],
    [1.5, 2, NaN],
  ]);
});

test.for([
  ['x;y;z\n\n1;2;1.234', /line 3: "1.234" may have decimals or thousands.*set decimalMark/],
  ['lon,lat,time\n1,2,01/02/2024 10:00', /line 2: .* may start with the day or the month.*set dateOrder/],
  ['lon,lat,ele\n13,5,46,25,980', /line 2: it has 5 cells, but the table has 3.*decimal commas/],
  ['lon,lat,name\n1,2,"a\r\nb"\n1,high,c', /line 4: "high" in column "lat" is not a number/],
  ['lon,lat\n#REF!,1', /line 2: "#REF!" in column "lon"/],
  ['lon,lat\n34,-118', /line 2: .* would be with the two swapped/],
  ['a,b,c\n1,2,3', /line 1: the headings .* do not say which/],
  ['1,2,3,4\n', /line 1: there is no header to say which of the 4 columns/],
  ['lon,lat,ele\n1,,3\n', /line 2: one of its two coordinates is missing/],
  ['lon,lat,ele\n1,2,3\n1,2', /truncated: line 3 ends after 2 of 3 cells/],
  ['lon,lat,name\n1,2,"a\n3,4,b', /truncated: the quote opened at line 2/],
  ['Dear diary\n', /has no rows of coordinates/],
])('%j is refused with its cause', async ([text, message]) => {
  await expect(readPoints(text)).rejects.toThrow(message);
});

test.for([
  '2024-02-13T14:30:05Z',
  '2024-02-13 16:30:05.000+02:00',
  '2024/02/13 14:30:05+00',
  '13.02.2024 14:30:05',
  '13/02/24 14:30:05',
  '2/13/2024 2:30:05 PM',
  '13-Feb-2024 14:30:05 UTC',
  'February 13, 2024 14:30:05',
  '1707834605',
  '1707834605000',
])('the time %s', async (time) => {
  const [{ times }] = await readTracks(`lat;lon;time\n1;2;${time}`);
  expect([...times]).toEqual([Date.UTC(2024, 1, 13, 14, 30, 5)]);
});

test('a later date settles the order, and what is left out is reported', async () => {
  const warnings = [];
  const text =
    'lat,lon,date,time,track\n1,2,01/02/2024,10:00,12.5\n,,01/02/2024,11:00,\n1,2,01/13/2024,10:00,13.5\n1,2,,noon,1\n';
  const { tracks } = await readVectors(text, { onWarning: ({ message }) => warnings.push(message) });
  expect(tracks.map(({ times }) => [...times])).toEqual([[Date.UTC(2024, 0, 2, 10), Date.UTC(2024, 0, 13, 10), NaN]]);
  expect(warnings).toEqual([expect.stringMatching(/line 5: "noon"/), expect.stringMatching(/1, from line 3/)]);
});

test('a code page is a reported guess unless it is given', async () => {
  const warnings = [];
  const bytes = Buffer.from('lon,lat,name\n1,2,\xc8rna\n', 'latin1');
  const onWarning = ({ code }) => warnings.push(code);
  expect((await readPoints(bytes, { encoding: 'windows-1250', onWarning })).names).toEqual(['Črna']);
  expect([(await readPoints(bytes, { onWarning })).names, warnings]).toEqual([['Èrna'], ['ASSUMED_ENCODING']]);
});
