import { availableParallelism } from 'node:os';
import { checkNumber } from '@terrain/grid/internal';
import { Tinypool } from 'tinypool';
import type { Task } from '../tiled/stage.js';
import { errorOf, type Failure } from './failure.js';

export interface ThreadOptions {
  /** By default one for each core, up to 4. Each adds to the memory. */
  readonly threads?: number;
}

export interface ThreadTask {
  readonly task: Task;
  /** The only folder that it may touch. */
  readonly folder?: string;
}

export function threadCount({ threads }: ThreadOptions): number {
  return checkNumber('threads', threads ?? Math.min(4, availableParallelism()), { integer: true, min: 1, max: 1024 });
}

export class ThreadPool {
  private readonly pool: Tinypool;

  constructor(
    threads: number,
    private readonly folder?: string,
  ) {
    this.pool = new Tinypool({
      // A thread needs JavaScript, so the source names the build too.
      filename: new URL('../../dist/executors/thread.js', import.meta.url).href,
      teardown: 'close',
      minThreads: threads,
      maxThreads: threads,
    });
  }

  async run(task: Task): Promise<void> {
    const failure = (await this.pool.run({ task, folder: this.folder } satisfies ThreadTask)) as Failure | undefined;
    if (failure) throw errorOf(failure);
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }
}
