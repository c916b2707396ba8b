import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createGrid, type Grid, type GridSource, gridSource } from '@terrain/grid';
import { writeGridFile } from '@terrain/io/node';
import { fold, realDem } from '../grids.js';
import { median } from '../measure.js';
import { inScratchFolder } from '../scratch.js';
import type { Row, Study } from './study.js';

const BIN = fileURLToPath(new URL('../../../cli/bin/terrain.js', import.meta.url));
const REPORTER = new URL('../report-usage.js', import.meta.url).href;
const OPERATIONS = ['slope', 'fill-depressions', 'flow-accumulation'];
const HEAVY = ['sky-view --radius 200 --directions 64', 'peakedness --radius 600'];
const SMALLEST = 4096;

/** The real command in a process of its own, from one compressed GeoTIFF to another. `--size` is the largest side. */
export const scalingStudy: Study = {
  name: 'scaling',
  onlyByName: true,
  run: ({ size: largest = 32768 }) =>
    inScratchFolder(async (folder) => {
      const rows: Row[] = [];
      for (let size = Math.min(SMALLEST, largest); size <= largest; size *= 2) {
        const run = await commandOn(size, folder);
        for (const job of OPERATIONS) {
          const { seconds, cpuSeconds, bytes } = run(job, 2);
          rows.push({
            job,
            size,
            seconds: seconds.toFixed(1),
            'ns per cell': Math.round((1e9 * seconds) / size ** 2),
            'CPU ns per cell': Math.round((1e9 * cpuSeconds) / size ** 2),
            'peak MB (target 1000)': Math.round(bytes / 1e6),
          });
          process.stderr.write(`${JSON.stringify(rows.at(-1))}\n`);
        }
      }
      return rows;
    }),
};

/** One thread and two, in turn. The grid is large so that the second that it takes to start does not decide the ratio. */
export const threadStudy: Study = {
  name: 'threads',
  onlyByName: true,
  run: ({ size = 12288 }) =>
    inScratchFolder(async (folder) => {
      const run = await commandOn(size, folder);
      return HEAVY.map((job) => {
        const rounds = Array.from({ length: 3 }, () => ({ one: run(job, 1), two: run(job, 2) }));
        const ratios = rounds.map(({ one, two }) => one.seconds / two.seconds);
        return {
          job,
          'one, s': median(rounds.map(({ one }) => one.seconds)).toFixed(1),
          'two, s': median(rounds.map(({ two }) => two.seconds)).toFixed(1),
          'cores busy': median(rounds.map(({ two }) => two.cpuSeconds / two.seconds)).toFixed(2),
          'ratio (target 1.7)': median(ratios).toFixed(2),
          'each round': ratios.map((ratio) => ratio.toFixed(2)).join(' '),
        };
      });
    }),
};

interface Usage {
  readonly seconds: number;
  readonly cpuSeconds: number;
  readonly bytes: number;
}

/** Writes a DEM with that side, and gives a way to run jobs on it. */
async function commandOn(size: number, folder: string): Promise<(job: string, threads: number) => Usage> {
  const [input, output] = [join(folder, 'dem.tif'), join(folder, 'out.tif')];
  const { width, height, data } = await realDem('dem/bigtujunga_utm_30m.tif');
  await writeGridFile(input, mirrored(createGrid({ width, height, data, cellSize: 30 }), size), { overwrite: true });
  return (job, threads) => {
    const usage = terrain([...job.split(' '), input, output, '--threads', String(threads)]);
    rmSync(output);
    return usage;
  };
}

function terrain(words: readonly string[]): Usage {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', REPORTER, BIN, ...words], {
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`terrain ${words.join(' ')} failed: ${stderr}`);
  return {
    seconds: (performance.now() - start) / 1000,
    ...(JSON.parse(stdout) as { cpuSeconds: number; bytes: number }),
  };
}

/** Real ground, reflected to any size. Its valleys meet their reflections, so it is full of great lakes. */
function mirrored(dem: Grid, size: number): GridSource {
  const columns = Int32Array.from({ length: size }, (_, column) => fold(column, dem.width));
  return {
    ...gridSource(dem),
    width: size,
    height: size,
    read({ column, row, width, height } = { column: 0, row: 0, width: size, height: size }) {
      const data = new Float32Array(width * height);
      for (let line = 0, at = 0; line < height; line++) {
        const first = fold(row + line, dem.height) * dem.width;
        for (let across = column; across < column + width; across++)
          data[at++] = dem.data[first + (columns[across] ?? 0)] ?? NaN;
      }
      return Promise.resolve({ ...dem, width, height, data });
    },
  };
}
