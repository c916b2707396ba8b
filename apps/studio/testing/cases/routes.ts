import { largestGap } from '@terrain/fixtures';
import { createTransform, WGS84 } from '@terrain/georef';
import { cellToMap, getCell, sample } from '@terrain/grid';
import { costModels, leastCostPath, stepwiseHike } from '@terrain/hikers';
import { readTracks } from '@terrain/io';
import { carve } from '@terrain/paint';
import { buildRoadGraph, strongSearch } from '@terrain/strong';
import { expect, test } from 'vitest';
import { crs, dem, place, toLonLat } from '../hill.js';
import { expectFigures, expectSameCells, heightsOf, layerOf, metresIn, numberIn } from '../readings.js';
import { visit } from '../visit.js';

test('hikes are compared, follow their markers, go out as GPX, and can be carved', async (context) => {
  const studio = await visit(context);
  const { page } = studio;
  await studio.tool('Hike');
  await studio.click(place(14, 30));
  await studio.click(place(58, 34));
  await studio.select('Cost', 'distance');
  await studio.press('Add this route');
  await studio.select('Hiker', 'stepwise');
  await studio.press('Add this route');
  await studio.drag(place(58, 34), place(56, 26));

  const tracks = await readTracks(await studio.download('GPX'));
  const rows = await studio.routes();
  expect(rows.map(([name]) => name)).toEqual(['Time (Tobler)', 'Distance', 'Stepwise']);
  expect(tracks.map(({ name }) => name)).toEqual(rows.map(([name]) => name));
  const [from, to] = [0, -1].map((at) => createTransform(WGS84, crs).forward([tracks[0].x.at(at), tracks[0].y.at(at)]));
  expect(largestGap([...from, ...to], [...cellToMap(dem, 14, 30), ...cellToMap(dem, 56, 26)])).toBeLessThan(8);
  const expected = [
    leastCostPath(dem, { from, to }),
    leastCostPath(dem, { from, to, cost: costModels.distance() }),
    stepwiseHike(dem, { from, to }),
  ];
  expected.forEach(({ track }, index) => expectFigures(rows[index], track, 0.02));
  expectFigures(rows[0], tracks[0]);
  expect(await page.locator('.profiles path[stroke-width="2"]').count()).toBe(3);

  await studio.select('Hiker', 'least-cost');
  await studio.type('Steepest grade', 0.1);
  await studio.press('Add this route');
  expect((await studio.routes()).at(-1)[1]).toBe('No route: every way is steeper than the limit.');

  await studio.tool('Layers');
  await studio.select('Operation', 'carve');
  await studio.select('Path', { label: 'Stepwise' });
  expectSameCells(await layerOf(studio), carve(dem, { path: expected[2].track, radius: 60 }), 0.5);

  await studio.tool('Sculpt');
  await studio.type('Width', 150);
  await studio.press('Carve road');
  const carved = await heightsOf(studio);
  // Across the road, where it skirts the hill, the ground has been made level.
  const { x, y } = expected[0].track;
  const at = x.findIndex((east) => east > cellToMap(dem, 38, 0)[0]);
  const tilt = (grid) => Math.abs(sample(grid, [x[at], y[at] + 40]) - sample(grid, [x[at], y[at] - 40]));
  expect(tilt(dem)).toBeGreaterThan(5);
  expect(tilt(carved)).toBeLessThan(tilt(dem) / 4);
  expect(getCell(carved, 2, 60)).toBe(getCell(dem, 2, 60));
});

test('a STRONG ride is planned on a road file, and slides along its front', async (context) => {
  const studio = await visit(context);
  const stops = [4, 18, 32, 46, 60];
  const line = (cells) => ({ type: 'LineString', coordinates: cells.map((cell) => toLonLat(cellToMap(dem, ...cell))) });
  const features = stops
    .flatMap((fixed) => [line(stops.map((each) => [each, fixed])), line(stops.map((each) => [fixed, each]))])
    .map((geometry) => ({ type: 'Feature', properties: {}, geometry }));
  const roads = Buffer.from(JSON.stringify({ type: 'FeatureCollection', features }));
  await studio.tool('Ride');
  await studio.drop({ 'lattice.geojson': roads });
  expect((await studio.facts('.panel')).File).toBe('lattice.geojson');
  await studio.type('Ascent', 400);
  await studio.click(place(18, 18));

  const graph = buildRoadGraph(await readTracks(roads), { dem });
  const { rides } = strongSearch(graph, { from: toLonLat(cellToMap(dem, 18, 18)), ascent: 400 });
  const expectRide = async ({ distance, ascent }) => {
    const [row] = await studio.routes();
    expect(metresIn(row[1]) / distance).toBeCloseTo(1, 2);
    expect(numberIn(row[2])).toBe(Math.round(ascent));
  };
  expect(rides.length).toBeGreaterThan(3);
  expect(await studio.page.locator('.front circle:not(.chosen)').count()).toBe(rides.length);
  await expectRide(rides.find(({ ascent }) => ascent >= 400));
  await studio.page.locator('.front circle').first().click({ force: true });
  await expectRide(rides[0]);
  await studio.page.getByRole('slider', { name: 'Ride' }).press('ArrowRight');
  await expectRide(rides[1]);

  const [track] = await readTracks(await studio.download('GPX'));
  expectFigures((await studio.routes())[0], track);
  for (const end of [0, -1])
    expect(largestGap([track.x.at(end), track.y.at(end)], toLonLat(cellToMap(dem, 18, 18)))).toBeLessThan(1e-5);
});
