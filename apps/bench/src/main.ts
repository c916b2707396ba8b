import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { type Case, CASES } from './cases.js';
import { startGdal } from './gdal-peer.js';
import { benchGrids } from './grids.js';
import { measure, type Measurement } from './measure.js';

const { values: flags, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: {
    size: { type: 'string', default: '4096' },
    rounds: { type: 'string', default: '7' },
    json: { type: 'boolean' },
  },
});
const [size, rounds] = [Number(flags.size), Number(flags.rounds)];
const cases = CASES.filter(({ name }) => filters.length === 0 || filters.some((filter) => name.includes(filter)));

const gdal = await startGdal();
const peer = gdal ? `GDAL ${gdal.version}` : "GDAL skipped: Python's osgeo module is not installed";
const machine = `${cpus()[0]?.model ?? 'Unknown processor'}, Node ${process.version}, ${peer}`;
const results: (Measurement & { grid: string; operation: string })[] = [];
const print = (line: string): void => {
  if (!flags.json)
    process.stdout.write(`${line}
`);
};

try {
  print(`${machine}\n${size} x ${size} Float32 cells, one thread, in memory, medians of ${rounds} rounds`);
  for (const { name, grid } of await benchGrids(size)) {
    await gdal?.load(grid);
    print(
      `\n${name}\n${row(['', 'GDAL', 'Terrain', 'ratio (target)', 'with out', 'ratio (target)', 'difference: mean, max'])}`,
    );
    for (const each of cases) {
      const result = await measure(each, grid, gdal, rounds);
      results.push({ grid: name, operation: each.name, ...result });
      print(row(describe(each, result)));
    }
  }
  if (flags.json) process.stdout.write(`${JSON.stringify({ machine, size, rounds, results })}\n`);
} finally {
  gdal?.close();
}

function describe(
  { name, targets, unit }: Case,
  { fresh, out, peer: theirs, meanDifference, maxDifference }: Measurement,
): string[] {
  const time = (seconds?: number): string => (seconds === undefined ? '-' : `${(1000 * seconds).toFixed(1)} ms`);
  const ratio = (ours: number, target: number): string =>
    theirs === undefined ? '-' : `${(theirs / ours).toFixed(1)}x (${target})${theirs / ours < target ? ' MISS' : ''}`;
  const gaps =
    theirs === undefined ? '-' : `${meanDifference?.toPrecision(2)}, ${maxDifference?.toPrecision(2)}${unit}`;
  return [name, time(theirs), time(fresh), ratio(fresh, targets.fresh), time(out), ratio(out, targets.out), gaps];
}

function row(cells: readonly string[]): string {
  return cells
    .map((cell, index) => cell.padEnd(index === 3 || index === 5 ? 17 : 11))
    .join('')
    .trimEnd();
}
