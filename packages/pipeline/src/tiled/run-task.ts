import { type AnyGrid, crop } from '@terrain/grid';
import { checkNumber, invalidArgument, wholeWindow } from '@terrain/grid/internal';
import { surveyTile } from '@terrain/hydro/internal';
import { localTile, prepareWarp } from './local-tile.js';
import { packTile } from './packed-tile.js';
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
  /** `part` is where the tile lies in a grid that has a margin. */
  const save = (grid: AnyGrid, part = wholeWindow(grid)): void => {
    if (packing) saveFile(folder, tile, packTile(grid, part, packing));
    else saveFile(folder, tile, [(part.width * part.height < grid.data.length ? crop(grid, part) : grid).data]);
  };
  switch (work.kind) {
    case 'local':
      save(...(await localTile(work, output.layout, window, rasters)));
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
