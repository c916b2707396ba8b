import type { Bounds, HeightRange } from '@terrain/grid';
import { InvalidArgumentError } from 'commander';

export const POINT_HELP = `
A point is x,y in the DEM's own coordinates, longitude first, or one of:
  "42.5N 1.52E"   "42°30'00\\"N 1°31'12\\"E"   "31T 378400 4706500"   31TCH7840006500`;

export function parseNumber(text: string): number {
  if (isNumber(text)) return Number(text);
  throw new InvalidArgumentError('It must be a number.');
}

/** `30%` or `0.3`. */
export function parseGrade(text: string): number {
  const isPercent = text.trim().endsWith('%');
  const grade = parseNumber(text.replace(/%\s*$/, '')) / (isPercent ? 100 : 1);
  if (grade < 0) throw new InvalidArgumentError('It must not be negative.');
  // Nobody means 3000%, and reading it so would quietly remove the limit.
  if (grade > 2 && !isPercent)
    throw new InvalidArgumentError(`Write ${text}% for percent; a plain number is rise over run, such as 0.3.`);
  return grade;
}

/** Metres, from `1500`, `-20m` or `1.5km`. */
export function parseMetres(text: string): number {
  return parseAmount(text, { m: 1, km: 1000 }, 'It must be metres, such as 1500 or 1.5km.');
}

/** Metres that cannot be negative. */
export function parseLength(text: string): number {
  const metres = parseMetres(text);
  if (metres < 0) throw new InvalidArgumentError('It must not be negative.');
  return metres;
}

/** Square metres, from `5000`, `20ha` or `1.5km2`. */
export function parseArea(text: string): number {
  const units = { m2: 1, ha: 1e4, km2: 1e6 };
  return parseAmount(text.replace('²', '2'), units, 'It must be square metres, such as 5000, 20ha or 1.5km2.');
}

function parseAmount(text: string, units: Readonly<Record<string, number>>, problem: string): number {
  const [, number = '', unit = ''] =
    new RegExp(`^(.*?)(${Object.keys(units).join('|')})?$`, 'i').exec(text.trim()) ?? [];
  if (!isNumber(number)) throw new InvalidArgumentError(problem);
  return Number(number) * (units[unit.toLowerCase()] ?? 1);
}

/** A number if it is one, as a seed or a second grid may be. */
export function parseNumberOrText(text: string): number | string {
  return isNumber(text) ? Number(text) : text;
}

/** Seconds, from `5h30`, `5:30` or `90min`. A bare number could be any of them. */
export function parseDuration(text: string): number {
  const match = /^(?:(\d+(?:\.\d+)?) ?[h:] ?(?:([0-5]?\d) ?(?:min)?)?|(\d+) ?min)$/i.exec(text.trim());
  if (!match) throw new InvalidArgumentError('It must be a time, such as 5h30 or 90min.');
  return 3600 * Number(match[1] ?? 0) + 60 * Number(match[2] ?? match[3] ?? 0);
}

export function parseBounds(text: string): Bounds {
  const numbers = text.split(',');
  if (numbers.length !== 4) throw new InvalidArgumentError('It must be west,south,east,north.');
  return numbers.map(parseNumber) as unknown as Bounds;
}

export function parseRange(text: string): HeightRange {
  const [low = NaN, high = NaN, ...rest] = parseNumbers(text);
  if (low < high && rest.length === 0) return { min: low, max: high };
  throw new InvalidArgumentError('It must be two numbers, the lower one first, such as 200,1200.');
}

/** Parted by commas or spaces. */
export function parseNumbers(text: string): number[] {
  const numbers = text.trim().split(/\s*,\s*|\s+/);
  if (numbers.every(isNumber)) return numbers.map(Number);
  throw new InvalidArgumentError('It must be numbers with commas between them.');
}

function isNumber(text: string): boolean {
  return text.trim() !== '' && Number.isFinite(Number(text));
}
