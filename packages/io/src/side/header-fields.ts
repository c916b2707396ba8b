import { describeValue } from '@terrain/grid/internal';
import type { TerrainError } from '@terrain/grid';
import { damaged } from '../bytes/data-errors.js';
import type { SideFile } from '../raster/side-files.js';
import { rasterNumber } from '../text/parse-number.js';

/** The values of a header by their keywords, in lower case. A bad one is an error that quotes it. */
export class HeaderFields {
  readonly #values = new Map<string, string>();
  readonly #file: SideFile;

  constructor(file: SideFile, fields: Iterable<readonly [keyword: string, value: string]>) {
    this.#file = file;
    for (const [keyword, value] of fields) this.#values.set(keyword.toLowerCase(), value.trim());
  }

  text(keyword: string): string | undefined {
    return this.#values.get(keyword);
  }

  /** Finite. */
  number(keyword: string): number | undefined {
    const value = this.voidMark(keyword);
    if (value !== undefined && !Number.isFinite(value)) throw this.wrong(keyword, 'a finite number');
    return value;
  }

  /** Any number, or NaN. */
  voidMark(keyword: string): number | undefined {
    const text = this.text(keyword);
    const value = text === undefined ? undefined : rasterNumber(text);
    if (text !== undefined && value === undefined) throw this.wrong(keyword, 'a number');
    return value;
  }

  /** A whole number of at least `min`. It is required if there is no fallback. */
  count(keyword: string, min: number, fallback?: number): number {
    const value = this.number(keyword) ?? fallback;
    if (value === undefined) throw damaged(this.#file, `it has no ${keyword}`);
    if (!Number.isSafeInteger(value) || value < min) throw this.wrong(keyword, `a whole number of at least ${min}`);
    return value;
  }

  choice<Value>(keyword: string, choices: Readonly<Record<string, Value>>): Value | undefined {
    const text = this.text(keyword)?.toLowerCase();
    if (text === undefined) return undefined;
    if (!Object.hasOwn(choices, text)) throw this.wrong(keyword, `one of ${Object.keys(choices).join(', ')}`);
    return choices[text];
  }

  wrong(keyword: string, expected: string): TerrainError {
    return damaged(this.#file, `its ${keyword} is ${describeValue(this.text(keyword))}, not ${expected}`);
  }
}
