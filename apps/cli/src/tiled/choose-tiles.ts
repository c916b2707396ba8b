import { type GridGeometry, TerrainError } from '@terrain/grid';
import { checkNumber, DEFAULT_MAX_CELLS } from '@terrain/grid/internal';
import type { TiledStep } from '@terrain/pipeline/node';
import type { InputFlags } from '../files/input-flags.js';
import { kebabCase, printError } from '../terminal/messages.js';
import type { TileFlags } from './tile-flags.js';

/** Below this, whole grids are quicker, and accumulation takes under 600 MB. */
const MANY_CELLS = 2 ** 25;

export function checkTileFlags({ threads, tileSize, redis, folder, queue }: TileFlags): void {
  if (threads !== undefined) checkNumber('--threads', threads, { integer: true, min: 1, max: 1024 });
  if (tileSize !== undefined) checkNumber('--tile-size', tileSize, { integer: true, min: 1, max: 8192 });
  if (redis === undefined && (folder ?? queue) !== undefined)
    throw new TerrainError('INVALID_ARGUMENT', '--folder and --queue apply only with --redis.');
  if (redis !== undefined && threads !== undefined)
    throw new TerrainError('INVALID_ARGUMENT', 'With --redis, give --threads to each terrain worker instead.');
}

/** Whether to run in tiles. If that is asked for or needed and cannot be done, it says so now. */
export async function choosesTiles(
  input: GridGeometry,
  step: TiledStep,
  flags: TileFlags & InputFlags,
): Promise<boolean> {
  const { threads, tileSize, redis, maxCells = DEFAULT_MAX_CELLS } = flags;
  const cells = input.width * input.height;
  const isAsked = (tileSize ?? redis) !== undefined;
  if (!isAsked && threads === undefined && cells < MANY_CELLS) return false;
  const obstacle = (await import('@terrain/pipeline/node'))
    .tilingObstacle(input, step)
    ?.replace(/(?<=only with(?:out)? )\w+/, (name) => `--${kebabCase(name)}`);
  if (obstacle === undefined) return true;
  if (isAsked) throw new TerrainError('UNSUPPORTED', obstacle, { remedy: 'Leave out --tile-size and --redis.' });
  if (cells > maxCells) {
    const problem = `${input.width} x ${input.height} cells are over the limit of ${maxCells} in one grid, and ${obstacle}`;
    throw new TerrainError('LIMIT_EXCEEDED', problem, { remedy: 'Take a part with --bounds, or raise maxCells.' });
  }
  if (threads !== undefined && threads > 1) printError(`warning: ${obstacle} It runs on one thread.`);
  return false;
}
