import { TerrainError } from '@terrain/grid';
import { checkNumber } from '@terrain/grid/internal';
import type { Job } from 'bullmq';
import { realFolder } from '../tiled/place.js';
import type { Task } from '../tiled/stage.js';
import { failureOf } from './failure.js';
import { type ClusterOptions, joinCluster, STAGE_JOB } from './redis.js';
import { threadCount, type ThreadOptions, ThreadPool } from './thread-pool.js';

export interface StartWorkerOptions extends ClusterOptions, ThreadOptions {
  /** Seconds without a sign of life, after which another worker takes over a tile. Default 30. */
  readonly stallTimeout?: number;
  /** Hears of each attempt at a tile that fails. The worker goes on. */
  readonly onError?: (error: Error) => void;
}

/** A worker that is running. */
export interface TileWorker {
  /** Finishes the tiles under way, and leaves the queue. */
  close(): Promise<void>;
}

/** JSON has made null of a `nodata` of NaN, which says that the file's own mark is a height like any other. */
function taskIn(data: Task): Task {
  return JSON.parse(JSON.stringify(data), (key, value: unknown) => (key === 'nodata' ? (value ?? NaN) : value)) as Task;
}

/**
 * Computes tiles for any run on a `bullmqExecutor`, until it is closed. It runs only the operations of the table, and
 * touches nothing outside its folder. It outlasts restarts of Redis. Needs the packages `bullmq` and `ioredis`.
 *
 * @example
 * const worker = await startWorker({ redis: 'redis://queue.local', folder: '/mnt/lidar', threads: 16 });
 */
export async function startWorker(options: StartWorkerOptions): Promise<TileWorker> {
  const threads = threadCount(options);
  const stall = Math.ceil(1000 * checkNumber('stallTimeout', options.stallTimeout ?? 30, { min: 0.1 }));
  const folder = realFolder(options.folder ?? '.');
  const { bullmq, connection, queueName } = await joinCluster(options);
  // On threads, a long tile cannot keep this one from telling Redis that the worker is alive.
  const pool = new ThreadPool(threads, folder);
  const work = async ({ name, data }: Job<Task>): Promise<void> => {
    if (name === STAGE_JOB) return;
    await pool.run(taskIn(data)).catch((error: unknown) => {
      options.onError?.(error as Error);
      if (!(error instanceof TerrainError)) throw error;
      // Only trouble with the disk or a lock may pass.
      const mayPass = error.code === 'IO_FAILED' || error.code === 'BUSY';
      throw new (mayPass ? Error : bullmq.UnrecoverableError)(JSON.stringify(failureOf(error)));
    });
  };
  const worker = new bullmq.Worker<Task>(queueName, work, {
    connection,
    concurrency: threads,
    lockDuration: stall,
    stalledInterval: stall,
    maxStalledCount: 5,
    runRetryDelay: 1000,
  });
  // A lost connection comes back by itself, and a lost lock is another worker's gain.
  worker.on('error', () => undefined);
  await worker.waitUntilReady();
  return {
    async close() {
      await worker.close(connection.status !== 'ready');
      connection.disconnect();
      await pool.close();
    },
  };
}
