import { writeWholeFile } from '@terrain/io/node';
import type { Operation, OptionSpec, OptionValues } from '@terrain/pipeline';
import { type Command, Option } from 'commander';
import { addInputFlags, type InputFlags } from '../files/input-flags.js';
import { readInput } from '../files/open-input.js';
import { addOutputFlags, type OutputFlags, RASTER_OUTPUT } from '../files/output-flags.js';
import { checkOutput, extensionOf, writeOutput } from '../files/write-output.js';
import { parseNumber } from '../terminal/arguments.js';
import { kebabCase } from '../terminal/messages.js';
import { progressBar } from '../terminal/progress.js';

/** Makes a command of a row of the operation table. */
export function addOperation(program: Command, operation: Operation): void {
  const command = program
    .command(operation.name)
    .description(operation.summary)
    .argument('<in>', 'a GeoTIFF or a store')
    .argument('<out>', `${RASTER_OUTPUT} (a coloured map)`);
  for (const [name, spec] of Object.entries(operation.options)) command.addOption(flagFor(name, spec));
  addOutputFlags(addInputFlags(command)).action(
    (input: string, output: string, flags: InputFlags & OutputFlags & OptionValues) =>
      run(operation, input, output, flags),
  );
}

function flagFor(name: string, spec: OptionSpec): Option {
  const summary = spec.summary.replace(/^./, (first) => first.toLowerCase());
  const flag = new Option(`--${kebabCase(name)} <${spec.kind === 'number' ? spec.unit : 'name'}>`, summary).default(
    spec.default,
  );
  return spec.kind === 'number' ? flag.argParser(parseNumber) : flag.choices(spec.choices);
}

async function run(
  operation: Operation,
  input: string,
  output: string,
  flags: InputFlags & OutputFlags & OptionValues,
): Promise<void> {
  const options = Object.fromEntries(Object.keys(operation.options).map((name) => [name, flags[name]]));
  const display = operation.display(options);
  await checkOutput(output, flags);
  const result = operation.run(await readInput(input, flags), options, progressBar(operation.name));
  if (extensionOf(output) !== '.png') return writeOutput(output, result, flags);
  const [{ colorize }, { writeImage }] = await Promise.all([import('@terrain/render'), import('@terrain/io')]);
  await writeWholeFile(output, writeImage(colorize(result, display)), flags);
}
