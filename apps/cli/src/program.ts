import { createRequire } from 'node:module';
import { Command } from 'commander';
import { oneLine } from './terminal/messages.js';

/** Each is loaded only when it is named, or for the help. */
const COMMANDS = new Map<string, () => Promise<(program: Command) => void>>([
  ['demo', async () => (await import('./commands/demo.js')).addDemo],
  ['info', async () => (await import('./commands/info.js')).addInfo],
  ['stats', async () => (await import('./commands/stats.js')).addStats],
  ['convert', async () => (await import('./commands/convert.js')).addConvert],
  ['render', async () => (await import('./commands/render.js')).addRender],
  ['contours', async () => (await import('./commands/contours.js')).addContours],
  ['mesh', async () => (await import('./commands/mesh.js')).addMesh],
  ['streams', async () => (await import('./commands/streams.js')).addStreams],
  ['hike', async () => (await import('./commands/hike.js')).addHike],
  ['strong', async () => (await import('./commands/strong.js')).addStrong],
  ['track', async () => (await import('./commands/track.js')).addTrack],
  ['generate', async () => (await import('./commands/generate.js')).addGenerate],
  ['erode', async () => (await import('./commands/erode.js')).addErode],
  ['store', async () => (await import('./commands/store.js')).addStore],
  ['studio', async () => (await import('./commands/studio.js')).addStudio],
  ['worker', async () => (await import('./commands/worker.js')).addWorker],
]);

/** Runs the words that follow `terrain`. */
export async function runProgram(words: readonly string[]): Promise<void> {
  await (await createProgram(words[0])).parseAsync(words, { from: 'user' });
}

/** The program with just the command that the first word names. If it names none, with all of them. */
export async function createProgram(firstWord = ''): Promise<Command> {
  const program = bareProgram();
  if (firstWord === '--version' || firstWord === '-V') return program;
  const load = COMMANDS.get(firstWord);
  if (load) {
    (await load())(program);
    return program;
  }
  const [{ loadOperation }, { addOperation }] = await Promise.all([
    import('@terrain/pipeline/internal'),
    import('./commands/operation.js'),
  ]);
  const named = await loadOperation(firstWord);
  if (!named) {
    program.commandsGroup('Commands:');
    for (const loadOne of COMMANDS.values()) (await loadOne())(program);
    program.helpCommand('help [command]', 'Describe a command');
    program.commandsGroup('Operations, from one raster to another:');
  }
  for (const operation of named ? [named] : (await import('@terrain/pipeline')).operations)
    addOperation(program, operation);
  return program;
}

function bareProgram(): Command {
  const { version } = createRequire(import.meta.url)('../package.json') as { version: string };
  return new Command('terrain')
    .description('Analyse elevation data, plan hikes and rides, and keep terrain in a GeoPackage.')
    .version(version)
    .exitOverride()
    .configureOutput({
      outputError: (text, write) => {
        write(`${oneLine(text).replace(/^error:/, 'terrain:')}\n`);
      },
    })
    .addHelpText('after', '\nExit codes: 0 done, 1 failed, 2 wrong usage, 3 no route.');
}
