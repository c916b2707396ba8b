import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BUNDLED_DEM, largestGap, need, run } from '@terrain/fixtures';
import { utm, warp } from '@terrain/georef';
import { cellToMap, crop, heightRange, mapGrid } from '@terrain/grid';
import { readGridFile, writeGridFile } from '@terrain/io/node';
import { expect, test } from 'vitest';
import { exampleFolder } from '../../test/example-folder.js';
import { ROOT } from '../workspace.js';

const CELL_SIZE = 90;
const inner = (grid, margin) =>
  crop(grid, { column: margin, row: margin, width: grid.width - 2 * margin, height: grid.height - 2 * margin });
const dem = inner(warp(await readGridFile(BUNDLED_DEM), { crs: utm(16), cellSize: CELL_SIZE }), 130);
const [x, y] = cellToMap(dem, 40, 40);

const ROWS = Array.from(
  readFileSync(join(ROOT, 'docs/from-gdal-or-grass.md'), 'utf8')
    .replaceAll(/\b[XY]\b/g, (name) => (name === 'X' ? x : y))
    .matchAll(/^\| `(.*?)` +\| `terrain (.*?)` +\|(.*)\|$/gm),
  ([, theirs, ours, result]) => ({ theirs, ours, result: result.trim() }),
);

/** What a row claims, as a function from our cell to theirs. */
const CLAIMS = [
  [/^Same/, (value) => value],
  [/9\/8 of ours/, (value) => (9 / 8) * value],
  [/1 \+ 254 times/, (value) => 1 + 254 * value],
  [/larger by the cell size/, (value) => value / CELL_SIZE],
];
const claimOf = ({ result }) => CLAIMS.find(([words]) => words.test(result))?.[1];

test('each command of the tables for GDAL and GRASS runs, and agrees where it says so', async (context) => {
  need(context, 'gdal', 'grass');
  const { terrain } = await exampleFolder('');
  await writeGridFile('dem.tif', dem);
  await writeGridFile(
    'mask.tif',
    mapGrid(dem, (height) => Number(height > 600)),
  );
  await writeGridFile(
    'friction.tif',
    mapGrid(dem, (height) => height / 100),
  );

  const script = ROWS.map((row, index) => {
    if (row.theirs.startsWith('gdal')) return row.theirs.replace(' out.', ` theirs-${index}.`);
    const save = `r.out.gdal -c -f out output=theirs-${index}.tif type=Float32`;
    return claimOf(row) ? `${row.theirs}\n${save}` : row.theirs;
  });
  const start = 'r.in.gdal dem.tif output=dem; r.in.gdal friction.tif output=friction; r.mapcalc expression="zero=0.0"';
  const quiet = 'set -e; export GRASS_OVERWRITE=1 GRASS_VERBOSE=0';
  run('grass', '--tmp-location', 'dem.tif', '--exec', 'bash', '-c', [quiet, start, ...script].join('\n'));

  for (const [index, row] of ROWS.entries()) {
    const { code, stderr } = await terrain(row.ours.replace(' out.', ` ours-${index}.`));
    expect(code, `${row.ours}\n${stderr}`).toBe(0);
    const claim = claimOf(row);
    if (!claim) continue;
    const [ours, theirs] = await Promise.all(['ours', 'theirs'].map((who) => readGridFile(`${who}-${index}.tif`)));
    const { min, max } = heightRange(theirs);
    const gap = largestGap(inner(mapGrid(ours, claim), 1).data, inner(theirs, 1).data);
    // A byte is rounded by up to a half.
    expect.soft(gap, row.theirs).toBeLessThan(row.theirs.includes('hillshade') ? 0.51 : (max - min) / 1000);
  }
  expect([ROWS.length, ROWS.filter(claimOf).length]).toEqual([26, 14]);
});
