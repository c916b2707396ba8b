import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { BUNDLED_DEM, commandRunner, scratchFolder } from '@terrain/fixtures';
import { WGS84 } from '@terrain/georef';
import { readTracks, writeTracks } from '@terrain/io';
import { readGridFile } from '@terrain/io/node';
import { createTrack } from '@terrain/path';
import { describeBlocks } from '@terrain/stats';
import { expect, test } from 'vitest';
import { runProgram } from '../program.js';
import { reportFailure } from '../terminal/failure.js';

const terrain = commandRunner(runProgram, reportFailure);
const fixture = (name) => fileURLToPath(new URL(`../../../../fixtures/${name}`, import.meta.url));

test('tracks and searches go in, are listed, come out and are removed', async () => {
  const path = scratchFolder();
  const db = [path('a.gpkg')];
  const walk = (name, x) =>
    createTrack(
      [
        [x, 0, 10],
        [x + 0.01, 0, 35],
      ],
      { crs: WGS84, name },
    );
  writeFileSync(path('day.gpx'), await writeTracks([walk('Up', 1), walk('Up', 2), walk(undefined, 3)]));
  expect((await terrain('store import', db, [path('day.gpx')], '--tracks')).code).toBe(0);
  await terrain('store import', db, [path('day.gpx'), '--track', `"all' of it`]);
  await terrain('store import', db, [fixture('search-v1.strong')], '--search loops');
  const { tracks, searches } = await terrain('store list', db, '--json');
  expect([tracks.map(({ name, ascent }) => [name, ascent]), searches]).toEqual([
    [
      [`"all' of it`, 75],
      ['Up', 25],
      ['Up (2)', 25],
      ['day', 25],
    ],
    [{ name: 'loops' }],
  ]);
  expect((await terrain('store list', db)).stdout).toMatch(/Up \(2\) +1.11 km +25 m.*Search\nloops/s);

  await terrain('store export', db, [path('up.kml'), '--track', 'Up (2)']);
  expect(await readTracks(readFileSync(path('up.kml')))).toMatchObject([
    { name: 'Up (2)', x: Float64Array.of(2, 2.01) },
  ]);
  await terrain('store export', db, [path('s.strong')], '--search loops');
  expect(readFileSync(path('s.strong'))).toEqual(readFileSync(fixture('search-v1.strong')));

  const refused = async (...words) => expect(await terrain(...words)).toMatchObject({ code: expect.toBeOneOf([1, 2]) });
  await refused('store import', db, [path('day.gpx')], '--tracks');
  await refused('store import', db, [path('day.gpx')], '--search wrong');
  await refused('store remove', db);
  await refused('store remove', db, '--track Up --search loops');
  await terrain('store remove', db, '--track Up');
  await terrain('store remove', db, '--search loops');
  expect(await terrain('store list', db, '--json')).toMatchObject({ tracks: { length: 3 }, searches: [] });
});

test('waypoints that a store cannot hold are counted in a warning', async () => {
  const path = scratchFolder();
  const track = createTrack({ x: [1, 2], y: [3, 4], value: [5, 6] }, { crs: WGS84 });
  writeFileSync(path('huts.gpx'), await writeTracks(track, { waypoints: track }));
  writeFileSync(path('plain.gpx'), await writeTracks(track));
  const { code, stderr } = await terrain('store import --tracks', [
    path('a.gpkg'),
    path('huts.gpx'),
    path('plain.gpx'),
  ]);
  expect(code).toBe(0);
  expect(stderr).toMatch(/^.*waypoints, so 2 of ".*huts.gpx" were left out.\n$/);
});

test('the flattest high blocks are found, and again after the layer has changed', async () => {
  const db = [scratchFolder()('a.gpkg')];
  await terrain('store import', db, [BUNDLED_DEM], '--layer hills');
  const [flattest] = describeBlocks(await readGridFile(BUNDLED_DEM))
    .filter(({ min, validCount }) => min >= 600 && validCount >= 130)
    .sort((a, b) => a.deviation - b.deviation);
  const { blocks } = await terrain('store search', db, '--above 600 --sort flattest --limit 3 --json');
  expect([blocks.length, blocks[0].window]).toEqual([3, flattest.window]);
  const { stdout } = await terrain('store search', db, ['--like', flattest.centre.join()], '--no-rotation');
  expect(stdout).toMatch(new RegExp(`^Centre.*\\n-84.* ${flattest.topographyDescriptor}\\n`));

  await terrain('store import', db, [BUNDLED_DEM], '--layer hills --overwrite --height-unit ft');
  expect((await terrain('store search', db, '--above 600')).stdout).toBe('No block matches.\n');
});
