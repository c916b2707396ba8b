import { execFileSync, spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { utm } from '@terrain/georef';
import { readGridFile, writeGridFile } from '@terrain/io/node';
import { benchGrids } from '../grids.js';
import { compare } from '../measure.js';
import { race, secondsUntil } from '../race.js';
import { inScratchFolder } from '../scratch.js';
import type { Row, Study } from './study.js';

const TERRAIN = fileURLToPath(new URL('../../../cli/bin/terrain.js', import.meta.url));
const GDAL_DEFLATE = ['TILED=YES', 'COMPRESS=DEFLATE', 'PREDICTOR=3', 'ZLEVEL=1'].flatMap((option) => ['-co', option]);

const node = (...words: string[]): unknown => execFileSync(process.execPath, words);

/** Whole processes, from start to exit. The input has the same compression as the outputs. */
export const commandStudy: Study = {
  name: 'command',
  run: ({ size = 4096 }) =>
    inScratchFolder(async (folder) => {
      const [input, ours, theirs] = [join(folder, 'dem.tif'), join(folder, 'ours.tif'), join(folder, 'theirs.tif')];
      const hasGdal = !spawnSync('gdaldem', ['--version']).error;
      const startUp = await race({
        ours: () => node(TERRAIN, '--version'),
        peer: 'a bare node',
        theirs: () => secondsUntil(() => node('-e', '0')),
        rounds: 21,
      });
      const rows: Row[] = [{ grid: '', job: 'terrain --version', ...startUp, target: 0.5 }];
      for (const { name, grid } of await benchGrids(size)) {
        for (const compression of ['none', 'deflate'] as const) {
          await writeGridFile(input, { ...grid, crs: utm(11) }, { overwrite: true, compression });
          const gdaldem = (): unknown =>
            execFileSync('gdaldem', ['slope', '-q', input, theirs, ...(compression === 'none' ? [] : GDAL_DEFLATE)]);
          const times = await race({
            prepare: () => [ours, theirs].forEach((path) => rmSync(path, { force: true })),
            ours: () => node(TERRAIN, 'slope', input, ours, '--compression', compression),
            peer: 'gdaldem',
            theirs: hasGdal ? () => secondsUntil(gdaldem) : undefined,
            rounds: 7,
          });
          const gaps = hasGdal ? compare({}, await readGridFile(ours), (await readGridFile(theirs)).data) : {};
          const difference = gaps.maxDifference?.toPrecision(2) ?? '';
          rows.push({ grid: name, job: `terrain slope, ${compression}`, ...times, target: 1.2, 'max, °': difference });
        }
      }
      return rows;
    }),
};
