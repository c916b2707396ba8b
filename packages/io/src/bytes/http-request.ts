import { TerrainError } from '@terrain/grid';
import { checkNumber, describeValue } from '@terrain/grid/internal';

export interface UrlOptions {
  /** Sent with every request, such as `Authorization`. */
  readonly headers?: Readonly<Record<string, string>>;
  /** Stands in for the global `fetch`. */
  readonly fetch?: typeof fetch;
  /** Ends the requests under way. */
  readonly signal?: AbortSignal;
  /** Seconds of silence after which a request fails. Default 30. */
  readonly timeout?: number;
  /** The most bytes to take from a server that sends the whole file in place of a range. Default 2 GiB. */
  readonly maxDownloadBytes?: number;
}

export interface Reply {
  readonly status: number;
  readonly headers: Headers;
  /** Empty unless the request succeeded. */
  readonly bytes: Uint8Array;
}

/** Milliseconds before each further try, after a broken connection or a busy server. */
const RETRY_DELAYS = [200, 1000];
const BUSY = [429, 500, 502, 503, 504];

/** For messages. The query is left out, as it may be a key. */
export function urlName({ origin, pathname }: URL): string {
  return origin + pathname;
}

export function fetchError(
  url: URL,
  reason: string,
  remedy?: string,
  code: 'IO_FAILED' | 'NOT_FOUND' | 'LIMIT_EXCEEDED' = 'IO_FAILED',
  cause?: unknown,
): TerrainError {
  return new TerrainError(code, `Cannot read ${describeValue(urlName(url))}: ${reason}.`, {
    received: urlName(url),
    remedy,
    cause,
  });
}

/** A GET, of the bytes from `start` up to `end` if a range is given, or a HEAD. Any status is a reply. */
export async function request(
  url: URL,
  what: readonly [start: number, end: number] | 'GET' | 'HEAD',
  options: UrlOptions,
): Promise<Reply> {
  for (let attempt = 0; ; attempt++) {
    const isLast = attempt === RETRY_DELAYS.length;
    try {
      const reply = await requestOnce(url, what, options);
      if (isLast || !BUSY.includes(reply.status)) return reply;
    } catch (cause) {
      if (options.signal?.aborted) throw new TerrainError('ABORTED', 'The work was cancelled.');
      if (cause instanceof TerrainError) throw cause;
      if (isLast) {
        const { message } = Object((cause as Error).cause ?? cause) as Error;
        const remedy = 'Check the address and the network; in a browser, the server must allow CORS.';
        throw fetchError(url, `the connection failed (${message})`, remedy, 'IO_FAILED', cause);
      }
    }
    await new Promise((resolve) => setTimeout(resolve, RETRY_DELAYS[attempt]));
  }
}

async function requestOnce(url: URL, what: Parameters<typeof request>[1], options: UrlOptions): Promise<Reply> {
  const { fetch: send = fetch, signal } = options;
  const timeout = checkNumber('timeout', options.timeout ?? 30, { above: 0, max: 1e6 });
  const limit = checkNumber('maxDownloadBytes', options.maxDownloadBytes ?? 2 ** 31, { min: 0 });
  const controller = new AbortController();
  const cancel = (): void => controller.abort();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const heard = (): void => {
    clearTimeout(timer);
    timer = setTimeout(
      () => controller.abort(fetchError(url, `the server was silent for ${timeout} s`, 'Try again.')),
      1000 * timeout,
    );
  };
  signal?.throwIfAborted();
  signal?.addEventListener('abort', cancel);
  try {
    heard();
    const isRange = typeof what !== 'string';
    const { ok, status, headers, body } = await send(url, {
      method: isRange ? 'GET' : what,
      headers: { ...options.headers, ...(isRange && { Range: `bytes=${what[0]}-${what[1] - 1}` }) },
      signal: controller.signal,
    });
    const reader = ok && what !== 'HEAD' ? body?.getReader() : undefined;
    const pieces: Uint8Array[] = [];
    let size = 0;
    while (reader) {
      if (isRange && status === 206 && size > what[1] - what[0])
        throw fetchError(url, 'the server sent more than was asked for');
      if (status !== 206 && Math.max(size, Number(headers.get('content-length'))) > limit) {
        const reason = `the server does not send ranges, and the file is over ${limit} bytes`;
        throw fetchError(url, reason, 'Download it first.', 'LIMIT_EXCEEDED');
      }
      heard();
      const { done, value } = await reader.read();
      if (done) break;
      pieces.push(value);
      size += value.length;
    }
    const bytes = new Uint8Array(size);
    pieces.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
    return { status, headers, bytes };
  } catch (error) {
    // Also drops what is left of the body.
    cancel();
    throw controller.signal.reason instanceof TerrainError ? controller.signal.reason : error;
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', cancel);
  }
}
