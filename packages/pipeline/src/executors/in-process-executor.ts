import { setImmediate } from 'node:timers/promises';
import { anywhere } from '../tiled/place.js';
import { Rasters } from '../tiled/rasters.js';
import { runTask } from '../tiled/run-task.js';
import type { Executor, Session } from './executor.js';

/** Computes one tile after another on the calling thread, which takes the least memory. */
export function inProcessExecutor(): Executor {
  return { kind: 'in-process', start: () => Promise.resolve(sessionOver(new Rasters(anywhere))) };
}

export function sessionOver(rasters: Rasters): Session {
  return {
    async run(stage, tiles, report) {
      for (const [done, tile] of tiles.entries()) {
        await runTask({ stage, tile }, rasters);
        // A task may never wait for anything, and then no timer or interrupt could cancel the run.
        await setImmediate();
        report(done + 1);
      }
    },
    close: () => rasters.close(),
  };
}
