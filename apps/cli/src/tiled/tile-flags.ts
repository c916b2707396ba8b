import type { Command } from 'commander';
import { parseNumber } from '../terminal/arguments.js';

export interface ClusterFlags {
  readonly threads?: number;
  readonly redis?: string;
  readonly folder?: string;
  readonly queue?: string;
}

export interface TileFlags extends ClusterFlags {
  readonly tileSize?: number;
}

export function addClusterFlags(command: Command): Command {
  return command
    .option('--folder <dir>', 'the folder that runs and workers share (default: the current one)')
    .option('--queue <name>', 'to keep clusters on one Redis apart (default: terrain)');
}

export function addThreadsFlag(command: Command): Command {
  return command.option(
    '--threads <count>',
    'how many tiles at once (default: one for each core, up to 4)',
    parseNumber,
  );
}

export function addTileFlags(command: Command): Command {
  addThreadsFlag(command.optionsGroup('In tiles, as a large input is by itself:'))
    .option('--tile-size <cells>', 'the side of a tile (default: 1024)', parseNumber)
    .option('--redis <url>', 'hand the tiles to the workers on this Redis');
  return addClusterFlags(command);
}
