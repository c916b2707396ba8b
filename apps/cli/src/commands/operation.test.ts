import { readFileSync } from 'node:fs';
import { BUNDLED_DEM, largestGap, scratchFolder } from '@terrain/fixtures';
import { readGridFile } from '@terrain/io/node';
import { findOperation } from '@terrain/pipeline';
import { Command } from 'commander';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { addOperation } from './operation.js';

async function terrain(operation, ...args) {
  const program = new Command().exitOverride().configureOutput({ writeErr() {} });
  addOperation(program, operation);
  await program.parseAsync([operation.name, ...args], { from: 'user' });
}

test('every kind of option arrives as its value', async () => {
  let received;
  const probe = {
    name: 'probe',
    summary: 'Probe',
    result: 'terrain',
    options: {
      observer: { kind: 'point', summary: 'A', required: true },
      crs: { kind: 'crs', summary: 'B' },
      radii: { kind: 'numbers', summary: 'C', unit: 'metres', example: [1] },
      mask: { kind: 'grid', summary: 'D' },
      offset: { kind: 'grid-or-number', summary: 'E' },
      withCurvature: { kind: 'boolean', summary: 'F', default: true },
      inOrder: { kind: 'boolean', summary: 'G', default: false },
      reach: { kind: 'number', summary: 'H', unit: 'metres', min: 0 },
      maxGrade: { kind: 'number', summary: 'I', unit: 'grade' },
    },
    margin: () => 0,
    run: (grid, options) => ((received = options), grid),
  };
  const out = scratchFolder()('out.tif');
  const flags = ['--observer', '36.6N 84.3W', '--crs', 'EPSG:32616', '--radii', '-1, 2.5', '--mask', BUNDLED_DEM];
  await terrain(
    probe,
    BUNDLED_DEM,
    out,
    ...flags,
    '--offset',
    '-3',
    '--no-with-curvature',
    '--in-order',
    '--max-grade',
    '30%',
  );
  expect(largestGap(received.observer, [-84.3, 36.6])).toBeLessThan(1e-9);
  expect(received).toMatchObject({
    crs: { epsg: 32616 },
    radii: [-1, 2.5],
    maxGrade: 0.3,
    mask: { width: 403 },
    offset: -3,
    withCurvature: false,
    inOrder: true,
    reach: undefined,
  });
  await expect(terrain(probe, BUNDLED_DEM, out)).rejects.toThrow(/required option '--observer/);
  await expect(terrain(probe, 'absent.tif', out, ...flags, '--reach', '-4')).rejects.toThrow(/--reach must .* -4/);
});

test('a second raster is read within the same bounds', async () => {
  const out = scratchFolder()('out.tif');
  await terrain(
    findOperation('subtract'),
    BUNDLED_DEM,
    out,
    '--other',
    BUNDLED_DEM,
    '--bounds',
    '-84.3,36.5,-84.2,36.6',
  );
  expect(new Set((await readGridFile(out)).data)).toEqual(new Set([0]));
});

test('in a PNG, terrain is 16-bit heights and an analysis is in colour', async () => {
  const path = scratchFolder();
  await terrain(findOperation('blur'), BUNDLED_DEM, path('blur.png'));
  await terrain(findOperation('distance-field'), BUNDLED_DEM, path('far.png'), '--threshold', '900');
  expect(PNG.sync.read(readFileSync(path('blur.png')))).toMatchObject({ depth: 16, color: false });
  expect(PNG.sync.read(readFileSync(path('far.png')))).toMatchObject({ depth: 8, color: true });
});
