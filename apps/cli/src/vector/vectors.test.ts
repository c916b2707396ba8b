import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { BUNDLED_DEM, scratchFolder } from '@terrain/fixtures';
import { readPoints, readTracks, readVectors } from '@terrain/io';
import { trackMetrics } from '@terrain/path';
import { expect, onTestFinished, test } from 'vitest';

const BIN = fileURLToPath(new URL('../../bin/terrain.js', import.meta.url));
const GPX = `<gpx><wpt lat="0" lon="2"><name>Hut</name></wpt><trk><name>=Walk</name><trkseg>
  <trkpt lat="0" lon="0"><ele>5</ele><time>2024-05-31T14:30:00Z</time></trkpt><trkpt lat="0" lon="1"/></trkseg></trk></gpx>`;

function terrain(path, command) {
  return new Promise((resolve) =>
    execFile(process.execPath, [BIN, ...command.split(' ')], { cwd: path() }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    ),
  );
}

test('convert keeps tracks and waypoints, or says that it cannot', async () => {
  const path = scratchFolder();
  writeFileSync(path('walk.gpx'), GPX);
  const [kml, csv] = await Promise.all(['a.kml', 'a.csv'].map((name) => terrain(path, `convert walk.gpx ${name}`)));
  expect([kml.stderr, csv.stderr]).toEqual(['', expect.stringMatching(/cannot hold waypoints/)]);
  expect(await readVectors(readFileSync(path('a.kml')))).toEqual({ ...(await readVectors(GPX)), format: 'kml' });
  expect(await readTracks(readFileSync(path('a.csv')))).toEqual(await readTracks(GPX));
});

test('flags place a survey table, and advice names them', async () => {
  const path = scratchFolder();
  writeFileSync(path('survey.txt'), '1;0;500000;7,5\n');
  const [bare, unplaced] = await Promise.all([
    terrain(path, 'convert survey.txt a.gpx'),
    terrain(path, 'convert survey.txt a.gpx --input-columns 3,2,4'),
    terrain(path, 'convert survey.txt b.geojson --input-columns 3,2,4 --input-crs EPSG:32611'),
  ]);
  expect([bare.stderr, unplaced.stderr]).toEqual([
    expect.stringMatching(/line 1.*set --input-columns/),
    expect.stringMatching(/set --input-crs/),
  ]);
  const { x, y, value } = await readPoints(readFileSync(path('b.geojson')));
  expect([...x, ...y, ...value]).toEqual([-117, 0, 7.5]);
});

test('info takes rasters and tracks by URL, whatever their names', async () => {
  const server = createServer(({ url }, response) => response.end(url === '/dem' ? readFileSync(BUNDLED_DEM) : GPX));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  const info = async (name) =>
    JSON.parse(
      (await terrain(scratchFolder(), `info http://127.0.0.1:${server.address().port}/${name} --json`)).stdout,
    );
  expect(await info('dem')).toMatchObject({ width: 403, min: 236, max: 1076 });
  expect(await info('walk')).toMatchObject({
    format: 'gpx',
    bounds: [0, 0, 2, 0],
    pointCount: 1,
    // A degree of the equator.
    tracks: [{ name: '=Walk', pointCount: 2, distance: expect.closeTo((6378137 * Math.PI) / 180, 2) }],
  });
});

test.for(['kml', 'csv'])('hike writes its route as %s', async (format) => {
  const path = scratchFolder();
  writeFileSync(path('dem.tif'), readFileSync(BUNDLED_DEM));
  const { stdout } = await terrain(path, `hike dem.tif --from -84.3,36.6 --to -84.29,36.59 --json -o a.${format}`);
  const { format: written, tracks } = await readVectors(readFileSync(path(`a.${format}`)));
  expect([written, trackMetrics(tracks[0]).distance]).toEqual([format, expect.closeTo(JSON.parse(stdout).distance, 2)]);
});
