import { TerrainError } from '@terrain/grid';
import { CommanderError } from 'commander';
import { inFlagTerms, printError } from './messages.js';

export const EXIT = { failed: 1, usage: 2, noRoute: 3, interrupted: 130 } as const;

/** Prints one line about an error, and returns the exit code for it. */
export function reportFailure(error: unknown): number {
  // Commander has printed its own.
  if (error instanceof CommanderError) return EXIT.usage;
  if (!(error instanceof TerrainError)) {
    printError(`${String(error)} (set TERRAIN_DEBUG=1 to see where)`);
  } else printError(`${error.problem} ${inFlagTerms(error.remedy ?? '')}`);
  if (process.env.TERRAIN_DEBUG) console.error(error);
  const code = error instanceof TerrainError ? error.code : undefined;
  return code === 'INVALID_ARGUMENT' ? EXIT.usage : code === 'ABORTED' ? EXIT.interrupted : EXIT.failed;
}
