import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { ErosionSimulation, hydraulicErosion } from '@terrain/erosion';
import { BUNDLED_DEM, largestGap, need, scratchFolder } from '@terrain/fixtures';
import { createTransform, toWkt, utm, warp, WGS84 } from '@terrain/georef';
import { cellToMap, createGrid, getCell, heightRange, mapGrid, sample } from '@terrain/grid';
import { costModels, isochrones, leastCostPath, stepwiseHike } from '@terrain/hikers';
import { watershed } from '@terrain/hydro';
import { exportHeightmap, readGrid, readImage, readTracks, writeGrid } from '@terrain/io';
import { carve } from '@terrain/paint';
import { trackMetrics } from '@terrain/path';
import { generateTerrain, operations } from '@terrain/pipeline';
import { shadedRelief } from '@terrain/render';
import { slope } from '@terrain/stats';
import { buildRoadGraph, strongSearch } from '@terrain/strong';
import { viewshed } from '@terrain/visibility';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { Driver } from '../testing/driver.js';
import { startBrowser, startStudio } from '../testing/host.js';

const [SIZE, CELL] = [64, 30];
const crs = utm(31);
/** A hill on a tilted plain, with a gully down its middle. */
const dem = createGrid({
  ...{ width: SIZE, height: SIZE, cellSize: CELL, northWest: [400_000, 4_700_000], crs },
  data: (column, row) =>
    500 - 2 * row + 1.5 * Math.abs(column - 20) + 220 * Math.exp(-((column - 38) ** 2 + (row - 30) ** 2) / 120),
});
const toLonLat = createTransform(crs, WGS84).forward;
const place = (column, row) => [(column + 0.5) / SIZE, (row + 0.5) / SIZE];
const numberIn = (text) => parseFloat(text.replaceAll(',', ''));
const metresIn = (text) => numberIn(text) * (text.includes('km') ? 1000 : 1);
const eventually = (read) => expect.poll(read, { timeout: 90_000 });

let shared;
const handedOn = [];
const folder = mkdtempSync(join(tmpdir(), 'terrain-test-'));
afterAll(async () => {
  const [browser, studio] = (await shared) ?? [];
  studio?.stop();
  await browser?.close();
  rmSync(folder, { recursive: true });
});

/**
 * A page of `terrain studio hill.tif`, or of another address. The test fails on any console error. Opening a page costs
 * more than most tests do, so one without options is handed on, with the hill opened afresh.
 */
async function visit(context, { address, ...options } = {}) {
  need(context, 'chromium');
  shared ??= writeGrid(dem).then((bytes) => {
    writeFileSync(join(folder, 'hill.tif'), bytes);
    return Promise.all([startBrowser(), startStudio({ file: join(folder, 'hill.tif') })]);
  });
  const [browser, studio] = await shared;
  const isUsual = !address && !options.viewport;
  const used = isUsual && handedOn.pop();
  const driver = used || (await Driver.open(browser, address ?? studio.address, options));
  onTestFinished(async ({ task }) => {
    const problems = driver.problems.splice(0);
    if (isUsual && task.result.state === 'pass') handedOn.push(driver);
    else await driver.page.context().close();
    expect(problems).toEqual([]);
  });
  if (used) await used.startOver({ 'hill.tif': await writeGrid(dem) });
  return driver;
}

/** The built app under a folder of a host that sends no headers of its own. */
async function plainHost() {
  const types = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };
  const server = createServer(({ url }, response) => {
    const name = url.replace('/maps/', '') || 'index.html';
    response.setHeader('content-type', types[extname(name)] ?? 'text/plain');
    response.end(readFileSync(new URL(`../dist/${name}`, import.meta.url)));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}/maps/`;
}

const heightsOf = async (studio) => readGrid(await studio.download('GeoTIFF'));
const layerOf = async (studio) => readGrid(await studio.download('Layer GeoTIFF'));
const noticesOf = (studio, kind) => studio.page.locator(`.notice.${kind}`).allTextContents();
const readout = (studio) => studio.facts('.readout');
const pointIn = (text) => text.split(',').map(Number);

function expectSameCells(actual, expected, tolerance = 1e-3) {
  expect([actual.width, actual.height]).toEqual([expected.width, expected.height]);
  expect(largestGap(actual.data, mapGrid(expected, (value) => value).data)).toBeLessThanOrEqual(tolerance);
}

function expectFigures([, distance, ascent, descent], track, tolerance = 0.01) {
  const metrics = trackMetrics(track);
  expect(Math.abs(metresIn(distance) / metrics.distance - 1)).toBeLessThan(tolerance);
  for (const [text, metres] of [
    [ascent, metrics.ascent],
    [descent, metrics.descent],
  ])
    expect(Math.abs(numberIn(text) - metres)).toBeLessThan(1 + tolerance * metres);
}

/** Starts work of some seconds, and cancels it once it has reported progress. */
async function cancelLongJob(studio) {
  await studio.select('Cells', '1025');
  await studio.button('Generate').evaluate(async (button) => {
    button.click();
    while (!document.querySelector('.job progress[value]')) await new Promise(requestAnimationFrame);
    document.querySelector('.job button').click();
  });
  await studio.idle();
  await studio.select('Cells', '257');
}

test('on a plain host it opens on the bundled DEM, shaded, and cancels a job without losing the work', async (context) => {
  const studio = await visit(context, { address: await plainHost() });
  const bundled = await readGrid(readFileSync(BUNDLED_DEM));
  expect(await studio.page.evaluate(() => crossOriginIsolated)).toBe(false);
  expect(await studio.facts('.panel')).toMatchObject({ Size: '403 × 344 cells', Heights: '236 m to 1,076 m' });

  // The map, cut down to the terrain, against the library's own picture.
  const expected = shadedRelief(bundled, { size: 200 });
  const shown = await studio.view.evaluate(
    (map, [width, height]) => {
      const page = new OffscreenCanvas(width, height).getContext('2d');
      const [across, down] = [(0.94 * map.height * width) / height, 0.94 * map.height];
      page.imageSmoothingQuality = 'high';
      page.drawImage(map, (map.width - across) / 2, (map.height - down) / 2, across, down, 0, 0, width, height);
      return [...page.getImageData(0, 0, width, height).data];
    },
    [expected.width, expected.height],
  );
  const meanGap = ({ data }) => shown.reduce((sum, value, at) => sum + Math.abs(value - data[at]), 0) / shown.length;
  expect(meanGap(expected)).toBeLessThan(3);
  expect(meanGap(shadedRelief(bundled, { size: 200, strength: 0 }))).toBeGreaterThan(6);

  await studio.tool('Sculpt');
  await studio.click([0.5, 0.5]);
  await studio.tool('Terrain');
  await cancelLongJob(studio);
  expect(largestGap((await heightsOf(studio)).data, bundled.data)).toBeGreaterThan(10);
  await studio.press('Undo');
  expectSameCells(await heightsOf(studio), bundled, 0);
});

test('it reads the ground under the pointer as the map pans and zooms, and as the 3D view orbits', async (context) => {
  const studio = await visit(context);
  const { page } = studio;
  const position = async () => pointIn((await readout(studio)).Position ?? 'NaN,NaN');
  const expectAt = (point, metres = 4) =>
    eventually(async () => Math.hypot(...(await position()).map((value, axis) => value - point[axis]))).toBeLessThan(
      metres,
    );
  const expectCell = async (column, row) => {
    await expectAt(cellToMap(dem, column, row));
    const { Height, Slope } = await readout(studio);
    expect(Height).toBe(`${getCell(dem, column, row).toFixed(1)} m`);
    expect(Math.abs(numberIn(Slope) - getCell(slope(dem), column, row))).toBeLessThan(0.5);
  };
  expect(await page.locator('.file-name').textContent()).toBe('hill.tif');
  await studio.hover(place(44, 24));
  await expectCell(44, 24);

  await studio.drag(place(44, 24), place(34, 30));
  await studio.hover(place(30, 30));
  await expectCell(40, 24);
  // Twice as large, about the pointer.
  await page.mouse.wheel(0, -300);
  await studio.idle();
  await studio.hover(place(38, 30));
  await expectCell(44, 24);
  await studio.press('Show the whole terrain');
  await studio.hover(place(10, 50));
  await expectCell(10, 50);

  await studio.tool('Hike');
  await studio.click(place(38, 30));
  await studio.choose('3D');
  const markerPixel = async () => {
    const { x, y, width, height } = await page.locator('.marker').boundingBox();
    return [x + width / 2, y + height / 2];
  };
  const [before, picture] = [await markerPixel(), await studio.view.screenshot()];
  const { data } = await readImage(picture);
  const isGreen = (_, at) => at % 4 === 0 && data[at + 1] > data[at] + 10 && data[at + 1] > data[at + 2] + 20;
  expect(data.filter(isGreen).length).toBeGreaterThan(5000);
  await studio.drag([0.3, 0.5], [0.55, 0.6]);
  const after = await markerPixel();
  expect(Math.hypot(after[0] - before[0], after[1] - before[1])).toBeGreaterThan(10);
  await page.mouse.move(...after);
  await expectAt(cellToMap(dem, 38, 30), CELL);
  expect(Math.abs(numberIn((await readout(studio)).Height) - getCell(dem, 38, 30))).toBeLessThan(8);
});

test('it opens dropped files, shows their names as text, and keeps the work when one is bad', async (context) => {
  const studio = await visit(context);
  const { page } = studio;
  const markup = '<img src=x onerror=alert(1)>';
  const points = [
    [8, 8],
    [30, 20],
    [50, 50],
  ].map((cell) => toLonLat(cellToMap(dem, ...cell)));
  const gpx = (lonLats) =>
    `<gpx version="1.1"><trk><name>${markup.replace('<', '&lt;')}</name><trkseg>${lonLats
      .map(([lon, lat], index) => `<trkpt lat="${lat}" lon="${lon}"><ele>${[100, 350, 300][index]}</ele></trkpt>`)
      .join('')}</trkseg></trk></gpx>`;
  await studio.drop({ 'walk.gpx': gpx(points), 'again.gpx': gpx(points) });
  const [row] = await studio.routes();
  expect([row[0], row[2], row[3]]).toEqual([markup, '250 m', '50 m']);
  expect(metresIn(row[1]) / (CELL * (Math.hypot(22, 12) + Math.hypot(20, 30)))).toBeCloseTo(1, 2);

  const bad = {
    [`${markup}.tif`]: [(await writeGrid(dem)).slice(0, 900), markup],
    'notes.txt': ['Nothing of use.', 'notes.txt'],
    'broken.osm.pbf': ['\0\0\0\0', 'broken.osm.pbf'],
    'far.gpx': [gpx(points.map(([lon, lat]) => [lon + 1, lat])), 'lies outside this terrain'],
  };
  for (const [name, [content, words]] of Object.entries(bad)) {
    await studio.drop({ [name]: content });
    expect(await noticesOf(studio, 'error')).toEqual([expect.stringContaining(words)]);
    expect(await page.locator('img').count()).toBe(1);
  }
  expect(await studio.routes()).toHaveLength(2);
  expectSameCells(await heightsOf(studio), dem, 0);

  const asc = 'ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 5\nNODATA_value -9\n1 2 3\n4 -9 6\n';
  await studio.drop({ [`${markup}.asc`]: asc, [`${markup}.prj`]: toWkt(utm(12)) });
  expect(await page.locator('.file-name').textContent()).toBe(`${markup}.asc`);
  expect(await studio.facts('.panel')).toMatchObject({ Size: '3 × 2 cells', System: utm(12).name });
  expect([...(await heightsOf(studio)).data]).toEqual([1, 2, 3, 4, NaN, 6]);
  expect(await studio.routes()).toEqual([]);

  await studio.drop({ 'oblong.r16': new Uint8Array(Uint16Array.of(1, 2, 3, 4, 5, 6, 7, 8).buffer) });
  expect(await noticesOf(studio, 'error')).toHaveLength(1);
  await page.getByText('Read the last file differently').click();
  for (const [label, value] of [
    ['Width', 4],
    ['Cell size', 7],
    ['Height step', 10],
  ])
    await studio.field(label).fill(String(value));
  await studio.press('Read again');
  expect(await studio.facts('.panel')).toMatchObject({ Size: '4 × 2 cells', Cell: '7 m', Heights: '10 m to 80 m' });
});

test('it generates terrain, cancels through shared memory, and asks before edits are lost', async (context) => {
  const studio = await visit(context);
  const { page } = studio;
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
  const warnsOnLeaving = () => page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));
  expect(await warnsOnLeaving()).toBe(false);
  await studio.tool('Sculpt');
  await studio.click([0.5, 0.5]);
  await studio.tool('Terrain');
  await cancelLongJob(studio);
  expect(await warnsOnLeaving()).toBe(true);

  await studio.dropOnly({ 'other.tif': await writeGrid(dem) });
  await studio.press('Keep editing');
  expect(await page.locator('header').textContent()).toContain('hill.tifEdited');
  await studio.download('GeoTIFF');
  expect(await warnsOnLeaving()).toBe(false);
  await studio.press('Undo');
  expect(await warnsOnLeaving()).toBe(true);

  await studio.choose('Hills');
  await studio.type('Seed', 7);
  await studio.button('Generate').click();
  await studio.press('Discard edits');
  expectSameCells(await heightsOf(studio), generateTerrain({ landscape: 'hills', size: 257, seed: 7 }), 0.01);
});

test('every operation has a control for each option, and shows as a layer with a legend', async (context) => {
  const studio = await visit(context);
  await studio.tool('Layers');
  // In the page, since a round trip for each of them would take seconds.
  const forms = await studio.field('Operation').evaluate(async (select) => {
    const found = {};
    for (const { value } of [...select.options].slice(1)) {
      select.value = value;
      select.dispatchEvent(new Event('change'));
      do await new Promise((resolve) => setTimeout(resolve));
      while (document.querySelector('.job'));
      found[value] = {
        controls: document.querySelectorAll('.section + .section :is(input, select)').length,
        isShown: document.querySelector('.legend') !== null,
      };
    }
    return found;
  });
  const expected = operations.map(({ name, options }) => {
    const specs = Object.values(options);
    return [name, { controls: specs.length, isShown: specs.every((spec) => !spec.required || 'example' in spec) }];
  });
  expect(forms).toEqual(Object.fromEntries(expected));
  expect(await noticesOf(studio, 'error')).toEqual([]);
});

test('a layer follows its controls, of every kind, and a change to the terrain can be applied and undone', async (context) => {
  const studio = await visit(context);
  const { page } = studio;
  await studio.tool('Layers');
  const plain = await studio.view.screenshot();
  // Rivers are coloured by the logarithm of 4097 steps, so the middle of their legend is a 64th of the way up.
  await studio.press('Flow accumulation');
  const [, middle, most] = (await page.locator('.ticks span').allTextContents()).map(numberIn);
  expect(Math.abs(Math.log2(most / middle) - 6)).toBeLessThan(1);
  await studio.press('Remove the layer');
  await studio.press('Slope');
  expect(await page.locator('.legend').innerText()).toMatch(/Slope\s+degrees\s+0\s+22.5\s+45/);
  expect((await studio.view.screenshot()).equals(plain)).toBe(false);
  await studio.select('Unit', 'percent');
  expectSameCells(await layerOf(studio), slope(dem, { unit: 'percent' }));

  await studio.press('Keep as an input');
  await studio.select('Operation', 'add');
  await studio.select('Other', 'kept');
  await studio.select('Weight', 'number');
  await studio.type('Weight, as a number', 'two');
  expect(await page.locator('.invalid').textContent()).toBe('Enter a number, such as 12.5.');
  await studio.type('Weight, as a number', 2);
  const percent = slope(dem, { unit: 'percent' });
  expectSameCells(
    await layerOf(studio),
    mapGrid(dem, (height, column, row) => height + 2 * getCell(percent, column, row)),
  );
  const path = scratchFolder();
  writeFileSync(path('ones.tif'), await writeGrid(mapGrid(dem, () => 1)));
  await studio.pick(() => studio.field('Other').selectOption('file'), path('ones.tif'));
  await studio.press('Apply to the terrain');
  expectSameCells(
    await heightsOf(studio),
    mapGrid(dem, (height) => height + 2),
  );
  await studio.press('Undo');

  await studio.select('Operation', 'warp');
  await studio.type('Crs', 'EPSG:4326');
  await studio.press('Apply to the terrain');
  expectSameCells(await heightsOf(studio), warp(dem, { crs: WGS84 }));
  await studio.press('Undo');
  expectSameCells(await heightsOf(studio), dem, 0);
});

test('a click gives a viewshed, a watershed or isochrones', async (context) => {
  const studio = await visit(context);
  const legend = () => studio.page.locator('.legend li').allTextContents();
  await studio.tool('Explore');
  await studio.click(place(20, 50));
  const clicked = pointIn(await studio.field('Observer').inputValue());
  const point = cellToMap(dem, 20, 50);
  expect(Math.hypot(clicked[0] - point[0], clicked[1] - point[1])).toBeLessThan(4);
  expect(await legend()).toEqual(['Hidden', 'Visible']);
  await studio.type('Observer', point.join());
  await studio.type('Observer height', 25);
  expectSameCells(await layerOf(studio), viewshed(dem, { observer: point, observerHeight: 25 }), 0);

  await studio.choose('Watershed');
  const snapDistance = Number(await studio.field('Snap distance').inputValue());
  expectSameCells(await layerOf(studio), watershed(dem, { outlet: point, snapDistance }), 0);

  await studio.choose('Isochrones');
  await studio.type('Limits', '300, 600');
  await studio.field('Inward').check();
  await studio.idle();
  expect(await legend()).toEqual(['Up to 5 min', 'Up to 10 min']);
  expectSameCells(await layerOf(studio), isochrones(dem, { to: point, limits: [300, 600], neighbours: 16 }), 0);
});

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

test('brushes sculpt and paint, undo and redo are exact, and the work is exported', async (context) => {
  const studio = await visit(context);
  const { page } = studio;
  await studio.tool('Sculpt');
  await page.getByRole('slider', { name: 'Radius' }).fill('6');
  await page.getByRole('slider', { name: 'Strength' }).fill('1');
  const dab = async (brush, column, row) => {
    await studio.choose(brush);
    await studio.click(place(column, row));
  };
  await studio.drag(place(8, 8), place(20, 8));
  const raised = await heightsOf(studio);
  const dabs = { Lower: [8, 54], Flatten: [46, 30], Smooth: [20, 42], Roughen: [54, 54], Erode: [31, 24] };
  for (const [brush, cell] of Object.entries(dabs)) await dab(brush, ...cell);
  await studio.field('Colour').fill('#0000ff');
  await studio.click(place(54, 8));

  const sculpted = await heightsOf(studio);
  const change = (column, row) => getCell(sculpted, column, row) - getCell(dem, column, row);
  const changeRound = ([column, row]) =>
    [-2, -1, 0, 1, 2].reduce((sum, step) => sum + Math.abs(change(column + step, row)), 0);
  expect(change(14, 8)).toBeGreaterThan(18);
  // A dab at full strength moves its middle by a tenth of its radius.
  expect(change(...dabs.Lower)).toBeCloseTo(-18, 1);
  expect(getCell(slope(sculpted), ...dabs.Flatten)).toBeLessThan(getCell(slope(dem), ...dabs.Flatten) / 4);
  expect(change(...dabs.Smooth)).toBeGreaterThan(0.1);
  expect(changeRound(dabs.Roughen)).toBeGreaterThan(0.5);
  expect(changeRound(dabs.Erode)).toBeGreaterThan(0.05);
  expect([change(14, 16), change(54, 8)]).toEqual([0, 0]);

  const png = await readImage(await studio.download('PNG'));
  const colorAt = ([across, down]) => {
    const at = 4 * (Math.floor(down * png.height) * png.width + Math.floor(across * png.width));
    return [...png.data.subarray(at, at + 3)];
  };
  expect([png.width, png.height]).toEqual([1600, 1600]);
  expect(largestGap(colorAt(place(54, 8)), [0, 0, 235])).toBeLessThan(30);
  expect(colorAt(place(36, 58))[1]).toBeGreaterThan(100);

  const glb = await studio.download('GLB');
  const { meshes, accessors, images } = JSON.parse(glb.subarray(20, 20 + glb.readUInt32LE(12)));
  const { min, max } = accessors[meshes[0].primitives[0].attributes.POSITION];
  expect([glb.fileName, glb.toString('latin1', 0, 4), images.length]).toEqual(['hill.glb', 'glTF', 1]);
  expect(max[0] - min[0]).toBeCloseTo((SIZE - 1) * CELL, 0);
  expect(Math.abs(max[1] - heightRange(sculpted).max)).toBeLessThan(1);

  await studio.tool('Export');
  await studio.choose('Godot');
  const heightmap = await exportHeightmap(sculpted, { engine: 'godot' });
  expect((await studio.download('Heightmap')).equals(heightmap.tiles[0].bytes)).toBe(true);
  expect(Object.keys(await studio.facts('.panel'))).toEqual(expect.arrayContaining(Object.keys(heightmap.settings)));

  for (let step = 0; step < 6; step++) await page.keyboard.press('Control+z');
  expectSameCells(await heightsOf(studio), raised, 0);
  await studio.press('Undo');
  expectSameCells(await heightsOf(studio), dem, 0);
  expect(await studio.button('Undo').isDisabled()).toBe(true);
  await studio.press('Redo');
  for (let step = 0; step < 6; step++) await page.keyboard.press('Control+Shift+z');
  expectSameCells(await heightsOf(studio), sculpted, 0);
});

test('erosion runs to its end, or is watched and stopped', async (context) => {
  const studio = await visit(context);
  await studio.tool('Sculpt');
  await studio.select('Model', 'hydraulic');
  await studio.press('Run erosion');
  const eroded = hydraulicErosion(dem, { seed: 0 });
  expect(largestGap(eroded.data, dem.data)).toBeGreaterThan(0.1);
  expectSameCells(await heightsOf(studio), eroded);

  // Large enough to take seconds.
  const wide = createGrid({
    width: 480,
    height: 480,
    cellSize: 10,
    data: (column, row) => 200 * Math.sin(column / 40) * Math.cos(row / 55),
  });
  const path = scratchFolder();
  writeFileSync(path('wide.tif'), await writeGrid(wide));
  await studio.pick(() => studio.button('Open').click(), path('wide.tif'));
  await studio.select('Model', 'stream-power');
  await studio.view.evaluate(async (map) => {
    const press = (name) =>
      [...document.querySelectorAll('button')].find(({ textContent }) => textContent === name).click();
    const middle = () =>
      map
        .getContext('2d')
        .getImageData(map.width / 2, map.height / 2, 60, 60)
        .data.join();
    const before = middle();
    press('Run erosion');
    while (middle() === before) await new Promise(requestAnimationFrame);
    press('Stop and keep');
  });
  await studio.idle();
  const kept = await heightsOf(studio);
  const simulation = new ErosionSimulation(wide, { model: 'stream-power', seed: 1 });
  while (simulation.step() && largestGap(simulation.result().data, kept.data) > 0.01);
  expect(simulation.progress).toBeLessThan(1);
  await studio.press('Undo');
  expectSameCells(await heightsOf(studio), wide, 0);
});

test('on a narrow screen, a hike is planned by keyboard alone, nothing overflows, and a pinch does not sculpt', async (context) => {
  const studio = await visit(context, { viewport: { width: 360, height: 700 }, hasTouch: true });
  const { page } = studio;
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
    await studio.idle();
  };
  const tabTo = async (locator) => {
    for (
      let presses = 0;
      presses < 30 && !(await locator.evaluate((each) => each === document.activeElement));
      presses++
    )
      await page.keyboard.press('Tab');
  };
  await tabTo(page.getByRole('tab', { selected: true }));
  await keys('ArrowRight', 'ArrowRight', 'ArrowRight');
  await tabTo(studio.view);
  await keys('Enter', 'ArrowDown', 'ArrowDown', 'Enter');
  const metresPerPixel = (SIZE * CELL) / (0.94 * Math.min(360, (await studio.view.boundingBox()).height));
  const length = async () => metresIn((await studio.routes())[0][1]) / metresPerPixel;
  expect((await length()) / 80).toBeCloseTo(1.1, 0.5);
  const before = await length();
  await tabTo(studio.button('End marker'));
  await keys('ArrowDown');
  expect((await length()) - before).toBeCloseTo(12, -1);

  for (const tab of await page.getByRole('tab').all()) {
    await tab.click();
    const tooWide = await page
      .locator('html, header, .tabs, .sheet, .figures')
      .evaluateAll((boxes) =>
        boxes.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.className || box.tagName),
      );
    expect(tooWide).toEqual([]);
  }

  await studio.tool('Sculpt');
  const metresOfBar = async () => metresIn(await page.locator('.scale-bar').textContent());
  const [wholeBar, screen] = [await metresOfBar(), await page.context().newCDPSession(page)];
  for (const [type, columns] of [
    ['touchStart', [160]],
    ['touchStart', [160, 200]],
    ['touchMove', [100, 260]],
    ['touchEnd', []],
  ])
    await screen.send('Input.dispatchTouchEvent', { type, touchPoints: columns.map((x, id) => ({ x, y: 200, id })) });
  await eventually(metresOfBar).toBeLessThan(wholeBar / 2);
  expectSameCells(await heightsOf(studio), dem, 0);
});
