import { generateTerrain, type GenerateTerrainOptions, LANDSCAPES } from '@terrain/pipeline';
import { type Command, Option } from 'commander';
import { addEngineFlags, checkEngineOutput, type EngineFlags, writeForEngine } from '../files/engine-output.js';
import { addOutputFlags, RASTER_OUTPUT } from '../files/output-flags.js';
import { checkOutput, writeOutput } from '../files/write-output.js';
import { parseLength, parseNumber, parseNumberOrText } from '../terminal/arguments.js';
import { progressBar } from '../terminal/progress.js';

const EXAMPLES = `
Examples:
  terrain generate island.tif --seed 7
  terrain generate alps.tif --landscape mountains --size 1025 --extent 20km --relief 2800
  terrain generate island.png --size 1009 --engine unreal
  terrain generate island.r16 --engine godot`;

export function addGenerate(program: Command): void {
  const command = program
    .command('generate')
    .description('Make an eroded island, mountains or hills from a seed')
    .argument('<out>', `${RASTER_OUTPUT} (16-bit heights)`)
    .addOption(new Option('--landscape <kind>', 'what to make').choices(LANDSCAPES).default('island'))
    .option('--size <cells>', 'along each side; more show the same land in more detail (default: 513)', parseNumber)
    .option('--seed <seed>', 'a number or a word (default: 0)', parseNumberOrText)
    .option('--extent <metres>', 'the length of a side (default: 8192)', parseLength)
    .option('--relief <metres>', 'the height of the summit (default: in proportion to the extent)', parseLength)
    .option('--erosion <strength>', 'how deeply rivers cut; 0 for plain noise (default: 1)', parseNumber)
    .addHelpText('after', EXAMPLES);
  addEngineFlags(addOutputFlags(command)).action(generate);
}

async function generate(output: string, flags: GenerateTerrainOptions & EngineFlags): Promise<void> {
  await checkEngineOutput(output, flags);
  if (!flags.engine) await checkOutput(output, flags);
  const terrain = generateTerrain({ ...flags, ...progressBar('generate') });
  await (flags.engine ? writeForEngine(output, terrain, flags.engine, flags) : writeOutput(output, terrain, flags));
}
