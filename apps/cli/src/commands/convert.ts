import type { Command } from 'commander';
import { addInputFlags, type InputFlags } from '../files/input-flags.js';
import { withInput } from '../files/open-input.js';
import { addOutputFlags, type OutputFlags, RASTER_OUTPUT } from '../files/output-flags.js';
import { checkOutput, writeOutput } from '../files/write-output.js';

export function addConvert(program: Command): void {
  const command = program
    .command('convert')
    .description('Write a raster in another format')
    .argument('<in>', 'a GeoTIFF or a store')
    .argument('<out>', `${RASTER_OUTPUT} (16-bit heights)`);
  addOutputFlags(addInputFlags(command)).action(convert);
}

export async function convert(input: string, output: string, flags: InputFlags & OutputFlags): Promise<void> {
  await checkOutput(output, flags);
  await withInput(input, flags, 'stored', (source) => writeOutput(output, source, flags));
}
