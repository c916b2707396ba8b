import type { Command } from 'commander';

const FLAG = '--allow-unknown-shift';

/** Points, tracks and outputs may each need it, so a command that has it already is left as it is. */
export function addShiftFlag(command: Command): Command {
  if (command.options.some(({ long }) => long === FLAG)) return command;
  return command.option(FLAG, 'go on if the shift between two datums is not known');
}
