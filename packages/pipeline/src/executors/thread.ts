// What each thread of a pool runs.
import { TerrainError } from '@terrain/grid';
import { anywhere, confinedTo } from '../tiled/place.js';
import { Rasters } from '../tiled/rasters.js';
import { runTask } from '../tiled/run-task.js';
import { type Failure, failureOf } from './failure.js';
import type { ThreadTask } from './thread-pool.js';

let open: { readonly stage: string; readonly rasters: Rasters } | undefined;

export default async function run({ task, folder }: ThreadTask): Promise<Failure | undefined> {
  try {
    const stage = task.stage.output.location;
    if (open?.stage !== stage) {
      await close();
      open = { stage, rasters: new Rasters(folder === undefined ? anywhere : confinedTo(folder)) };
    }
    await runTask(task, open.rasters);
    return undefined;
  } catch (error) {
    if (error instanceof TerrainError) return failureOf(error);
    throw error;
  }
}

export async function close(): Promise<void> {
  await open?.rasters.close();
  open = undefined;
}
