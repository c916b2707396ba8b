import { TerrainError, type TerrainErrorCode } from '@terrain/grid';
import { checkNumber } from '@terrain/grid/internal';
import { subjectOf } from '../bytes/data-errors.js';

export interface Named {
  readonly name?: string;
}

export interface NestingOptions {
  /** The most levels of XML, JSON or archives within one another. Default 64. */
  readonly maxNesting?: number;
}

/** A fault at a line, which counts from 1. */
export function lineError(
  file: Named,
  line: number,
  problem: string,
  remedy = 'Correct that line.',
  code: TerrainErrorCode = 'CORRUPT_DATA',
): TerrainError {
  return new TerrainError(code, `${subjectOf(file)}, line ${line}: ${problem}.`, { remedy });
}

export function cutShort(file: Named, detail: string): TerrainError {
  return new TerrainError('CORRUPT_DATA', `${subjectOf(file)} is truncated: ${detail}.`, {
    remedy: 'Copy or download it again.',
  });
}

export function depthLimit({ maxNesting = 64 }: NestingOptions): number {
  return checkNumber('maxNesting', maxNesting, { integer: true, min: 1 });
}

export function tooDeep(file: Named, line: number, limit: number): TerrainError {
  const remedy = 'If the file is sound, raise maxNesting.';
  return lineError(file, line, `it is nested more than ${limit} levels deep`, remedy, 'LIMIT_EXCEEDED');
}

/** The line that holds the character at an offset. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = 0; at < offset; at++) if (text[at] === '\n' || (text[at] === '\r' && text[at + 1] !== '\n')) line++;
  return line;
}
