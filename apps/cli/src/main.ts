import { CommanderError } from 'commander';
import { runProgram } from './program.js';

async function fail(error: unknown): Promise<void> {
  // Commander throws after it has printed the help or the version, too.
  if (error instanceof CommanderError && error.exitCode === 0) return;
  process.exitCode = (await import('./terminal/failure.js')).reportFailure(error);
}

// A reader that stops early, such as `head`, is no failure of ours.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') void fail(error);
});

await runProgram(process.argv.slice(2)).catch(fail);
