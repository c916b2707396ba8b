import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createGrid, type Grid, type GridSource, gridSource } from '@terrain/grid';
import { writeGridFile } from '@terrain/io/node';
import { realDem } from '../grids.js';
import type { Row, Study } from './study.js';

const BIN = fileURLToPath(new URL('../../../cli/bin/terrain.js', import.meta.url));
const REPORTER = new URL('../report-usage.js', import.meta.url).href;
const OPERATIONS = ['slope', 'fill-depressions', 'flow-accumulation'];
const HEAVY = ['sky-view --radius 200 --directions 64', 'peakedness --radius 600'];
const SMALLEST = 4096;
/** The side at which threads are compared. */
const MIDDLING = 8192;

/** The real command in a process of its own, from one compressed GeoTIFF to another. `--size` is the largest side. */
export const scalingStudy: Study = {
  name: 'scaling',
  onlyByName: true,
  async run({ size: largest = 32768 }) {
    const folder = mkdtempSync(join(tmpdir(), 'terrain-bench-'));
    const [input, output] = [join(folder, 'dem.tif'), join(folder, 'out.tif')];
    const real = await realDem('dem/bigtujunga_utm_30m.tif');
    const dem = createGrid({ width: real.width, height: real.height, data: real.data, cellSize: 30 });
    const rows: Row[] = [];
    const time = (size: number, job: string, threads: number, oneThread?: number): number => {
      const { seconds, cpuSeconds, bytes } = terrain([...job.split(' '), input, output, '--threads', String(threads)]);
      rmSync(output);
      const row = {
        job,
        size,
        threads,
        seconds: seconds.toFixed(1),
        'ns per cell': Math.round((1e9 * seconds) / size ** 2),
        'CPU ns per cell': Math.round((1e9 * cpuSeconds) / size ** 2),
        'peak MB (target 1000)': Math.round(bytes / 1e6),
        ...(oneThread && { 'speed-up (target 1.7)': (oneThread / seconds).toFixed(2) }),
      };
      rows.push(row);
      process.stderr.write(`${JSON.stringify(row)}\n`);
      return seconds;
    };
    try {
      for (let size = Math.min(SMALLEST, largest); size <= largest; size *= 2) {
        await writeGridFile(input, mirrored(dem, size), { overwrite: true });
        if (size === Math.min(MIDDLING, largest)) for (const job of HEAVY) time(size, job, 2, time(size, job, 1));
        for (const job of OPERATIONS) time(size, job, 2);
      }
      return rows;
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
};

function terrain(words: readonly string[]): { seconds: number; cpuSeconds: number; bytes: number } {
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
  const fold = (index: number, count: number): number =>
    Math.min(index % (2 * count), 2 * count - 1 - (index % (2 * count)));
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
