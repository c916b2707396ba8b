import { tileCount } from '../tiled/stage.js';
import type { Executor } from './executor.js';
import { threadCount, type ThreadOptions, ThreadPool } from './thread-pool.js';

export type { ThreadOptions } from './thread-pool.js';

/**
 * Reads, computes and compresses tiles on a pool of worker threads, which lasts as long as a run.
 *
 * @example
 * await runTiled('dem.tif', 'sky.tif', { operation: 'geomorphons', executor: threadExecutor({ threads: 16 }) });
 */
export function threadExecutor(options: ThreadOptions = {}): Executor {
  const most = threadCount(options);
  return {
    kind: 'threads',
    start(stages) {
      const threads = Math.min(most, Math.max(1, ...stages.map(({ output }) => tileCount(output))));
      const pool = new ThreadPool(threads);
      return Promise.resolve({
        async run(stage, tiles, report) {
          const waiting = tiles.toReversed();
          let done = 0;
          const takeTiles = async (): Promise<void> => {
            try {
              for (let tile = waiting.pop(); tile !== undefined; tile = waiting.pop()) {
                await pool.run({ stage, tile });
                report(++done);
              }
            } finally {
              waiting.length = 0;
            }
          };
          // After a failure the tiles under way are finished, so that nothing writes once the run has returned.
          for (const lane of await Promise.allSettled(Array.from({ length: threads }, takeTiles)))
            if (lane.status === 'rejected') throw lane.reason;
        },
        close: () => pool.close(),
      });
    },
  };
}
