import type { ProgressOptions } from '@terrain/grid';

const BAR_CELLS = 30;
/** Work that ends sooner shows no bar. */
const QUIET_MILLISECONDS = 300;

/** A bar on standard error, if that is a terminal. It is erased when the work ends. */
export function progressBar(label: string): ProgressOptions {
  if (!process.stderr.isTTY) return {};
  const start = performance.now();
  return {
    onProgress(fraction) {
      if (performance.now() - start < QUIET_MILLISECONDS) return;
      const bar = '#'.repeat(Math.round(fraction * BAR_CELLS)).padEnd(BAR_CELLS, '-');
      process.stderr.write(`\r\x1b[K${fraction < 1 ? `${label} [${bar}] ${Math.floor(100 * fraction)}%` : ''}`);
    },
  };
}

/**
 * Runs work that writes, turning Ctrl-C into a cancellation so that it can remove what it had begun. At other times no
 * handler is installed, because it could not run during a computation, and Ctrl-C would seem to do nothing.
 */
export async function whileWriting<Result>(
  label: string,
  work: (options: ProgressOptions) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  const abort = (): void => {
    controller.abort();
  };
  process.once('SIGINT', abort).once('SIGTERM', abort);
  try {
    return await work({ ...progressBar(label), signal: controller.signal });
  } finally {
    process.off('SIGINT', abort).off('SIGTERM', abort);
  }
}
