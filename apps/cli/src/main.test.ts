import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import {
  BUNDLED_DEM,
  dataFile,
  gdalCrsEquals,
  gdalRead,
  gridOf,
  largestGap,
  need,
  REAL_DEMS,
  run,
  sameTo15Digits,
  scratchFolder,
} from '@terrain/fixtures';
import { cellToMap, createGrid, createRandom, crop } from '@terrain/grid';
import { readGridFile, writeGridFile } from '@terrain/io/node';
import { operations } from '@terrain/pipeline';
import { hillshade } from '@terrain/visibility';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';

const BIN = fileURLToPath(new URL('../bin/terrain.js', import.meta.url));

/** A scratch folder, with the command run inside it. */
function workspace() {
  const path = scratchFolder();
  const attempt = (...args) =>
    new Promise((resolve) =>
      execFile(process.execPath, [BIN, ...args], { cwd: path() }, (error, stdout, stderr) =>
        resolve({ code: error?.code ?? 0, stdout, stderr }),
      ),
    );
  const terrain = async (...args) => {
    const { code, stdout, stderr } = await attempt(...args);
    expect(code, stderr).toBe(0);
    return args.includes('--json') ? JSON.parse(stdout) : stdout;
  };
  return { path, attempt, terrain };
}

const HIKE = ['--from', '-84.3,36.6', '--to', '36.58N 84.28W'];

test(
  'the demo writes a page whose links all lead somewhere, and whose commands all run',
  { timeout: 400_000 },
  async () => {
    const { path, attempt, terrain } = workspace();
    expect(await terrain('demo', '--out', '.')).toContain(path('index.html'));
    const page = readFileSync(path('index.html'), 'utf8');
    const linked = new Set([...page.matchAll(/(?:src|href)="([^#"][^"]*)"/g)].map(([, name]) => name));
    expect([...linked, 'index.html'].toSorted()).toEqual(readdirSync(path()).toSorted());
    expect([...linked]).toEqual(
      expect.arrayContaining(['terrain.gpkg', 'relief.png', 'slope.png', 'hike.gpx', 'island.glb', 'island.r16']),
    );
    expect(page).toMatch(/These roads are made up.*src="ride.png".*Ascent against distance/s);
    expect(page).not.toMatch(/NaN|undefined|\[object/);
    expect(await attempt('demo', '--out', '.')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/index.html" already exists.*--overwrite/),
    });
    const commands = [...page.matchAll(/<code>([^<]+)/g)].flatMap(([, lines]) => lines.split('\n'));
    expect(commands.length).toBeGreaterThan(3);
    for (const command of commands)
      await terrain(...command.split(' ').slice(1), ...(command.includes(' info ') ? [] : ['--overwrite']));
  },
);

test.for(REAL_DEMS)('the whole job on %s', async (name, context) => {
  need(context, 'data', 'gdal');
  const { path, terrain } = workspace();
  const dem = dataFile(name);
  const original = gdalRead(dem);
  const { width, height, geotransform, epsg, validCount, min, max, mean } = JSON.parse(
    readFileSync(dataFile('expected.json'), 'utf8'),
  ).rasters[name];
  expect(await terrain('info', dem, '--json')).toMatchObject({
    width,
    height,
    validCount,
    transform: geotransform.map((value) => expect.closeTo(value, 9)),
    crs: epsg ? `EPSG:${epsg}` : expect.stringContaining('Albers'),
    ...Object.fromEntries(Object.entries({ min, max, mean }).map(([key, value]) => [key, expect.closeTo(value, 4)])),
  });

  await Promise.all([
    terrain('convert', dem, 'copy.tif'),
    terrain('store', 'import', 'db.gpkg', dem, '--layer', 'ground'),
  ]);
  await Promise.all([
    terrain('store', 'export', 'db.gpkg', 'back.tif', '--layer', 'ground'),
    terrain('slope', 'db.gpkg', 'slope.tif'),
  ]);
  for (const copy of ['copy.tif', 'db.gpkg', 'back.tif']) {
    const theirs = gdalRead(path(copy));
    expect(
      [largestGap(theirs.data, original.data), sameTo15Digits(theirs.transform, original.transform)],
      copy,
    ).toEqual([0, true]);
    expect(gdalCrsEquals(theirs.wkt, original.wkt), copy).toBe(true);
  }
  expect(largestGap(gdalRead(path('slope.tif')).data, original.data, () => 0)).toBe(0);

  const [from, to] = [cellToMap(original, 150, 120), cellToMap(original, 260, 250)];
  const [route] = await Promise.all([
    terrain('hike', dem, '--from', `${from}`, '--to', `${to}`, '-o', 'route.gpx', '--json'),
    terrain('aspect', dem, 'aspect.png'),
  ]);
  expect(route.ascent - route.descent).toBeCloseTo(
    original.data[250 * width + 260] - original.data[120 * width + 150],
    6,
  );
  const line = JSON.parse(
    run('ogr2ogr', '-f', 'GeoJSON', '-t_srs', original.wkt, '/vsistdout/', path('route.gpx'), 'tracks'),
  ).features[0].geometry.coordinates[0];
  // PROJ may choose a regional shift of a metre or two between NAD83 and WGS 84.
  expect(largestGap([...line[0], ...line.at(-1)], [...from, ...to])).toBeLessThan(epsg === 4326 ? 1e-8 : 2);
  expect(PNG.sync.read(readFileSync(path('aspect.png')))).toMatchObject({ width, height });
});

test("an operation's flags reach its function, and its help comes from the table", async () => {
  const { path, terrain } = workspace();
  await terrain('hillshade', BUNDLED_DEM, 'shade.gpkg', '--azimuth', '-90', '--shading', 'wrapped');
  await terrain('convert', 'shade.gpkg', 'shade.tif');
  expect(await readGridFile(path('shade.tif'))).toEqual(
    hillshade(await readGridFile(BUNDLED_DEM), { azimuth: -90, shading: 'wrapped' }),
  );
  const help = await terrain('--help');
  for (const { name } of operations) expect(help).toContain(`${name} [options] <in> <out>`);
  expect(await terrain('hillshade', '--help')).toMatch(/--altitude <degrees>/);
});

test('warp finds the UTM zone, reads a system from a file, copies cells, and moves heights', async () => {
  const { path, terrain } = workspace();
  const info = (name) => terrain('info', name, '--json');
  writeFileSync(path('site.prj'), Buffer.from('\ufeffEPSG:2274', 'utf16le'));
  await terrain('warp', BUNDLED_DEM, 'utm.tif', '--crs', 'utm', '--cell-size', '200');
  await Promise.all([
    terrain('warp', BUNDLED_DEM, 'like.tif', '--like', 'utm.tif'),
    terrain('warp', BUNDLED_DEM, 'site.tif', '--crs', 'site.prj'),
    terrain('warp', BUNDLED_DEM, 'gps.tif', '--input-crs', 'EPSG:4326+5773', '--crs', 'EPSG:4979'),
  ]);
  const [utm, like, site, gps] = await Promise.all(['utm.tif', 'like.tif', 'site.tif', 'gps.tif'].map(info));
  expect([utm.crs, utm.transform[1], like, site.crs]).toEqual(['EPSG:32616', 200, utm, 'EPSG:2274']);
  // The geoid lies about 31 m below the ellipsoid here.
  expect(gps.max).toBeCloseTo(1076 - 31, 0);
});

test('tiles are imported as one layer, and a box of it is exported', async () => {
  const { path, terrain } = workspace();
  const dem = createGrid({ width: 6, height: 4, cellSize: 10, data: (column, row) => 10 * row + column });
  for (const column of [0, 3])
    await writeGridFile(path(`${column}.tif`), crop(dem, { column, row: 0, width: 3, height: 4 }));
  await terrain('store', 'import', 'db.gpkg', '3.tif', '0.tif', '--layer', 'both halves');
  expect((await terrain('store', 'list', 'db.gpkg', '--json')).layers).toMatchObject([
    { name: 'both halves', width: 6, height: 4 },
  ]);
  await terrain('store', 'export', 'db.gpkg', 'box.tif', '--bounds', '20,10,50,30');
  expect(await readGridFile(path('box.tif'))).toEqual(crop(dem, { column: 2, row: 1, width: 3, height: 2 }));
});

test('--overwrite replaces an earlier result, but not a store with other layers', async () => {
  const { path, attempt, terrain } = workspace();
  await Promise.all([
    terrain('store', 'import', 'db.gpkg', BUNDLED_DEM, '--layer', 'only copy'),
    terrain('convert', BUNDLED_DEM, 'result.gpkg'),
  ]);
  const before = readFileSync(path('db.gpkg'));
  const [refused] = await Promise.all([
    attempt('slope', 'db.gpkg', 'db.gpkg', '--overwrite'),
    terrain('slope', BUNDLED_DEM, 'result.gpkg', '--overwrite'),
  ]);
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringContaining('would lose its layers ["only copy"]') });
  expect(readFileSync(path('db.gpkg')).equals(before)).toBe(true);
});

test('a hike keeps to its limit, or exits with 3 and writes nothing', async () => {
  const { path, attempt, terrain } = workspace();
  const [free, gentle] = await Promise.all(
    [[], ['--max-grade', '15%', '-o', 'map.png']].map((flags) =>
      terrain('hike', BUNDLED_DEM, ...HIKE, '--json', ...flags),
    ),
  );
  expect(Object.keys(free)).toEqual(['found', 'distance', 'ascent', 'descent', 'maxGrade', 'cost']);
  expect([free.maxGrade > 0.15, gentle.maxGrade <= 0.15, gentle.cost > free.cost]).toEqual([true, true, true]);
  const none = await attempt('hike', BUNDLED_DEM, ...HIKE, '--max-grade', '0.01', '-o', 'none.gpx', '--json');
  expect(none).toEqual({
    code: 3,
    stdout: expect.stringMatching(/^\{"found":false,"reason":"limits","lowestMaxGrade":0\.\d+\}\n$/),
    stderr: expect.stringMatching(/steeper than 1%/),
  });
  expect(readdirSync(path())).toEqual(['map.png']);
});

test.each([
  ['info missing.tif', 1, /"missing.tif": there is no such file/],
  ['info .', 1, /it is a folder/],
  ['slope empty.tif out.tif', 1, /"empty.tif" is empty/],
  ['convert cut.tif out.tif', 1, /"cut.tif" is truncated/],
  ['convert damaged.tif out.gpkg', 1, /"damaged.tif" is damaged/],
  ['aspect notes.tif out.png', 1, /"notes.tif" is text/],
  ['hillshade good.tif notes.tif', 1, /already exists.*--overwrite/],
  ['slope good.tif nowhere/out.tif', 1, /its folder does not exist/],
  ['store import new.gpkg cut.tif --layer a', 1, /truncated/],
  ['store import new.gpkg damaged.tif --layer a', 1, /damaged/],
  ['store import notes.tif good.tif --layer a', 1, /not a GeoPackage/],
  ['store list missing.gpkg', 1, /no such file/],
  ['store list empty.tif', 1, /is empty/],
  ['store export good.tif out.tif --layer a', 1, /not a store/],
  ['hike good.tif --from 0.5,2.5 --to 0.5,0.5 -o out.svg', 1, /off the map.*Swapping its numbers would put it inside/],
  ['hike good.tif --from 0.5,0.5 --to 2.5,0.5 -o out.svg', 1, /to point \(2.5, 0.5\) is on a void/],
  ['hike good.tif --from 0.5,0.5 --to 1.5,0.5 -o out.gpx', 1, /no coordinate system/],
  ['hike good.tif --from here --to 1.5,0.5', 2, /"here" is not a point/],
  ['hike good.tif --from 0,0 --to 1,0 --max-grade 30', 2, /Write 30% for percent/],
  ['hillshade good.tif out.tif --altitude 200', 2, /from 0 to 90, but is 200/],
  ['convert good.tif out.asc --compression lzw', 2, /only to a GeoTIFF/],
  ['slope good.tif out.bmp', 2, /End it in .tif/],
  ['slope good.tif', 2, /missing required argument 'out'/],
  ['slop', 2, /unknown command 'slop'/],
])('`terrain %s` exits with %i, says why in one line, and changes nothing', async (command, code, message) => {
  const { path, attempt } = workspace();
  const real = readFileSync(BUNDLED_DEM);
  const files = {
    'empty.tif': '',
    'notes.tif': 'some notes',
    'cut.tif': real.subarray(0, 60_000),
    'damaged.tif': Buffer.from(real).fill(7, real.length - 900),
  };
  for (const [name, contents] of Object.entries(files)) writeFileSync(path(name), contents);
  await writeGridFile(path('good.tif'), gridOf([[1, 2, NaN]]));
  const snapshot = () => readdirSync(path()).map((name) => [name, readFileSync(path(name), 'latin1')]);
  const before = snapshot();
  const result = await attempt(...command.split(' '));
  expect(result).toEqual({ code, stdout: '', stderr: expect.stringMatching(/^terrain: [^\n]+\n$/) });
  expect(result.stderr).toMatch(message);
  expect(snapshot()).toEqual(before);
});

test.each(['out.tif', 'out.gpkg'])('Ctrl-C while %s is being written leaves nothing behind', async (output) => {
  const { path } = workspace();
  await writeGridFile(path('big.tif'), createGrid({ width: 3000, height: 3000, data: createRandom(1).next }), {
    compression: 'none',
  });
  const slowly = output === 'out.tif' ? ['--compression', 'lzw'] : [];
  const child = spawn(process.execPath, [BIN, 'convert', 'big.tif', output, ...slowly], { cwd: path() });
  const exited = once(child, 'exit');
  while (readdirSync(path()).length === 1 && child.exitCode === null) await setTimeout(2);
  child.kill('SIGINT');
  expect([(await exited)[0], readdirSync(path())]).toEqual([130, ['big.tif']]);
});
