import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { BUNDLED_DEM, commandRunner, dataFile, need, run, scratchFolder } from '@terrain/fixtures';
import { utm, warp } from '@terrain/georef';
import { crop } from '@terrain/grid';
import { readVectors } from '@terrain/io';
import { readGridFile, writeGridFile } from '@terrain/io/node';
import { readOsmWays } from '@terrain/io/osm';
import * as library from '@terrain/strong';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { runProgram } from '../program.js';
import { reportFailure } from '../terminal/failure.js';

const terrain = commandRunner(runProgram, reportFailure);

/** A lattice of 5 x 5 junctions, a kilometre apart, with a road of each kind. */
const SIDE = [0, 1, 2, 3, 4];
const KINDS = ['primary', 'secondary', 'tertiary', 'residential', 'track'];
const way = (id, nodes, highway) =>
  `<way id="${id}">${nodes.map((node) => `<nd ref="${node}"/>`).join('')}<tag k="highway" v="${highway}"/><tag k="name" v="Road &lt;${id}&gt;"/></way>`;
const latticeXml = (extra = '') => `<osm>
${SIDE.flatMap((row) => SIDE.map((column) => `<node id="${5 * row + column}" lon="${-84.3 + column / 100}" lat="${36.5 + row / 100}"/>`)).join('\n')}
${SIDE.map((row) =>
  way(
    row,
    SIDE.map((column) => 5 * row + column),
    KINDS[row],
  ),
).join('\n')}
${SIDE.map((column) =>
  way(
    10 + column,
    SIDE.map((row) => 5 * row + column),
    column === 2 ? 'path' : 'unclassified',
  ),
).join('\n')}
${extra}</osm>`;

const dem = await readGridFile(BUNDLED_DEM);
const ways = await readOsmWays(Buffer.from(latticeXml()));
const [from, to] = [
  [-84.3, 36.5],
  [-84.26, 36.53],
];

function workspace(extra) {
  const path = scratchFolder();
  writeFileSync(path('roads.osm'), latticeXml(extra));
  const strong = (...parts) =>
    terrain(['strong', path('roads.osm'), '--dem', BUNDLED_DEM, '--from', `${from}`], ...parts);
  return { path, strong };
}

test.each([
  ['--ascent 600', 'strongRoute', { ascent: 600 }],
  [
    `--ascent 0.7km --to ${to} --reuse once --seed 3 --effort 0.2`,
    'strongRoute',
    { ascent: 700, to, reuse: 'once', seed: 3, effort: 0.2 },
  ],
  ['--ascent 500 --to anywhere --min-class 3', 'strongRoute', { ascent: 500, to: 'anywhere', minClass: 3 }],
  [
    '--ascent 500 --start-radius 3km --turn-around junctions',
    'strongRoute',
    { ascent: 500, startRadius: 3000, turnAround: 'junctions' },
  ],
  [
    '--ascent 400 --scoring plus --min-gain 150 --max-loss 40',
    'strongRoute',
    { ascent: 400, scoring: 'plus', climbs: { minGain: 150, maxLoss: 40 } },
  ],
  ['--ascent 40 --scoring climb --max-class 5', 'strongRoute', { ascent: 40, scoring: 'climb', maxClass: 5 }],
  [
    '--ascent 600 --allow steps,trails --smoothing 0',
    'strongRoute',
    { ascent: 600, allow: ['trails'], maxClass: 5, smoothing: 0 },
  ],
  ['--max-distance 15km --radius 3200', 'hilliestRoute', { maxDistance: 15_000, radius: 3200 }],
  [`--to ${to}`, 'shortestRoute', { to }],
])('strong %s gives the ride of %s', async (flags, name, options) => {
  const { distance, ascent, score, track } = library[name](library.buildRoadGraph(ways, { dem, ...options }), {
    from,
    ...options,
  });
  const result = await workspace().strong(flags, '--json --power 250 --rider-mass 60');
  expect(result).toMatchObject({ code: 0, stderr: '', found: true, power: 250 });
  const duration = library.rideTime(track, { power: 250, riderMass: 60 });
  expect([result.distance, result.ascent, result.score ?? 0, result.duration]).toEqual(
    [distance, ascent, score ?? 0, duration].map((value) => expect.closeTo(value, 2)),
  );
});

test('finds the power for a time, and lists the climbs with their roads', async () => {
  const { strong } = workspace();
  const { duration, climbs } = await strong('--ascent 600 --duration 1h30 --json');
  expect(duration).toBeCloseTo(5400, 0);
  expect(climbs[0]).toMatchObject({ name: expect.stringMatching(/^Road <\d+>$/), duration: expect.any(Number) });
  expect((await strong('--ascent 600 --front')).stdout).toMatch(
    /Lower bound.*Time.*200 W.*Climb at.*Road <.*Ascent +Distance.*OpenStreetMap/s,
  );
});

test.each(['gpx', 'geojson', 'kml'])('writes %s with the ride, its tops and the credit', async (extension) => {
  const { path, strong } = workspace();
  const file = path(`ride.${extension}`);
  const { distance, ascent, climbs } = await strong('--ascent 600 --json -o', [file]);
  expect(await terrain(['track', file], '--threshold 0 --json')).toMatchObject({
    distance: expect.closeTo(distance, 1),
    ascent: expect.closeTo(ascent, 1),
  });
  const { tracks, points } = await readVectors(readFileSync(file));
  expect(tracks[0].name).toMatch(/m up in .* at 200 W/);
  expect([...points.value]).toEqual(climbs.map(({ topElevation }) => expect.closeTo(topElevation, 2)));
  expect(readFileSync(file, 'utf8')).toContain('© OpenStreetMap contributors');
  expect(await strong('--ascent 600 -o', [file])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('--overwrite'),
  });
});

test('takes tiles in different systems, and maps the ride across them', async () => {
  const { path } = workspace();
  await writeGridFile(path('west.tif'), crop(dem, { column: 0, row: 0, width: 165, height: dem.height }));
  await writeGridFile(
    path('east.tif'),
    warp(crop(dem, { column: 160, row: 200, width: 80, height: 100 }), { crs: utm(16), cellSize: 80 }),
  );
  await writeGridFile(path('far.tif'), crop(dem, { column: 0, row: 0, width: 9, height: 9 }));
  const ride = (...dems) =>
    terrain(
      ['strong', path('roads.osm'), ...dems.flatMap((each) => ['--dem', each])],
      `--from ${from} --to ${to} --json --overwrite -o`,
      [path('map.png')],
    );
  const whole = await ride(BUNDLED_DEM);
  const tiled = await ride(path('west.tif'), path('far.tif'), path('east.tif'));
  expect(tiled.stderr).toMatch(/^terrain: warning: No road lies on ".*far.tif".\n$/);
  expect(tiled.ascent / whole.ascent).toBeCloseTo(1, 1);

  const { data } = PNG.sync.read(readFileSync(path('map.png')));
  const count = (...color) =>
    data.filter((_, at) => at % 4 === 0 && color.every((value, channel) => data[at + channel] === value)).length;
  for (const color of [
    [0x1f, 0x62, 0xc4],
    [0xd6, 0x28, 0x1e],
    [0x39, 0x40, 0x4d],
  ])
    expect(count(...color)).toBeGreaterThan(300);
  expect(await ride(path('far.tif'))).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/No road lies on.*-84.3,36.5 to -84.26,36.54/),
  });
});

test('saves a front, and takes any ride from it without the roads', async () => {
  const { path, strong } = workspace();
  const { front } = await strong('--ascent 900 --front --json --save', [path('saved')]);
  const restore = (flags) => terrain(['strong', '--restore', path('saved')], flags, '--json');
  expect((await restore('--ascent 600')).distance).toBeCloseTo(front.find(({ ascent }) => ascent >= 600).distance, 3);
  expect((await restore('--max-distance 12km')).ascent).toBeCloseTo(
    front.findLast(({ distance }) => distance <= 12_000).ascent,
    3,
  );
  expect(await restore('--ascent 5000')).toMatchObject({
    code: 3,
    stderr: expect.stringContaining('the saved search has no ride'),
  });
  expect(await restore('--max-grade 9%')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--max-grade cannot change'),
  });
  expect(await terrain(['strong', '--restore', path('roads.osm')])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/roads.osm.*not a saved search/),
  });
});

describe('reports plainly', () => {
  test('missing nodes and roads off the DEM', async () => {
    const { strong } = workspace(
      `<node id="50" lon="-84.3" lat="36.4"/>${way(20, [0, 50], 'primary')}${way(21, [4, 99], 'primary')}`,
    );
    const { code, stderr } = await strong('--ascent 300');
    expect(code).toBe(0);
    expect(stderr).toMatch(
      /warning: .*lacks nodes of 1 way: \[21\].*\n.*warning: Left out 1 of \d+ roads \(11.1 km\) for running off the DEM/,
    );
  });

  test('a start far from any road', async () => {
    const { strong } = workspace();
    expect(await strong('--ascent 300 --from -84.3,36.495')).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('starts 555 m from'),
    });
    expect(await strong('--ascent 300 --from -84.3,36.47')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/3329 m from any usable road.*--max-snap-distance/),
    });
    expect((await strong('--ascent 300 --from 36.5,-84.3')).stderr).toContain('Swapping');
  });

  test('an ascent that cannot be had', async () => {
    const { path, strong } = workspace();
    const result = await strong('--ascent 90000 --json -o', [path('ride.gpx')]);
    expect(result).toMatchObject({ code: 3, found: false, reason: 'too-little-ascent' });
    expect(result.stderr).toContain(`The most found is ${Math.floor(result.partial.ascent).toLocaleString('en-US')} m`);
    expect(existsSync(path('ride.gpx'))).toBe(false);
    expect((await strong('--ascent 90000 --partial -o', [path('ride.gpx')])).code).toBe(3);
    expect(existsSync(path('ride.gpx'))).toBe(true);
  });

  test('a search that ran out of time', async () => {
    expect(await workspace().strong('--ascent 600 --time-limit 0 --json')).toMatchObject({
      code: 3,
      reason: 'stopped',
    });
  });

  test.each([
    ['', /Give --ascent/],
    ['--ascent 3,000', /must be metres/],
    ['--ascent 300 --duration 90', /must be a time/],
    ['--ascent 300 --rider-mass 0', /--rider-mass must be/],
    ['--ascent 300 --allow ferries', /--allow must be one of/],
    ['--ascent 300 --to home', /"home" is not a point/],
    ['--max-distance 9km --front', /--front needs --ascent/],
    [`--to ${to} --reuse once`, /--reuse needs/],
    ['--ascent 300 -o ride.fit', /does not name a format/],
  ])('the wrong usage "%s"', async (flags, problem) => {
    expect(await workspace().strong(flags)).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(problem),
    });
  });
});

describe('in Andorra', () => {
  const [roads, tile] = ['osm/andorra.osm.pbf', 'osm/N42E001.hgt.zip'].map(dataFile);
  const strong = (...parts) => terrain(['strong', roads, '--dem', tile], '--from 1.5218,42.5063 --json', ...parts);

  test('the road to Soldeu climbs at most a tenth more than its rise, which raw heights far exceed', async (context) => {
    need(context, 'data');
    const [clean, raw] = [await strong('--to 1.6690,42.5770'), await strong('--to 1.6690,42.5770 --smoothing 0')];
    expect(Math.abs(clean.ascent - clean.descent - 820)).toBeLessThan(10);
    expect(clean.ascent).toBeLessThan(1.1 * 820);
    expect(raw.ascent).toBeGreaterThan(1.25 * 820);
  });

  test('passes keep their known heights, and no paved road has a wall in it', async (context) => {
    need(context, 'data');
    const graph = library.buildRoadGraph(await readOsmWays(readFileSync(roads)), { dem: await readGridFile(tile) });
    const { x, y, height, distance } = graph.points;
    const passes = {
      Envalira: [1.7194, 42.5402, 2408],
      Ordino: [1.5719, 42.5556, 1981],
      Cabús: [1.4197, 42.5464, 2302],
    };
    for (const [name, [east, north, known]] of Object.entries(passes)) {
      const near = height.filter((_, at) => Math.hypot(x[at] - east, y[at] - north) < 0.0005);
      expect(Math.abs(Math.max(...near) - known), name).toBeLessThan(10);
    }
    const steepest = Array(6).fill(0);
    graph.roads.wayClass.forEach((wayClass, road) => {
      for (let at = graph.roads.firstPoint[road] + 1; at < graph.roads.firstPoint[road + 1]; at++)
        steepest[wayClass] = Math.max(
          steepest[wayClass],
          Math.abs(height[at] - height[at - 1]) / (distance[at] - distance[at - 1]),
        );
    });
    expect(Math.max(steepest[1], steepest[2])).toBeLessThan(0.12);
    expect(Math.max(steepest[3], steepest[4])).toBeLessThan(0.18);
  });

  test('terrain track agrees within 1% on the GPX of a loop, also after gpsbabel', async (context) => {
    need(context, 'data', 'gpsbabel');
    const path = scratchFolder();
    const ride = await strong('--ascent 3000 --max-grade 12% -o', [path('ride.gpx')]);
    expect(ride.ascent).toBeGreaterThanOrEqual(3000);
    expect(ride.maxGrade).toBeLessThanOrEqual(0.12);
    run('gpsbabel', '-i', 'gpx', '-f', path('ride.gpx'), '-o', 'gpx', '-F', path('copy.gpx'));
    for (const file of ['ride.gpx', 'copy.gpx']) {
      const measured = await terrain(['track', path(file)], '--threshold 0 --json');
      for (const key of ['distance', 'ascent']) expect(Math.abs(measured[key] / ride[key] - 1)).toBeLessThan(0.01);
    }
  });
});
