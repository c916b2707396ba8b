import type { Command } from 'commander';
import { addInputFlags, type InputFlags } from '../files/input-flags.js';
import { withInput } from '../files/open-input.js';
import { addOutputFlags, type OutputFlags, RASTER_OUTPUT } from '../files/output-flags.js';
import { checkOutput, writeOutput } from '../files/write-output.js';

const EXAMPLES = `
Examples:
  terrain convert N42E001.hgt.zip andorra.tif
  terrain convert island.png island.tif --height-range 0,850 --input-cell-size 4
  terrain convert 6369.png hills.tif --input-format terrain-rgb --tile 14/2625/6369
  terrain convert dem.asc cloud.tif --output-format cog
  terrain convert dem.tif tile.png --output-format terrarium`;

export function addConvert(program: Command): void {
  const command = program
    .command('convert')
    .description('Write a raster in another format')
    .argument('<in>', 'a raster file, its web address, or a store')
    .argument('<out>', `${RASTER_OUTPUT} (16-bit heights)`)
    .addHelpText('after', EXAMPLES);
  addOutputFlags(addInputFlags(command)).action(convert);
}

export async function convert(input: string, output: string, flags: InputFlags & OutputFlags): Promise<void> {
  await checkOutput(output, flags);
  await withInput(input, flags, 'stored', (source) => writeOutput(output, source, flags));
}
