import type { DateOrder } from '@terrain/io';
import { type Command, Option } from 'commander';
import type { InputFlags } from '../files/input-flags.js';

export interface VectorFlags extends InputFlags {
  readonly rows?: 'tracks' | 'points';
  readonly dateOrder?: DateOrder;
  readonly encoding?: string;
}

export interface VectorOutputFlags {
  readonly keepCrs?: boolean;
  readonly allowUnknownShift?: boolean;
}

export function addVectorFlags(command: Command): Command {
  return command
    .optionsGroup('Tracks and points:')
    .addOption(
      new Option('--rows <kind>', "what a table's rows are (default: by its columns)").choices(['tracks', 'points']),
    )
    .addOption(new Option('--date-order <order>', 'how to read 01/02/2024').choices(['day-first', 'month-first']))
    .option('--encoding <name>', 'the code page, such as windows-1250');
}

export function addVectorOutputFlags(command: Command): Command {
  return command
    .optionsGroup('Tracks and points:')
    .option('--keep-crs', 'write GeoJSON or CSV in the coordinates of the input, not in WGS 84');
}
