import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { BUNDLED_DEM, largestGap } from '@terrain/fixtures';
import { toWkt, utm } from '@terrain/georef';
import { cellToMap } from '@terrain/grid';
import { readGrid, writeGrid } from '@terrain/io';
import { generateTerrain } from '@terrain/pipeline';
import { shadedRelief } from '@terrain/render';
import { expect, onTestFinished, test } from 'vitest';
import { CELL, dem, toLonLat } from '../hill.js';
import { expectSameCells, heightsOf, metresIn, noticesOf } from '../readings.js';
import { visit } from '../visit.js';

/** The built app under a folder of a host that sends no headers of its own. */
async function plainHost() {
  const types = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };
  const server = createServer(({ url }, response) => {
    const name = url.replace('/maps/', '') || 'index.html';
    response.setHeader('content-type', types[extname(name)] ?? 'text/plain');
    response.end(readFileSync(new URL(`../../dist/${name}`, import.meta.url)));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}/maps/`;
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
    'store.gpkg': ['SQLite format 3\0', 'terrain convert'],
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
  await studio.drop({
    [`${markup}.asc`]: asc,
    [`${markup}.prj`]: toWkt(utm(12)),
    [`${markup}.asc.ovr`]: await writeGrid(dem),
  });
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
