import { TerrainError } from './terrain-error.js';

/**
 * An `AbortSignal`, or anything else with an `aborted` property. No timer can fire during a synchronous call, so to
 * stop one pass a getter that reads a shared flag or the clock.
 */
export interface AbortFlag {
  readonly aborted: boolean;
}

export interface ProgressOptions {
  /** Called with the share done, rising from 0 to 1, about once per percent. */
  readonly onProgress?: (fraction: number) => void;
  /** Once aborted, the work ends with a `TerrainError` of code `ABORTED`. */
  readonly signal?: AbortFlag;
}

export function throwIfAborted(signal: AbortFlag | undefined): void {
  if (signal?.aborted) throw new TerrainError('ABORTED', 'The work was cancelled.');
}

/** Returns a function to call with the amount done so far. It checks the signal each time, and thins the reports. */
export function createProgress({ onProgress, signal }: ProgressOptions, total: number): (done: number) => void {
  let reported = -1;
  throwIfAborted(signal);
  return (done) => {
    throwIfAborted(signal);
    if (!onProgress) return;
    const fraction = done >= total ? 1 : done / total;
    const percent = Math.floor(fraction * 100);
    if (percent <= reported) return;
    reported = percent;
    onProgress(fraction);
  };
}

/** Options for one stage of a job, whose progress runs between two shares of the whole. */
export function stageOf({ onProgress, signal }: ProgressOptions, from: number, to: number): ProgressOptions {
  return { signal, onProgress: onProgress && ((fraction) => onProgress(from * (1 - fraction) + to * fraction)) };
}
