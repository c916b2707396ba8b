import type { Grid, ProgressOptions, WarningOptions } from '@terrain/grid';

/** What a handler gets beside its input. */
export interface Control extends Required<ProgressOptions>, Required<WarningOptions> {
  /** Hands over work in progress, to be shown. */
  readonly onFrame: (frame: Grid) => void;
}

export type Handlers = Record<string, (input: never, control: Control) => unknown>;
export type InputOf<Api extends Handlers, Name extends keyof Api> = Parameters<Api[Name]>[0];
export type OutputOf<Api extends Handlers, Name extends keyof Api> = Awaited<ReturnType<Api[Name]>>;

export interface Call {
  readonly id: number;
  readonly name: string;
  readonly input: unknown;
  /** Shared memory, set to 1 to cancel. */
  readonly flag?: Int32Array;
}

export type Report =
  | { readonly kind: 'result'; readonly value: unknown }
  | { readonly kind: 'error'; readonly message: string }
  | { readonly kind: 'warning'; readonly message: string }
  | { readonly kind: 'progress'; readonly fraction: number }
  | { readonly kind: 'frame'; readonly frame: Grid };

export type Reply = Report & { readonly id: number };

const LARGE_BYTES = 2 ** 16;

/** The bitmaps and large arrays in a message, which move between threads without a copy. The sender loses them. */
export function movableParts(value: unknown): Transferable[] {
  const found = new Set<Transferable>();
  const visit = (part: unknown): void => {
    if (part instanceof ImageBitmap) found.add(part);
    else if (ArrayBuffer.isView(part)) {
      if (part.byteLength >= LARGE_BYTES) found.add(part.buffer);
    } else if (part && typeof part === 'object') Object.values(part).forEach(visit);
  };
  visit(value);
  return [...found];
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
