/** What parts whole numbers from fractions in a text file: 1614.5 or 1614,5. */
export type DecimalMark = '.' | ',';

const PLAIN = /^[+-]?(?:\d+(?:\.\d*|,\d+)?|[.,]\d+)(?:e[+-]?\d+)?$/i;
/** Thousands parted by one mark throughout, then decimals after another. */
const GROUPED = /^[+-]?[1-9]\d{0,2}([.,'’\s])\d{3}(?:\1\d{3}){0,6}(?:(?!\1)([.,])\d*)?$/;
/** One mark before three digits: decimals or thousands. */
const EITHER = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const MISSING = /^(?:|[-–—*?.]|[+-]?nan|#?n\/?a|null|none|nil|nodata|\\N)$/i;
const NOT_FINITE = /^[+-]?(?:inf(?:inity)?|nan(?:\(ind\))?|1\.#\w+)$/i;

/** Whether the text is one of the ways to write "no value". */
export function isMissing(text: string): boolean {
  return MISSING.test(text);
}

/** Whether the text is like `1,234`, whose value depends on the decimal mark. */
export function isAmbiguous(text: string): boolean {
  return EITHER.test(withPlainSign(text));
}

/** The decimal mark that a number proves its writer to use, if it does. */
export function provenMark(text: string): DecimalMark | undefined {
  const number = withPlainSign(text);
  if (EITHER.test(number)) return undefined;
  if (PLAIN.test(number)) return /[.,]/.exec(number)?.[0] as DecimalMark | undefined;
  const [, group, mark] = (GROUPED.exec(number) ?? []) as (string | undefined)[];
  return (mark as DecimalMark | undefined) ?? (group === '.' ? ',' : group === ',' ? '.' : undefined);
}

/** A finite number with either decimal mark and any grouping, or NaN. `mark` settles `1,234`, by default as decimals. */
export function parseNumber(text: string, mark?: DecimalMark): number {
  const number = withPlainSign(text.trim());
  const isPlain = PLAIN.test(number) && (!mark || number.includes(mark) || !EITHER.test(number));
  const group = isPlain ? undefined : GROUPED.exec(number)?.[1];
  return isPlain ? finite(number) : group ? finite(number.replaceAll(group, '')) : NaN;
}

/**
 * A number in a raster or its header, or undefined. Programs also print Fortran's `1.5D+02`, and values that are not
 * finite, such as `-1.#IND` or the lowest double rounded past its limit. Those are NaN. Grouping is refused: beside
 * `4,700,000`, a `500,000` would be taken for 500.
 */
export function rasterNumber(text: string): number | undefined {
  const word = withPlainSign(text.trim()).replace(/,$/, '');
  const number = word.replace(/d/i, 'e');
  return PLAIN.test(number) ? finite(number) : NOT_FINITE.test(word) ? NaN : undefined;
}

function finite(plain: string): number {
  const value = Number(plain.replace(',', '.'));
  return Number.isFinite(value) ? value : NaN;
}

function withPlainSign(text: string): string {
  return text.startsWith('−') || text.startsWith('–') ? `-${text.slice(1)}` : text;
}
