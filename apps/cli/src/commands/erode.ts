import type { ErodedGrid } from '@terrain/erosion';
import { findOperation, type OptionSpec } from '@terrain/pipeline';
import { type Command, Option } from 'commander';
import { addInputFlags } from '../files/input-flags.js';
import { readInput } from '../files/open-input.js';
import { addOutputFlags, type OutputFlags, RASTER_OUTPUT } from '../files/output-flags.js';
import { checkOutput, writeOutput } from '../files/write-output.js';
import {
  addOptionFlags,
  checkFlags,
  type OperationFlags,
  optionsFrom,
  readGridOptions,
} from '../operation/option-flags.js';
import { formatNumber } from '../terminal/format.js';
import { kebabCase, printJson, printTable } from '../terminal/messages.js';
import { progressBar } from '../terminal/progress.js';

const MODELS = {
  'multi-scale': findOperation('multi-scale-erosion'),
  'stream-power': findOperation('stream-power-erosion'),
  hydraulic: findOperation('hydraulic-erosion'),
  rain: findOperation('rain-erosion'),
  thermal: findOperation('thermal-erosion'),
  'smooth-breach': findOperation('smooth-breach'),
};

type ErodeFlags = OperationFlags & OutputFlags & { readonly model: keyof typeof MODELS; readonly json?: boolean };

export function addErode(program: Command): void {
  const command = program
    .command('erode')
    .description('Wear terrain by water and gravity, and report where the ground went')
    .argument('<in>', 'a raster file or a store')
    .argument('<out>', `${RASTER_OUTPUT} (16-bit heights)`)
    .addOption(new Option('--model <name>', 'how it wears').choices(Object.keys(MODELS)).default('multi-scale'));
  const options = optionsOfAll();
  addOptionFlags(command, { ...MODELS['multi-scale'], options });
  command.option('--json', 'print the balance as one object, in cubic metres');
  command.addHelpText(
    'after',
    '\nEach model is also an operation, whose help has its defaults: terrain rain-erosion --help',
  );
  addOutputFlags(addInputFlags(command)).action((input: string, output: string, flags: ErodeFlags) => {
    // Scripts pass a seed whatever the model.
    const stray = Object.keys(options).find(
      (name) => name !== 'seed' && name in flags && !(name in MODELS[flags.model].options),
    );
    if (stray)
      command.error(
        `error: --${kebabCase(stray)} is for --model ${modelsWith(stray).join(' or ')}, not ${flags.model}`,
      );
    return erode(input, output, flags);
  });
}

function modelsWith(option: string): string[] {
  return Object.entries(MODELS).flatMap(([model, { options }]) => (option in options ? [model] : []));
}

/** Every model's options, without their defaults, which differ. */
function optionsOfAll(): Record<string, OptionSpec> {
  const all = Object.values(MODELS).flatMap(({ options }) => Object.entries(options));
  return Object.fromEntries(
    all.map(([name, spec]) => {
      const models = modelsWith(name);
      const summary =
        models.length < Object.keys(MODELS).length ? `${spec.summary} [${models.join(', ')}]` : spec.summary;
      return [name, { ...spec, summary, default: undefined } as OptionSpec];
    }),
  );
}

async function erode(input: string, output: string, flags: ErodeFlags): Promise<void> {
  const operation = MODELS[flags.model];
  checkFlags(operation, flags);
  await checkOutput(output, flags);
  const dem = await readInput(input, flags);
  const { balance, ...result } = operation.run(
    dem,
    await readGridOptions(await optionsFrom(operation, flags, dem), flags),
    progressBar('erode'),
  ) as ErodedGrid;
  await writeOutput(output, result, flags);
  if (flags.json) {
    printJson(balance);
    return;
  }
  const { eroded, deposited, exported, removed, uplifted } = balance;
  const volumes = Object.entries({
    Eroded: eroded,
    Deposited: deposited,
    Exported: exported,
    Removed: removed,
    Uplifted: uplifted,
  });
  const shown = volumes.filter(([name, volume]) => name === 'Eroded' || Math.abs(volume) > 1e-9 * eroded);
  printTable(shown.map(([name, volume]) => [name, `${formatNumber(volume, eroded < 1000 ? 2 : 0)} m³`]));
}
