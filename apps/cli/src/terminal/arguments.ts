import type { Bounds } from '@terrain/grid';
import { InvalidArgumentError } from 'commander';

export function parseNumber(text: string): number {
  if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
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

export function parseBounds(text: string): Bounds {
  const numbers = text.split(',');
  if (numbers.length !== 4) throw new InvalidArgumentError('It must be west,south,east,north.');
  return numbers.map(parseNumber) as unknown as Bounds;
}
