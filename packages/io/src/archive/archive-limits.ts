import { TerrainError } from '@terrain/grid';
import { checkNumber } from '@terrain/grid/internal';
import { subjectOf } from '../bytes/data-errors.js';
import { depthLimit, type NestingOptions } from '../text/text-errors.js';

export interface ArchiveOptions extends NestingOptions {
  /** The name of the file to read, in a zip that holds several. */
  readonly entry?: string;
  /** The most bytes to unpack from a zip or gzip, all levels together. Default 2 GiB. */
  readonly maxUnpackedBytes?: number;
}

/** What one read may still unpack. */
export class UnpackBudget {
  /** The caller has not said how much to expect. */
  readonly isDefault: boolean;
  readonly #maxBytes: number;
  readonly #maxNesting: number;
  #spent = 0;
  #depth = 0;

  constructor({ maxUnpackedBytes, maxNesting }: ArchiveOptions) {
    this.isDefault = maxUnpackedBytes === undefined;
    this.#maxBytes = checkNumber('maxUnpackedBytes', maxUnpackedBytes ?? 2 ** 31, { min: 0 });
    this.#maxNesting = depthLimit({ maxNesting });
  }

  get bytesLeft(): number {
    return this.#maxBytes - this.#spent;
  }

  check(input: { readonly name?: string }, bytes: number): void {
    if (bytes <= this.bytesLeft) return;
    const problem = `${subjectOf(input)} would unpack to more than the limit of ${this.#maxBytes} bytes.`;
    throw new TerrainError('LIMIT_EXCEEDED', problem, {
      received: this.#spent + bytes,
      remedy: 'If it is whole and you trust it, unpack it first or raise maxUnpackedBytes.',
    });
  }

  spend(input: { readonly name?: string }, bytes: number): void {
    this.check(input, bytes);
    this.#spent += bytes;
  }

  descend(outermost: { readonly name?: string }): void {
    if (++this.#depth <= this.#maxNesting) return;
    const problem = `${subjectOf(outermost)} has archives nested deeper than the limit of ${this.#maxNesting}.`;
    throw new TerrainError('LIMIT_EXCEEDED', problem, {
      received: this.#depth,
      remedy: 'Unpack it first, or raise maxNesting.',
    });
  }
}
