import { histogram, type Histogram, summarize, type Summary } from '@terrain/stats';
import { type Command, InvalidArgumentError } from 'commander';
import { addInputFlags, type InputFlags } from '../files/input-flags.js';
import { readInput } from '../files/open-input.js';
import { formatNumber } from '../terminal/format.js';
import { printJson, printTable } from '../terminal/messages.js';

interface StatsFlags extends InputFlags {
  readonly bins?: number;
  readonly json?: boolean;
}

const MOST_BINS = 1000;
const BAR_WIDTH = 40;

export function addStats(program: Command): void {
  const command = program
    .command('stats')
    .description("Summarize a raster's values, with a histogram")
    .argument('<in>', 'a raster or a store; a path or a URL')
    .option(
      '--bins <count>',
      'equal bins from the lowest value to the highest; by default up to 20, with round edges',
      parseBins,
    )
    .option('--json', 'print one JSON object');
  addInputFlags(command).action(async (path: string, flags: StatsFlags) => {
    const grid = await readInput(path, flags);
    const summary = summarize(grid);
    const spread = summary.max - summary.min;
    const bins = histogram(grid, flags.bins === undefined && spread > 0 ? roundBins(summary) : { bins: flags.bins });
    if (flags.json) {
      printJson({ ...summary, histogram: bins });
      return;
    }
    // Enough decimals to tell a thousandth of the range, so that curvature is not all zeros.
    const decimals = spread > 0 ? Math.min(20, Math.max(2, 3 - Math.floor(Math.log10(spread)))) : 6;
    const format = (value: number): string => formatNumber(value, decimals);
    printTable(describe(summary, format));
    if (summary.validCount > 0) process.stdout.write(`\n${bars(bins, summary.validCount, format).join('\n')}\n`);
  });
}

function parseBins(text: string): number {
  const bins = Number(text);
  if (Number.isInteger(bins) && bins >= 1 && bins <= MOST_BINS) return bins;
  throw new InvalidArgumentError(`It must be a whole number from 1 to ${MOST_BINS}.`);
}

/** The narrowest bins of 1, 2 or 5 times a power of ten, of which 20 hold every value short of the last edge. */
function roundBins({ min, max }: Summary): { min: number; max: number; bins: number } {
  for (let power = Math.floor(Math.log10((max - min) / 20)); ; power++) {
    for (const digit of [1, 2, 5]) {
      // Parsing gives the nearest number to the decimal, which multiplying does not.
      const edge = (index: number): number => Number(`${index * digit}e${power}`);
      const [first, last] = [Math.floor(min / edge(1)), Math.floor(max / edge(1)) + 1];
      if (last - first <= 20)
        return { min: Math.min(min, edge(first)), max: Math.max(max, edge(last)), bins: last - first };
    }
  }
}

function describe(summary: Summary, format: (value: number) => string): string[][] {
  const { validCount, voidCount, voidShare, min, max, mean, median, deviation } = summary;
  const counts = [
    ['Valid', `${formatNumber(validCount)} cells`],
    ['Voids', `${formatNumber(voidCount)} cells, ${formatNumber(100 * voidShare, 2)}%`],
  ];
  if (validCount === 0) return counts;
  return [
    ...counts,
    ['Range', `${format(min)} to ${format(max)}`],
    ['Mean', format(mean)],
    ['Median', format(median)],
    ['Deviation', format(deviation)],
  ];
}

function bars({ edges, counts }: Histogram, total: number, format: (value: number) => string): string[] {
  const most = Math.max(...counts);
  const labelWidth = Math.max(...edges.map((edge) => format(edge).length));
  const labels = edges.map((edge) => format(edge).padStart(labelWidth));
  return counts.map((count, bin) => {
    const bar = '█'.repeat(Math.round((BAR_WIDTH * count) / most)) || (count > 0 ? '▏' : '');
    return [
      labels.slice(bin, bin + 2).join(' to '),
      bar.padEnd(BAR_WIDTH),
      formatNumber(count).padStart(formatNumber(most).length),
      `${((100 * count) / total).toFixed(1).padStart(5)}%`,
    ].join('  ');
  });
}
