import { BUNDLED_DEM, commandRunner, gridOf, scratchFolder } from '@terrain/fixtures';
import { createTransform, utm, WGS84 } from '@terrain/georef';
import { createGrid, subdivide } from '@terrain/grid';
import { flowDirections } from '@terrain/hydro';
import { readGridFile, writeGridFile } from '@terrain/io/node';
import { expect, test } from 'vitest';
import { createProgram, runProgram } from './program.js';
import { reportFailure } from './terminal/failure.js';

const terrain = commandRunner(runProgram, reportFailure);
const flagsOf = (command) => [
  ...command.options.map((option) => ({ option, where: `${command.name()} ${option.flags}` })),
  ...command.commands.flatMap(flagsOf),
];

test.each([
  ['<metres>', '1.5km', 1500],
  ['<square-metres>', '1.5km2', 1.5e6],
  ['<grade>', '30%', 0.3],
  ['<seed>', 'fjord', 'fjord'],
  ['<seed>', '7', 7],
])('every flag of %s takes %s', async (unit, text, value) => {
  // The drag area of a rider is no area of ground.
  const flags = flagsOf(await createProgram()).filter(({ where }) => where.endsWith(unit) && !where.includes('drag'));
  expect(flags.length).toBeGreaterThan(3);
  expect(flags.filter(({ option }) => option.parseArg(text) !== value).map(({ where }) => where)).toEqual([]);
});

test.each([
  ['streams dem.tif -o out.kml', "unknown option '-o'. Usage: terrain streams [options] <in> <out>"],
  ['store list', "argument 'db'. Usage: terrain store list [options] <db>"],
  ['hike dem.tif --from 35N 138E', 'spaces in quotes. Usage: terrain hike [options] <dem> -o <route>'],
  ['generate out.raw --engine unity --engine-size 1', 'terrain: --engine-size must be'],
  ['generate out.tif --size 1', 'terrain: --size must be'],
])('`terrain %s` says how to mend it', async (words, advice) => {
  expect(await terrain(words)).toMatchObject({ code: 2, stderr: expect.stringContaining(advice) });
});

test("an error names flags, but leaves the user's own words", async () => {
  const path = scratchFolder();
  expect((await terrain('mesh --max-error -1', [BUNDLED_DEM, path('a.glb')])).stderr).toContain('--max-error must be');
  expect((await terrain('mesh maxError.tif', [path('a.glb')])).stderr).toContain('"maxError.tif"');
});

test('plain degrees on a projected map are told how to be written, and a watershed tells its area', async () => {
  const path = scratchFolder();
  const [east, north] = createTransform(WGS84, utm(11)).forward([-118.2, 34.3]);
  // A valley that falls south along the column east of the point.
  const data = (column, row) => 5 * Math.abs(column - 11) - row;
  await writeGridFile(
    path('in.tif'),
    createGrid({ width: 24, height: 24, cellSize: 10, crs: utm(11), northWest: [east - 105, north + 205], data }),
  );
  const watershed = (...flags) => terrain('watershed --overwrite --outlet', [...flags, path('in.tif'), path('a.tif')]);
  for (const point of ['-118.2,34.3', '34.3,-118.2'])
    expect(await watershed(point)).toMatchObject({ code: 1, stderr: expect.stringContaining('write "34.3N 118.2W"') });
  expect(await watershed('34.3N 118.2W')).toMatchObject({
    stdout: expect.stringMatching(/Area +1,000 m²/),
    stderr: expect.stringContaining('--snap-distance'),
  });
  expect(await watershed('34.3N 118.2W', '--snap-distance', '12')).toMatchObject({ code: 0, stderr: '' });
});

test('an operation takes a word as its seed, and the encoding of its function', async () => {
  const path = scratchFolder();
  const dem = gridOf([
    [9, 8, 7],
    [6, 5, 4],
    [3, 2, 1],
  ]);
  await writeGridFile(path('in.tif'), dem);
  await terrain('subdivide --noise 2 --seed fjord', [path('in.tif'), path('a.tif')]);
  await terrain('flow-directions --encoding esri', [path('in.tif'), path('b.tif')]);
  expect((await readGridFile(path('a.tif'))).data).toEqual(subdivide(dem, { noise: 2, seed: 'fjord' }).data);
  expect([...(await readGridFile(path('b.tif'))).data]).toEqual([...flowDirections(dem, { encoding: 'esri' }).data]);
});
