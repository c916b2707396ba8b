import { resolve } from 'node:path';
import type { Command } from 'commander';
import { parseNumber } from '../terminal/arguments.js';
import { printError } from '../terminal/messages.js';
import { relaxCollector } from '../tiled/relax-collector.js';
import { addClusterFlags, addThreadsFlag, type ClusterFlags } from '../tiled/tile-flags.js';

interface WorkerFlags extends ClusterFlags {
  readonly redis: string;
  readonly stallTimeout?: number;
}

export function addWorker(program: Command): void {
  const command = program
    .command('worker')
    .description('Compute tiles for operations that are run with --redis')
    .requiredOption('--redis <url>', 'such as redis://host:6379 (required)');
  addThreadsFlag(addClusterFlags(command))
    .option('--stall-timeout <seconds>', "how soon a silent worker's tile goes to another (default: 30)", parseNumber)
    .action(work);
}

async function work(flags: WorkerFlags): Promise<void> {
  relaxCollector();
  const { startWorker } = await import('@terrain/pipeline/bullmq');
  const worker = await startWorker({ ...flags, onError: ({ message }) => printError(`a tile failed: ${message}`) });
  await new Promise<void>((done) => {
    // With the handlers gone, a second interrupt ends the process at once.
    const stop = (): void => {
      process.off('SIGINT', stop).off('SIGTERM', stop);
      done();
    };
    process.on('SIGINT', stop).on('SIGTERM', stop);
    printError(`waiting for tiles in ${JSON.stringify(resolve(flags.folder ?? '.'))}.`);
  });
  await worker.close();
}
