import { TerrainError } from '@terrain/grid';
import type { Command } from 'commander';

/** Quoted text, which is the user's own; a name in camel case; or the subject of "must be". */
const OPTION_NAMES = /"(?:[^"\\]|\\.)*"|\b[a-z]+(?:[A-Z][a-z]+)+\b|^[a-z]+(?= must be)/g;

/** The libraries' errors name their options. Where the command has a flag of that name, the flag is named instead. */
export function nameFlags(error: unknown, { options }: Command): unknown {
  if (!(error instanceof TerrainError)) return error;
  const flagOf = (name: string): string => options.find((option) => option.attributeName() === name)?.long ?? name;
  const { code, problem, received, remedy } = error;
  return new TerrainError(code, problem.replace(OPTION_NAMES, flagOf), {
    received,
    remedy: remedy?.replace(OPTION_NAMES, flagOf),
    cause: error,
  });
}
