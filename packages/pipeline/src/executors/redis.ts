import { TerrainError } from '@terrain/grid';
import { invalidArgument } from '@terrain/grid/internal';
import type * as Bullmq from 'bullmq';
import type { Redis } from 'ioredis';
import { loadOptional } from '../tiled/optional.js';

/** What a run and its workers must agree on. */
export interface ClusterOptions {
  /** `redis://[user:password@]host[:port][/database]`, or `rediss://` for TLS. */
  readonly redis: string;
  /** The shared folder, as this machine has mounted it. By default the current one. */
  readonly folder?: string;
  /** Clusters with different folders can share one Redis under different names. Default `terrain`. */
  readonly queue?: string;
}

export interface Cluster {
  readonly bullmq: typeof Bullmq;
  /** It reconnects for as long as it is open. */
  readonly connection: Redis;
  readonly queueName: string;
  /** For messages: it has no password. */
  readonly address: string;
}

/** The job that waits for all the tiles of a stage. It has no work of its own. */
export const STAGE_JOB = 'stage';

const CONNECT_MILLISECONDS = 5000;

/** Fails at once if Redis cannot be reached. */
export async function joinCluster({ redis, queue: queueName = 'terrain' }: ClusterOptions): Promise<Cluster> {
  const url = URL.canParse(redis) ? new URL(redis) : undefined;
  // The text is not shown, since it may hold a password.
  if (!url?.hostname || !/^rediss?:$/.test(url.protocol))
    throw new TerrainError('INVALID_ARGUMENT', 'The address of Redis must be like redis://host:6379.');
  if (!/^[\w.-]+$/.test(queueName)) throw invalidArgument('queue', 'a name of letters, digits and hyphens', queueName);
  const [bullmq, { Redis }] = await loadOptional('Running on several machines', 'bullmq ioredis', () =>
    Promise.all([import('bullmq'), import('ioredis')]),
  );

  const address = `${url.hostname}:${url.port || 6379}`;
  const connection = new Redis(redis, {
    maxRetriesPerRequest: null,
    retryStrategy: (tries) => Math.min(100 * tries, 2000),
  });
  const trouble = await new Promise<string | undefined>((settle) => {
    const timer = setTimeout(settle, CONNECT_MILLISECONDS, 'it does not answer').unref();
    connection.on('error', (error: NodeJS.ErrnoException) => settle(reasonFor(error)));
    connection.once('ready', () => {
      clearTimeout(timer);
      settle(undefined);
    });
  });
  if (trouble === undefined) return { bullmq, connection, queueName, address };
  connection.disconnect();
  throw new TerrainError('IO_FAILED', `Cannot reach Redis at ${address}: ${trouble}.`, {
    received: address,
    remedy: 'Check that it is running, and its address and password.',
  });
}

/** The error itself goes no further: it holds the command that failed, which may be the password. */
function reasonFor({ code, message }: NodeJS.ErrnoException): string {
  if (code === 'ECONNREFUSED') return 'the connection was refused';
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return 'there is no such host';
  if (/WRONGPASS|NOAUTH/.test(message)) return 'the password is wrong or missing';
  return code ?? 'it refused the request';
}
