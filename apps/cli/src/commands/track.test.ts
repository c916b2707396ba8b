import { execFile, execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { dataFile, need, scratchFolder } from '@terrain/fixtures';
import { createTransform, parseCrs, WGS84 } from '@terrain/georef';
import { createGrid } from '@terrain/grid';
import { readTracks, writeGrid } from '@terrain/io';
import { joinTracks, trackMetrics } from '@terrain/path';
import { expect, test } from 'vitest';

const BIN = fileURLToPath(new URL('../../bin/terrain.js', import.meta.url));

function terrain(path, command) {
  return new Promise((resolve) =>
    execFile(process.execPath, [BIN, ...command.split(' ')], { cwd: path() }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    ),
  );
}

function segment(...points) {
  const tags = points.map(
    ([lon, lat, ele]) => `<trkpt lon="${lon}" lat="${lat}">${ele ? `<ele>${ele}</ele>` : ''}</trkpt>`,
  );
  return `<trkseg>${tags.join('')}</trkseg>`;
}

test('the figures are those of all tracks, without the gaps', async () => {
  const path = scratchFolder();
  // On the equator, 0.001° is 111.32 m.
  const first = segment([0, 0, 100], [0.001, 0, 120], [0.002, 0, 118]) + segment([1, 0, 900], [1.001, 0, 910]);
  writeFileSync(
    path('a.gpx'),
    `<gpx><trk><name>Up</name>${first}</trk><trk>${segment([5, 0], [5.001, 0])}</trk></gpx>`,
  );
  const [table, json] = await Promise.all(
    ['', ' --threshold 5 --json'].map((flags) => terrain(path, `track a.gpx${flags}`)),
  );
  expect(table.stdout.split('\n')).toEqual([
    'Points    7 in 3 segments',
    'Distance  445 m',
    'Ascent    30 m',
    'Descent   2 m',
    'Heights   100 to 910 m',
    'Steepest  18% sustained, 18% over one step',
    'Track 1   Up: 334 m, 30 m up, 2 m down',
    'Track 2   111 m',
    '',
  ]);
  expect(table.stderr).toMatch(/missing at 2 of 7 points/);
  expect(JSON.parse(json.stdout)).toMatchObject({
    distance: expect.closeTo(4 * 111.3195),
    ascent: 28,
    descent: 0,
    maxGrade: expect.closeTo(20 / 111.3195, 6),
    duration: null,
    tracks: [{ name: 'Up' }, { minElevation: null }],
  });
});

test('heights come from a raster or a store in another system, and the points that get none are counted', async () => {
  const path = scratchFolder();
  const crs = parseCrs('EPSG:32631');
  const dem = createGrid({ width: 600, height: 3, cellSize: 10, northWest: [500000, 4700030], crs });
  dem.data.forEach((_, index) => (dem.data[index] = index % 600 === 300 ? NaN : (index % 600) + 0.5));
  writeFileSync(path('dem.tif'), await writeGrid(dem, { format: 'geotiff' }));
  // The plane rises by 10% eastward. The last point is on the seam between two blocks that are read.
  const x = Float64Array.of(499000, 500100, 503005, 505121);
  const lonLat = createTransform(crs, WGS84).forward({ x, y: x.map(() => 4700015) });
  writeFileSync(
    path('a.gpx'),
    `<gpx><trk>${segment(...Array.from(lonLat.x, (lon, index) => [lon, lonLat.y[index], 9]))}</trk></gpx>`,
  );
  writeFileSync(path('far.gpx'), `<gpx><trk>${segment([93, 0], [-100, 40])}</trk></gpx>`);
  await terrain(path, 'store import world.gpkg dem.tif --layer ground');
  const [far, feet, ...near] = await Promise.all(
    [
      'far.gpx --dem dem.tif',
      'a.gpx --dem dem.tif --height-unit ft',
      'a.gpx --dem dem.tif',
      'a.gpx --dem world.gpkg --layer ground',
    ].map((words) => terrain(path, `track ${words} --json`)),
  );
  expect(JSON.parse(feet.stdout).ascent).toBeCloseTo(502.1 * 0.3048, 3);
  for (const { stdout, stderr } of near) {
    expect(JSON.parse(stdout)).toMatchObject({
      ascent: expect.closeTo(502.1, 3),
      descent: 0,
      maxGrade: expect.closeTo(0.09996, 6),
      offDem: 1,
      onVoids: 1,
    });
    expect(stderr).toMatch(/Of 4 points, 1 lie off the DEM and 1 on voids/);
  }
  expect(far).toEqual({ code: 1, stdout: '', stderr: expect.stringMatching(/2 lie off the DEM.*UTM zone 31N/) });
});

test.for([
  ['hut.gpx', 1, /no track, only lone points/],
  ['a.gpx --threshold -1', 2, /threshold must be/],
  ['a.gpx --layer ground', 2, /--layer needs --dem/],
  ['a.gpx --dem bare.asc', 1, /--dem-crs/],
])('track %s fails clearly', async ([words, code, message]) => {
  const path = scratchFolder();
  writeFileSync(path('hut.gpx'), '<gpx><wpt lat="0" lon="2"/></gpx>');
  writeFileSync(path('a.gpx'), `<gpx><trk>${segment([0, 0], [1, 0])}</trk></gpx>`);
  writeFileSync(path('bare.asc'), 'ncols 1\nnrows 1\nxllcorner 5000\nyllcorner 5000\ncellsize 10\n7\n');
  expect(await terrain(path, `track ${words}`)).toEqual({ code, stdout: '', stderr: expect.stringMatching(message) });
});

test("real recordings measure as PROJ's geodesics do, and have believable grades", async (context) => {
  need(context, 'data', 'geod');
  const names = readdirSync(dataFile('tracks'));
  expect(names.length).toBeGreaterThan(0);
  for (const name of names) {
    const text = readFileSync(dataFile(`tracks/${name}`), 'utf8');
    const edges = text.split(/<trkseg|<rte>/).flatMap((part) => {
      const points = (part.match(/<(trk|rte)pt[^>]*/g) ?? []).map((tag) =>
        [/lat="(.*?)"/, /lon="(.*?)"/].map((key) => key.exec(tag)[1]).join(' '),
      );
      return points.slice(1).map((point, index) => `${points[index]} ${point}\n`);
    });
    const lines = execFileSync('geod', ['-I', '+ellps=WGS84', '-F', '%.9f'], { input: edges.join('') }).toString();
    const length = lines
      .trim()
      .split('\n')
      .reduce((sum, line) => sum + Number(line.split('\t')[2]), 0);
    const { distance, sustainedGrade, duration = 1 } = trackMetrics(joinTracks(await readTracks(text)));
    expect(distance, name).toBeCloseTo(length, 3);
    expect(sustainedGrade, name).toBeLessThan(1);
    expect(duration, name).toBeGreaterThan(0);
  }
});
