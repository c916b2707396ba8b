import type { Grid } from '@terrain/grid';
import { type Handlers, type InputOf, movableParts, type OutputOf, type Reply } from './messages.js';

export interface CallOptions {
  /** The part of the input whose arrays are given away, not copied. */
  readonly move?: unknown;
  readonly flag?: Int32Array;
  readonly onProgress?: (fraction: number) => void;
  readonly onWarning?: (message: string) => void;
  readonly onFrame?: (frame: Grid) => void;
}

interface Pending extends CallOptions {
  readonly resolve: (value: never) => void;
  readonly reject: (error: Error) => void;
}

/** Typed calls to a worker that runs `serve`. The worker starts when it is first needed. */
export class Remote<Api extends Handlers> {
  readonly #start: () => Worker;
  readonly #pending = new Map<number, Pending>();
  #worker: Worker | undefined;
  #lastId = 0;

  constructor(start: () => Worker) {
    this.#start = start;
  }

  call<Name extends keyof Api>(
    name: Name,
    input: InputOf<Api, Name>,
    options: CallOptions = {},
  ): Promise<OutputOf<Api, Name>> {
    return new Promise((resolve, reject) => {
      const id = ++this.#lastId;
      this.#worker ??= this.#connect();
      this.#worker.postMessage({ id, name, input, flag: options.flag }, movableParts(options.move));
      this.#pending.set(id, { ...options, resolve, reject });
    });
  }

  /** Ends the worker wherever it is, and fails its calls. */
  terminate(reason: string): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const { reject } of this.#pending.values()) reject(new Error(reason));
    this.#pending.clear();
  }

  #connect(): Worker {
    const worker = this.#start();
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.#receive(data);
    worker.onerror = () => this.terminate('A part of the studio could not be loaded. Is its server still running?');
    return worker;
  }

  #receive(reply: Reply): void {
    const call = this.#pending.get(reply.id);
    if (reply.kind === 'progress') call?.onProgress?.(reply.fraction);
    else if (reply.kind === 'warning') call?.onWarning?.(reply.message);
    else if (reply.kind === 'frame') call?.onFrame?.(reply.frame);
    else {
      this.#pending.delete(reply.id);
      if (reply.kind === 'result') call?.resolve(reply.value as never);
      else call?.reject(new Error(reply.message));
    }
  }
}
