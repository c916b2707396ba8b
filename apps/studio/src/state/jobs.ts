import { signal } from '@preact/signals';
import type { JobsApi } from '../jobs/worker.js';
import type { InputOf, OutputOf } from '../workers/messages.js';
import { type CallOptions, Remote } from '../workers/remote.js';
import { notify, report } from './notices.js';

/** Calls the worker, and throws if the job is cancelled, so that nothing after it happens. */
export type Compute = <Name extends keyof JobsApi>(
  name: Name,
  input: InputOf<JobsApi, Name>,
  options?: Pick<CallOptions, 'move' | 'onFrame'>,
) => Promise<OutputOf<JobsApi, Name>>;

export interface JobOptions {
  readonly label: string;
  /** A new job cancels those that have its key. */
  readonly key?: string;
}

interface Job extends JobOptions {
  cancelled: boolean;
  interrupt?: () => void;
}

/** How long a kernel gets to notice the flag before its worker is replaced. */
const GRACE_MS = 400;

const remote = new Remote<JobsApi>(() => new Worker(new URL('../jobs/worker.ts', import.meta.url), { type: 'module' }));
let queue = Promise.resolve();

/** The first is running, and the rest wait. */
export const jobs = signal<readonly Job[]>([]);
export const progress = signal<number | undefined>(undefined);

/** Runs some work after all that was asked for before it. Its errors are shown. */
export function runJob(options: JobOptions, work: (compute: Compute) => Promise<void>): void {
  if (options.key) cancelJobs(options.key);
  const job: Job = { ...options, cancelled: false };
  jobs.value = [...jobs.peek(), job];
  queue = queue
    .then(() => (job.cancelled ? undefined : work(computeFor(job))))
    .catch((error: unknown) => {
      if (!job.cancelled) report(error);
    })
    .then(() => {
      progress.value = undefined;
      jobs.value = jobs.value.filter((each) => each !== job);
    });
}

/** Cancels the jobs that have a key, or all. */
export function cancelJobs(key?: string): void {
  for (const job of jobs.peek()) {
    if (job.cancelled || (key !== undefined && job.key !== key)) continue;
    job.cancelled = true;
    job.interrupt?.();
  }
}

function computeFor(job: Job): Compute {
  const check = (): void => {
    if (job.cancelled) throw new Error('Cancelled.');
  };
  return async <Name extends keyof JobsApi>(
    name: Name,
    input: InputOf<JobsApi, Name>,
    options?: Parameters<Compute>[2],
  ): Promise<OutputOf<JobsApi, Name>> => {
    check();
    // No message reaches a running kernel. Shared memory does, where the host allows it.
    const flag = crossOriginIsolated ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
    let timer: number | undefined;
    job.interrupt = () => {
      if (flag) Atomics.store(flag, 0, 1);
      timer = setTimeout(() => remote.terminate('Cancelled.'), flag ? GRACE_MS : 0);
    };
    try {
      const result = await remote.call(name, input, {
        ...options,
        flag,
        onProgress: (fraction) => (progress.value = fraction),
        onWarning: (message) => notify('warning', message),
      });
      check();
      return result;
    } finally {
      clearTimeout(timer);
      job.interrupt = undefined;
    }
  };
}
