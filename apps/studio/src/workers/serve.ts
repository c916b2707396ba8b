import { type Call, type Control, type Handlers, messageOf, movableParts, type Report } from './messages.js';

const PROGRESS_INTERVAL_MS = 50;

/** Answers calls in a worker. A handler gives away what it returns, so it must copy whatever it keeps. */
export function serve(handlers: Handlers): void {
  addEventListener('message', ({ data }: MessageEvent<Call>) => void answer(handlers, data));
}

async function answer(handlers: Handlers, { id, name, input, flag }: Call): Promise<void> {
  const send = (report: Report): void => postMessage({ ...report, id }, { transfer: movableParts(report) });
  let reportedAt = 0;
  const control: Control = {
    signal: {
      get aborted() {
        return flag !== undefined && Atomics.load(flag, 0) === 1;
      },
    },
    onProgress(fraction) {
      if (performance.now() - reportedAt < PROGRESS_INTERVAL_MS) return;
      reportedAt = performance.now();
      send({ kind: 'progress', fraction });
    },
    onWarning: ({ message }) => send({ kind: 'warning', message }),
    onFrame: (frame) => send({ kind: 'frame', frame }),
  };
  try {
    send({ kind: 'result', value: await handlers[name]?.(input as never, control) });
  } catch (error) {
    send({ kind: 'error', message: messageOf(error) });
  }
}
