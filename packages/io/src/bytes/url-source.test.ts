import { createServer } from 'node:http';
import { utm } from '@terrain/georef';
import { createGrid, crop, crsEquals } from '@terrain/grid';
import { expect, onTestFinished, test } from 'vitest';
import { openGrid, readGrid, readTracks, urlSource, writeGrid, writeGridWithSideFiles } from '../index.js';

const data = Float32Array.from({ length: 1024 * 768 }, (_, at) => at);
const dem = createGrid({ width: 1024, height: 768, data, cellSize: 30, crs: utm(11) });
const cog = await writeGrid(dem, { format: 'cog', compression: 'none', tileSize: 128 });
const TILE_BYTES = 4 * 128 * 128;
const window = { column: 500, row: 500, width: 100, height: 100 };

/** A loopback server. Its settings can be changed while it runs. */
async function serve(files, settings = {}) {
  const sent = [];
  const server = createServer((request, response) => {
    if (settings.intercept?.(request, response)) return;
    const file = files[new URL(request.url, 'http://localhost').pathname.slice(1)];
    const range = !settings.ignoresRanges && /bytes=(\d+)-(\d+)/.exec(request.headers.range ?? '');
    if (file === undefined) return void response.writeHead(404).end();
    if (range && Number(range[1]) >= file.length) return void response.writeHead(416).end();
    const start = range ? Number(range[1]) : 0;
    const body = range ? file.slice(start, Math.min(Number(range[2]) + 1, start + (settings.most ?? Infinity))) : file;
    if (range && !settings.hidesRange)
      response.setHeader('Content-Range', `bytes ${start}-${start + body.length - 1}/${file.length}`);
    if (settings.etag) response.setHeader('ETag', settings.etag);
    sent.push(request.method === 'HEAD' ? 0 : body.length);
    response.writeHead(range ? 206 : 200, { 'Content-Length': body.length }).end(body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  return { sent, settings, url: (name) => `http://127.0.0.1:${server.address().port}/${name}` };
}

test('the header takes one request, and a window one for each row of its tiles', async () => {
  const { sent, url } = await serve({ 'dem.tif': cog });
  const source = await openGrid(url('dem.tif'));
  expect(sent.splice(0)).toEqual([2 ** 14]);
  expect(await source.read(window)).toEqual(crop(dem, window));
  expect(sent.splice(0)).toEqual([2 * TILE_BYTES + 8, 2 * TILE_BYTES + 8]);
  expect((await source.read(undefined, { level: 3 })).width).toBe(128);
  expect(sent).toEqual([TILE_BYTES]);
});

test('a header of thousands of tiles takes a few requests', async () => {
  const { sent, url } = await serve({
    'dem.tif': await writeGrid(dem, { format: 'cog', compression: 'none', tileSize: 16 }),
  });
  expect((await openGrid(new URL(url('dem.tif')))).overviews).toHaveLength(6);
  expect(sent.length).toBeLessThanOrEqual(4);
});

test.for([{ ignoresRanges: true }, { hidesRange: true }, { most: 10_000 }])('a server with %j', async (settings) => {
  const { sent, url } = await serve({ 'dem.tif': cog }, settings);
  expect(await (await openGrid(url('dem.tif'))).read(window)).toEqual(crop(dem, window));
  if (settings.ignoresRanges) expect(sent).toEqual([cog.length]);
  else expect(sent.reduce((a, b) => a + b)).toBeLessThan(5 * TILE_BYTES);
});

test('side files and tracks are fetched too', async () => {
  const small = crop(dem, window);
  const { bytes, sideFiles } = await writeGridWithSideFiles(small, { format: 'asc' });
  const gpx = '<gpx><rte><rtept lat="1" lon="2"/></rte></gpx>';
  const { url } = await serve({ 'a%20b.asc': bytes, 'a%20b.prj': sideFiles['.prj'], 'walk.gpx': gpx });
  const { data: cells, crs } = await readGrid(url('a b.asc?key=1'));
  expect([cells, crsEquals(crs, utm(11))]).toEqual([small.data, true]);
  expect((await readTracks(url('walk.gpx')))[0].x).toEqual(Float64Array.of(2));
});

test.for([
  ['its version', (files, settings) => (settings.etag = '"2"')],
  ['its size', (files) => (files['dem.tif'] = cog.subarray(1))],
  ['to a stub', (files) => (files['dem.tif'] = cog.subarray(0, 9))],
])('a file that changes %s is an error', async ([, change]) => {
  const files = { 'dem.tif': cog };
  const { settings, url } = await serve(files, { etag: '"1"' });
  const source = await openGrid(url('dem.tif'));
  change(files, settings);
  await expect(source.read(window)).rejects.toMatchObject({
    code: 'IO_FAILED',
    message: expect.stringMatching(/changed on the server/),
  });
});

test('errors name the cause, and not the key in the query', async () => {
  const { settings, url } = await serve({ 'dem.tif': cog, 'empty.tif': '' });
  await expect(openGrid(url('none.tif?key=secret'))).rejects.toMatchObject({
    code: 'NOT_FOUND',
    problem: `Cannot read "${url('none.tif')}": there is no such file (HTTP 404).`,
  });
  await expect(openGrid(url('empty.tif'))).rejects.toThrow(/is empty/);
  settings.ignoresRanges = true;
  await expect(urlSource(url('dem.tif'), { maxDownloadBytes: 1000 })).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  settings.intercept = (request, response) => request.headers.authorization !== 'key' && response.writeHead(403).end();
  await expect(openGrid(url('dem.tif'))).rejects.toThrow(/access is denied/);
  expect((await urlSource(url('dem.tif'), { headers: { Authorization: 'key' } })).size).toBe(cog.length);
  settings.intercept = () => true;
  await expect(urlSource(url('dem.tif'), { timeout: 0.05 })).rejects.toThrow(/silent for 0.05 s/);
  await expect(urlSource(url('dem.tif'), { signal: AbortSignal.timeout(20) })).rejects.toMatchObject({
    code: 'ABORTED',
  });
});

test('a broken connection and a busy server are tried again', async () => {
  const faults = [(response) => response.destroy(), (response) => response.writeHead(503).end()];
  const { url } = await serve({ 'dem.tif': cog }, { intercept: (_, response) => faults.shift()?.(response) });
  expect((await openGrid(url('dem.tif'))).width).toBe(1024);
});
