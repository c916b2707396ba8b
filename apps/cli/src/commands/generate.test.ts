// From nothing to an engine: terrain generate, carve, and convert --engine.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { BUNDLED_DEM, commandRunner, dataFile, need, scratchFolder, UTM_31N } from '@terrain/fixtures';
import { cellToMap, createGrid, crop, sample, subdivide } from '@terrain/grid';
import { leastCostPath } from '@terrain/hikers';
import { exportHeightmap, writeTracks } from '@terrain/io';
import { readGridFile, writeGridFile } from '@terrain/io/node';
import { carve } from '@terrain/paint';
import { createTrack, dividePath } from '@terrain/path';
import { generateTerrain } from '@terrain/pipeline';
import { expect, test } from 'vitest';
import { runProgram } from '../program.js';

const terrain = commandRunner(runProgram, (error) => error.message);

test('generate passes on its flags', async () => {
  const path = scratchFolder();
  await terrain(
    'generate',
    [path('a.tif')],
    '--size 40 --seed fjord --landscape hills --extent 2km --relief 90 --erosion 0.5',
  );
  const options = { size: 40, seed: 'fjord', landscape: 'hills', extent: 2000, relief: 90, erosion: 0.5 };
  expect((await readGridFile(path('a.tif'))).data).toEqual(generateTerrain(options).data);
});

test('generate prints the scale for an engine', async () => {
  const path = scratchFolder();
  const { stdout } = await terrain(
    'generate',
    [path('a.raw')],
    '--size 33 --extent 1000 --engine unity --output-range -50,150',
  );
  expect(stdout).toMatch(/Resolution +33\n.*Terrain Size +1000, 200.004, 1000\nPosition +0, -50, 0\n/s);
  expect(readdirSync(path())).toEqual(['a.raw']);
});

test('convert writes tiles, and none if one is in the way', async () => {
  const path = scratchFolder();
  const convert = (more) =>
    terrain(
      'convert',
      [BUNDLED_DEM, path('t.r16')],
      '--engine unreal --engine-tiles 2x1 --engine-size 127 --json',
      more,
    );
  writeFileSync(path('t_1_0.r16'), 'mine');
  expect((await convert('')).code).toMatch(/t_1_0.r16" already exists/);
  expect(readdirSync(path())).toEqual(['t_1_0.r16']);

  const { tiles, settings } = await convert('--overwrite');
  const expected = await exportHeightmap(await readGridFile(BUNDLED_DEM), {
    engine: 'unreal',
    format: 'raw',
    tiles: [2, 1],
    size: 127,
  });
  expect(settings).toEqual(expected.settings);
  expect(tiles.map(({ file }, tile) => readFileSync(file).equals(expected.tiles[tile].bytes))).toEqual([true, true]);
});

test.each([
  ['a.png', '--engine godot', /End it in .r16 or .raw/],
  ['a.raw', '--engine unity --void-height transparent', /must be a number/],
  ['a.raw', '--engine-size 513', /need --engine/],
  ['a.raw', '--engine unity --output-type uint8', /cannot be used with/],
  ['a.raw', '--engine unity --engine-tiles 0x2', /such as 4x2/],
])('convert refuses %s %s', async (name, flags, message) => {
  const path = scratchFolder();
  expect((await terrain('convert', [BUNDLED_DEM, path(name)], flags)).code).toMatch(message);
  expect(readdirSync(path())).toEqual([]);
});

test('carve places a GPX route on a projected DEM, and prints the volumes', async () => {
  const path = scratchFolder();
  const place = { crs: UTM_31N, northWest: [400000, 4700000] };
  await writeGridFile(path('in.tif'), createGrid({ width: 50, height: 20, cellSize: 2, data: 100, ...place }));
  const route = createTrack(
    [
      [399900, 4699980, 97],
      [400200, 4699980, 97],
    ],
    place,
  );
  writeFileSync(path('route.gpx'), await writeTracks([route], { format: 'gpx' }));
  const { stdout } = await terrain(
    'carve',
    [path('in.tif'), path('out.tif'), '--path', path('route.gpx')],
    '--radius 4 --blend 0',
  );
  expect(stdout).toBe('Cut   2,400 m³\nFill  0 m³\n');
  expect(sample(await readGridFile(path('out.tif')), [400050, 4699980])).toBe(97);
});

test.for([0.16, 0.35])("a road carved up real switchbacks keeps its route's grade of %d", async (maxGrade, context) => {
  need(context, 'data');
  const window = { column: maxGrade < 0.2 ? 600 : 400, row: maxGrade < 0.2 ? 300 : 200, width: 100, height: 100 };
  const dem = crop(await readGridFile(dataFile('dem/bigtujunga_utm_30m.tif')), window);
  const { track } = leastCostPath(dem, { from: cellToMap(dem, 5, 5), to: cellToMap(dem, 94, 90), maxGrade });
  const road = carve(subdivide(dem, { factor: 8 }), { path: track, radius: 6 });
  const { x, y } = dividePath(track, { spacing: 2 });
  const heights = x.map((east, at) => sample(road, [east, y[at]]));
  const step = (at) => Math.hypot(x[at + 1] - x[at], y[at + 1] - y[at]);
  const grades = heights.slice(2).map((height, at) => Math.abs(height - heights[at]) / (step(at) + step(at + 1)));
  expect(Math.max(...grades) / maxGrade).toBeCloseTo(1, 1);
});
