import { existsSync, realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { TerrainError } from '@terrain/grid';
import { describeValue } from '@terrain/grid/internal';

/** An output among the files of an input folder would be taken for terrain by the next run. */
export function checkNotTile(output: string, input: string): void {
  if (!existsSync(input) || realpathSync(input) !== realpathSync(dirname(output))) return;
  throw new TerrainError('INVALID_ARGUMENT', `${describeValue(output)} would become a tile of the input.`, {
    received: output,
    remedy: 'Write it to another folder.',
  });
}
