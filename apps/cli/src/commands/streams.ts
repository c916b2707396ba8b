import { cellSpacing, type GridGeometry } from '@terrain/grid';
import { checkNumber } from '@terrain/grid/internal';
import { streamNetwork, type StreamOptions } from '@terrain/hydro';
import { type Command, Option } from 'commander';
import { addInputFlags, type InputFlags } from '../files/input-flags.js';
import { readInput } from '../files/open-input.js';
import { parseArea } from '../terminal/arguments.js';
import { formatNumber } from '../terminal/format.js';
import { onWarning, printJson, printTable } from '../terminal/messages.js';
import { progressBar } from '../terminal/progress.js';
import { addLineFlags, checkLineOutput, LINE_OUTPUT, type LineFlags, writeLines } from '../vector/write-lines.js';

type StreamsFlags = InputFlags & LineFlags & Pick<StreamOptions, 'minArea' | 'pits'>;

const FEW_CELLS = 4;

export function addStreams(program: Command): void {
  const command = program
    .command('streams')
    .description('Trace the streams of a DEM, as lines with their Strahler order')
    .argument('<in>', 'a raster file or a store; it needs no filling')
    .argument('<out>', LINE_OUTPUT)
    .option(
      '--min-area <square-metres>',
      'the area that makes a stream, as 5000 or 1.5km2 (default: that of 1000 cells)',
      parseArea,
    )
    .addOption(
      new Option('--pits <name>', 'whether water goes on out of depressions, or ends in them')
        .choices(['drain', 'keep'])
        .default('drain'),
    );
  addInputFlags(addLineFlags(command)).action(run);
}

async function run(input: string, output: string, flags: StreamsFlags): Promise<void> {
  const { minArea, pits } = flags;
  if (minArea !== undefined) checkNumber('--min-area', minArea, { min: 0 });
  await checkLineOutput(output, flags);
  const dem = await readInput(input, flags);
  if (minArea) warnIfTiny(dem, minArea);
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

/** Other programs count this threshold in cells or in square kilometres. */
function warnIfTiny(dem: GridGeometry, minArea: number): void {
  const { x, y } = cellSpacing(dem);
  if (minArea >= FEW_CELLS * x * y) return;
  const message = `--min-area is in square metres, and a cell has ${formatNumber(x * y, 2)}, so most slopes count as streams. For square kilometres, write 1km2.`;
  onWarning({ code: 'SUSPECT_DATA', message });
}
