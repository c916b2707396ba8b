import { setTimeout as sleep } from 'node:timers/promises';
import { type ProgressOptions, TerrainError, type WarningOptions } from '@terrain/grid';
import { checkNumber, throwIfAborted } from '@terrain/grid/internal';
import type { FlowProducer, Job, JobNode, Queue } from 'bullmq';
import { locationIn, realFolder } from '../tiled/place.js';
import { isFinished } from '../tiled/shelf.js';
import type { Stage } from '../tiled/stage.js';
import type { Executor, Session } from './executor.js';
import { errorOf, type Failure } from './failure.js';
import { type Cluster, type ClusterOptions, joinCluster, STAGE_JOB } from './redis.js';

export interface BullmqExecutorOptions extends ClusterOptions {
  /** Seconds to wait for Redis to come back in mid-run. Default 60. */
  readonly reconnectTimeout?: number;
}

type Control = Pick<ProgressOptions, 'signal'> & WarningOptions;

/** A flow is added in one transaction, during which Redis does nothing else. */
const TILES_PER_FLOW = 5000;
const POLL_MILLISECONDS = 100;
const LONELY_MILLISECONDS = 3000;
/** A server that hangs, or whose cable is pulled, leaves the connection open. This long without an answer, it is away. */
const SILENT_MILLISECONDS = 10_000;
const CLEARED = { removeOnComplete: true, removeOnFail: { age: 3600 } } as const;

/**
 * Hands tiles to the workers that `startWorker` has started on any machines that share a folder. The inputs and the
 * output must lie in that folder. Needs the packages `bullmq` and `ioredis`.
 *
 * @example
 * const executor = bullmqExecutor({ redis: 'redis://queue.local', folder: '/mnt/lidar' });
 * await runTiled('/mnt/lidar/tiles', '/mnt/lidar/filled.tif', { operation: 'fill-depressions', executor });
 */
export function bullmqExecutor(options: BullmqExecutorOptions): Executor {
  const timeout = checkNumber('reconnectTimeout', options.reconnectTimeout ?? 60, { min: 0 });
  return {
    kind: 'bullmq',
    async start(stages, control) {
      const root = realFolder(options.folder ?? '.');
      const relocate = (key: string, value: unknown): unknown =>
        key === 'location' ? locationIn(root, value as string) : value;
      const shared = new Map(stages.map((stage) => [stage, JSON.parse(JSON.stringify(stage, relocate)) as Stage]));
      return new FlowSession(await joinCluster(options), shared, timeout, control);
    },
  };
}

/** Each stage is a flow: a job for each tile, under one that waits for them. The folder, not Redis, says what is done. */
class FlowSession implements Session {
  private readonly producer: FlowProducer;
  private readonly queue: Queue;
  private lookForWorkersAt = performance.now() + LONELY_MILLISECONDS;

  constructor(
    private readonly cluster: Cluster,
    private readonly shared: ReadonlyMap<Stage, Stage>,
    private readonly timeout: number,
    private readonly control: Control,
  ) {
    const { bullmq, connection, queueName } = cluster;
    // `patiently` deals with a lost connection.
    this.producer = new bullmq.FlowProducer({ connection }).on('error', () => undefined);
    this.queue = new bullmq.Queue(queueName, { connection }).on('error', () => undefined);
  }

  async run(stage: Stage, tiles: readonly number[], report: (done: number) => void): Promise<void> {
    for (let left = tiles; left.length > 0;) {
      const batch = left.slice(0, TILES_PER_FLOW);
      const before = tiles.length - left.length;
      const flow = await this.patiently(this.submit(this.shared.get(stage) ?? stage, batch));
      try {
        await this.follow(flow, (waiting) => report(before + batch.length - waiting));
      } catch (error) {
        await Promise.race([withdraw(flow.job), sleep(2000, undefined, { ref: false })]);
        throw error;
      }
      // A Redis that restarts without its data forgets the flow, and what was not done is asked for again.
      left = [...batch.filter((tile) => !isFinished(stage.output.location, tile)), ...left.slice(batch.length)];
    }
  }

  async close(): Promise<void> {
    this.cluster.connection.disconnect();
    await Promise.allSettled([this.producer.close(), this.queue.close()]);
  }

  private submit(stage: Stage, tiles: readonly number[]): Promise<JobNode> {
    const { queueName } = this.cluster;
    const opts = { ...CLEARED, attempts: 3, backoff: { type: 'exponential', delay: 500 }, failParentOnFailure: true };
    const children = tiles.map((tile) => ({ name: stage.work.kind, queueName, data: { stage, tile }, opts }));
    return this.producer.add({ name: STAGE_JOB, queueName, opts: CLEARED, children });
  }

  /** Returns once the flow is done, or Redis no longer knows it. */
  private async follow({ job }: JobNode, report: (waiting: number) => void): Promise<void> {
    for (;;) {
      const { unprocessed = 0, failed = 0 } = await this.patiently(
        job.getDependenciesCount({ unprocessed: true, failed: true }),
      );
      if (failed > 0) throw await this.patiently(this.errorIn(job));
      if (unprocessed === 0) return;
      report(unprocessed);
      await this.patiently(this.warnIfLonely());
      await sleep(POLL_MILLISECONDS);
    }
  }

  private async errorIn(parent: Job): Promise<TerrainError> {
    const { failed: [key = ''] = [] } = await parent.getDependencies({ failed: { count: 1 } });
    const reason = (await this.queue.getJob(key.slice(key.lastIndexOf(':') + 1)))?.failedReason ?? 'no reason was kept';
    if (reason.startsWith('{"code"')) return errorOf(JSON.parse(reason) as Failure);
    return new TerrainError('IO_FAILED', `The workers gave up on a tile: ${reason}.`, {
      remedy: 'Run again to go on.',
    });
  }

  private async warnIfLonely(): Promise<void> {
    if (performance.now() < this.lookForWorkersAt) return;
    this.lookForWorkersAt = performance.now() + LONELY_MILLISECONDS;
    // Some hosted servers do not list their clients.
    if ((await this.queue.getWorkersCount().catch(() => 1)) > 0) return;
    this.lookForWorkersAt = Infinity;
    const { address, queueName } = this.cluster;
    const message = `No worker is on the queue ${queueName} at ${address}. The run waits until one starts.`;
    this.control.onWarning?.({ code: 'NO_WORKERS', message });
  }

  /** A request waits while Redis is away. This ends the wait if the run is cancelled, or Redis stays away. */
  private async patiently<Answer>(request: Promise<Answer>): Promise<Answer> {
    const { connection, address } = this.cluster;
    const settled = request.then(
      () => true,
      () => true,
    );
    const askedAt = performance.now();
    let seenAt = askedAt;
    while (!(await Promise.race([settled, sleep(POLL_MILLISECONDS, false)]))) {
      throwIfAborted(this.control.signal);
      if (connection.status === 'ready' && performance.now() - askedAt < SILENT_MILLISECONDS)
        seenAt = performance.now();
      else if (performance.now() - seenAt > 1000 * this.timeout) {
        throw new TerrainError('IO_FAILED', `Redis at ${address} has been away for ${this.timeout} seconds.`, {
          remedy: 'The finished tiles are kept: run again when it is back.',
        });
      }
    }
    return request.catch((cause: unknown) => {
      // A transaction fails with a reason that only points to those of its commands.
      const { previousErrors: [{ message } = cause as Error] = [] } = cause as { previousErrors?: Error[] };
      throw new TerrainError('IO_FAILED', `Redis at ${address} refused the work: ${message.replace(/\.?$/, '.')}`, {
        cause,
      });
    });
  }
}

/** Takes a flow's jobs off the queue, as far as Redis can be reached. */
async function withdraw(parent: Job): Promise<void> {
  await parent.removeUnprocessedChildren().catch(() => undefined);
}
