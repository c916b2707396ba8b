import { streamNetwork, type StreamOptions } from '@terrain/hydro';
import { checkOption } from '@terrain/pipeline/internal';
import { type Command, Option } from 'commander';
import { addInputFlags, type InputFlags } from '../files/input-flags.js';
import { readInput } from '../files/open-input.js';
import { parseNumber } from '../terminal/arguments.js';
import { formatNumber } from '../terminal/format.js';
import { onWarning, printJson, printTable } from '../terminal/messages.js';
import { progressBar } from '../terminal/progress.js';
import { addLineFlags, checkLineOutput, LINE_OUTPUT, type LineFlags, writeLines } from '../vector/write-lines.js';

type StreamsFlags = InputFlags & LineFlags & Pick<StreamOptions, 'minArea' | 'pits'>;

export function addStreams(program: Command): void {
  const command = program
    .command('streams')
    .description('Trace the streams of a DEM, as lines with their Strahler order')
    .argument('<in>', 'a raster file or a store; it needs no filling')
    .argument('<out>', LINE_OUTPUT)
    .option('--min-area <square-metres>', 'the area that makes a stream (default: that of 1000 cells)', parseNumber)
    .addOption(
      new Option('--pits <name>', 'whether water goes on out of depressions, or ends in them')
        .choices(['drain', 'keep'])
        .default('drain'),
    );
  addInputFlags(addLineFlags(command)).action(run);
}

async function run(input: string, output: string, flags: StreamsFlags): Promise<void> {
  const { minArea, pits } = flags;
  if (minArea !== undefined) checkOption('--min-area', { kind: 'number', summary: '', unit: '', min: 0 }, minArea);
  await checkLineOutput(output, flags);
  const dem = await readInput(input, flags);
  const { features } = streamNetwork(dem, { minArea, pits, ...progressBar('streams') });
  await writeLines(output, features, dem.crs, flags);

  const lineCount = features.length;
  const length = features.reduce((sum, { properties }) => sum + properties.length, 0);
  const maxOrder = features.reduce((most, { properties }) => Math.max(most, properties.order), 0);
  if (lineCount === 0) {
    onWarning({ code: 'SUSPECT_DATA', message: 'No cell drains enough ground to be a stream. Lower --min-area.' });
  }
  if (flags.json) printJson({ lineCount, length, maxOrder });
  else {
    printTable([
      ['Lines', formatNumber(lineCount)],
      ['Length', `${formatNumber(length / 1000, 2)} km`],
      ['Highest order', String(maxOrder)],
    ]);
  }
}
