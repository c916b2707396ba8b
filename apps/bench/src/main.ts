import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import type { Case } from './cases/case.js';
import { CASES } from './cases/cases.js';
import { benchGrids } from './grids.js';
import { measure, type Measurement, weigh } from './measure.js';
import { startCommand } from './peers/command-peer.js';
import type { Peer, PeerName } from './peers/peer.js';
import { startPython } from './peers/python-peer.js';
import { inScratchFolder } from './scratch.js';
import { STUDIES } from './studies/studies.js';

const HEADINGS = [
  '',
  'peer',
  '',
  'Terrain',
  'ratio (target)',
  'with out',
  'ratio (target)',
  'copies',
  'bytes per cell (target)',
  'difference: mean, max',
];
const WIDTHS = [18, 14, 12, 11, 19, 11, 17, 8, 25];

const { values: flags, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: { size: { type: 'string' }, rounds: { type: 'string' }, json: { type: 'boolean' } },
});
const isChosen = ({ name, onlyByName }: { name: string; onlyByName?: true }): boolean =>
  (filters.length === 0 && !onlyByName) || filters.some((filter) => name.includes(filter));
const cases = CASES.filter(isChosen);
const sizeOf = ({ size }: Case): number => Number(flags.size ?? size ?? 4096);
const print = (line: string): void => {
  if (!flags.json) process.stdout.write(`${line}\n`);
};

const peers = new Map<PeerName, Peer | undefined>();
await inScratchFolder((folder) =>
  runAll(folder).finally(() => {
    for (const peer of peers.values()) peer?.close?.();
  }),
);

async function runAll(folder: string): Promise<void> {
  for (const name of new Set(cases.map(({ peer }) => peer)))
    peers.set(name, name === 'GRASS' || name === 'SAGA' ? startCommand(name, folder) : startPython(name, folder));
  const versions = [...peers].map(([name, peer]) => `${name} ${peer?.version ?? 'skipped: not installed'}`);
  const machine = [cpus()[0]?.model ?? 'Unknown processor', `Node ${process.version}`, ...versions].join(', ');
  print(`${machine}\nFloat32 cells, one thread, median times`);
  const results: object[] = [];
  for (const size of new Set(cases.map(sizeOf))) {
    for (const { name, grid } of await benchGrids(size)) {
      print(`\n${name}, ${size} x ${size}\n${row(HEADINGS)}`);
      const weights = new Map<Case['run'], number>();
      for (const each of cases.filter((one) => sizeOf(one) === size)) {
        const rounds = Number(flags.rounds ?? each.rounds ?? 7);
        const input = each.input?.(grid) ?? grid;
        const result = await measure(each, input, peers.get(each.peer), rounds);
        const bytesPerCell = weights.get(each.run) ?? weigh(each, input, folder);
        weights.set(each.run, bytesPerCell);
        results.push({ grid: name, size, rounds, operation: each.name, peerName: each.peer, ...result, bytesPerCell });
        print(row(describe(each, result, bytesPerCell)));
      }
    }
  }
  const studies: Record<string, object[]> = {};
  for (const study of STUDIES.filter(isChosen)) {
    const rows = await study.run({ size: flags.size === undefined ? undefined : Number(flags.size) });
    studies[study.name] = rows;
    print(`\n${study.name}\n${table(rows)}`);
  }
  if (flags.json) process.stdout.write(`${JSON.stringify({ machine, results, studies })}\n`);
}

function describe(
  { name, peer, targets, unit, isYardstick, bytesPerCell: mostBytes }: Case,
  { fresh, out, copy, peer: theirs, meanDifference, maxDifference }: Measurement,
  bytesPerCell: number,
): string[] {
  const time = (seconds?: number): string => (seconds === undefined ? '-' : `${(1000 * seconds).toFixed(1)} ms`);
  const ratio = (ours?: number, target?: number): string => {
    if (theirs === undefined || ours === undefined) return '-';
    const verdict =
      target === undefined
        ? ''
        : ` (${isYardstick ? Number((1 / target).toFixed(2)) : target})${theirs / ours < target ? ' MISS' : ''}`;
    return `${isYardstick ? `${(ours / theirs).toFixed(2)} G` : `${(theirs / ours).toFixed(1)}x`}${verdict}`;
  };
  const memory =
    bytesPerCell.toFixed(1) + (mostBytes ? ` (${mostBytes})${bytesPerCell > mostBytes ? ' MISS' : ''}` : '');
  const gaps =
    meanDifference === undefined ? '-' : `${meanDifference.toPrecision(2)}, ${maxDifference?.toPrecision(2)}${unit}`;
  return [
    name,
    peer,
    time(theirs),
    time(fresh),
    ratio(fresh, targets.fresh),
    time(out),
    ratio(out, targets.out),
    (fresh / copy).toFixed(1),
    memory,
    gaps,
  ];
}

function row(cells: readonly string[], widths: readonly number[] = WIDTHS): string {
  return cells
    .map((cell, index) => cell.padEnd(widths[index] ?? 0))
    .join('')
    .trimEnd();
}

function table(rows: readonly Record<string, string | number>[]): string {
  const headings = [...new Set(rows.flatMap(Object.keys))];
  const lines = [headings, ...rows.map((each) => headings.map((heading) => String(each[heading] ?? '')))];
  const widths = headings.map((_, column) => 2 + Math.max(...lines.map((line) => line[column]?.length ?? 0)));
  return lines.map((line) => row(line, widths)).join('\n');
}
