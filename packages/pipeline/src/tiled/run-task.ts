import type { AnyGrid } from '@terrain/grid';
import { checkNumber, invalidArgument } from '@terrain/grid/internal';
import { surveyTile } from '@terrain/hydro/internal';
import { packBlocks } from '@terrain/io/internal';
import { localTile, prepareWarp } from './local-tile.js';
import type { Rasters } from './rasters.js';
import { isFinished, saveFile, saveRecord } from './shelf.js';
import { type Task, tileCount, tileWindow } from './stage.js';
import { finishWaterTile, readWaterTile, solveTiles } from './water-tile.js';

/** Makes one tile of a stage, unless it is there. Any number of workers may do so at once, or be killed at it. */
export async function runTask({ stage, tile }: Task, rasters: Rasters): Promise<void> {
  const { work, output, packing } = stage;
  checkNumber('tile', tile, { integer: true, min: 0, max: tileCount(output) - 1 });
  const folder = rasters.place(output.location);
  if (isFinished(folder, tile)) return;
  const window = tileWindow(output, tile);
  const save = (grid: AnyGrid): void => {
    if (packing) saveRecord(folder, tile, packBlocks(grid, packing));
    else saveFile(folder, tile, grid.data);
  };
  switch (work.kind) {
    case 'local':
      save(await localTile(work, output.layout, window, rasters));
      break;
    case 'warp': {
      const source = await rasters.open(work.input);
      save(await (await prepareWarp(source, work)).read(source, window));
      break;
    }
    case 'survey':
      saveRecord(folder, tile, surveyTile(await readWaterTile(work, output, tile, rasters)));
      break;
    case 'solve':
      solveTiles(work.surveys, folder, rasters.place);
      saveRecord(folder, tile, 'solved');
      break;
    case 'finish':
      save(await finishWaterTile(work, output, tile, rasters));
      break;
    default:
      throw invalidArgument(
        'The kind of work',
        'one that this version of Terrain knows',
        (work as Task['stage']['work']).kind,
      );
  }
}
