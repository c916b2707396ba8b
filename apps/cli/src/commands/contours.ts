import { type ContourOptions, contours } from '@terrain/render';
import { type Command, Option } from 'commander';
import { addInputFlags, type InputFlags } from '../files/input-flags.js';
import { readInput } from '../files/open-input.js';
import { parseMetres, parseNumbers } from '../terminal/arguments.js';
import { formatNumber } from '../terminal/format.js';
import { onWarning, printJson, printTable } from '../terminal/messages.js';
import { progressBar } from '../terminal/progress.js';
import { addLineFlags, checkLineOutput, LINE_OUTPUT, type LineFlags, writeLines } from '../vector/write-lines.js';

type ContoursFlags = InputFlags & LineFlags & Pick<ContourOptions, 'interval' | 'offset' | 'levels'>;

export function addContours(program: Command): void {
  const command = program
    .command('contours')
    .description('Trace lines of equal height')
    .argument('<in>', 'a raster file or a store')
    .argument('<out>', LINE_OUTPUT)
    .option('--interval <metres>', 'between levels (default: a round number that gives up to about 20)', parseMetres)
    .option('--offset <metres>', 'a height that the levels count from (default: 0)', parseMetres)
    .addOption(
      new Option('--levels <metres,...>', 'just these heights')
        .argParser(parseNumbers)
        .conflicts(['interval', 'offset']),
    );
  addInputFlags(addLineFlags(command)).action(run);
}

async function run(input: string, output: string, flags: ContoursFlags): Promise<void> {
  await checkLineOutput(output, flags);
  const dem = await readInput(input, flags);
  const { interval, offset, levels } = flags;
  const lines = contours(dem, { interval, offset, levels, ...progressBar('contours') });
  const features = lines.map((line) => ({ geometry: line, properties: { elevation: line.elevation } }));
  await writeLines(output, features, dem.crs, flags);
  if (lines.length === 0) onWarning({ code: 'SUSPECT_DATA', message: 'The ground crosses none of the levels.' });
  const [lineCount, levelCount] = [lines.length, new Set(lines.map(({ elevation }) => elevation)).size];
  if (flags.json) printJson({ lineCount, levelCount });
  else
    printTable([
      ['Lines', formatNumber(lineCount)],
      ['Levels', formatNumber(levelCount)],
    ]);
}
