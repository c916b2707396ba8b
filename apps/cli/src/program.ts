import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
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
  const program = await createProgram(words[0]);
  await program.parseAsync(words, { from: 'user' }).catch(async (error: unknown) => {
    if (error instanceof CommanderError) throw error;
    throw (await import('./terminal/name-flags.js')).nameFlags(error, runningCommand(program));
  });
}

/** The innermost command that the words have named. */
function runningCommand(command: Command): Command {
  const inner = command.commands.find((each) => each.name() === command.args[0]);
  return inner ? runningCommand(inner) : command;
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
  const program = new Command('terrain');
  return program
    .description('Analyse elevation data, plan hikes and rides, and keep terrain in a GeoPackage.')
    .version(version)
    .exitOverride()
    .configureOutput({
      outputError: (text, write) => {
        write(`${oneLine(text).replace(/^error:/, 'terrain:')}${usageHint(text, runningCommand(program))}\n`);
      },
    })
    .addHelpText(
      'after',
      '\nMetres may be written like 1.5km, and grades like 30%.\nExit codes: 0 done, 1 failed, 2 wrong usage, 3 no route.',
    );
}

/** For words in the wrong places, which Commander's own message does not show how to mend. */
function usageHint(error: string, command: Command): string {
  if (!/missing required argument|too many arguments|unknown option '(-o|--output|--out)'/.test(error)) return '';
  const has = (text: string): boolean => command.options.some(({ flags }) => flags.includes(text));
  const usage = `${command.createHelp().commandUsage(command)}${has('-o,') ? ' -o <route>' : ''}`;
  const quotes = error.includes('too many') && has('<point>') ? ' Put a point that has spaces in quotes.' : '';
  return `${error.trim().endsWith("'") ? '.' : ''}${quotes} Usage: ${usage}`;
}
