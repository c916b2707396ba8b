import { CsvError, parse } from '#csv-parse';
import { cutShort, lineAt, lineError, type Named } from '../text/text-errors.js';

/** A space stands for any run of spaces and tabs. */
export const DELIMITERS = ['\t', ';', ',', '|', ' '] as const;
export type Delimiter = (typeof DELIMITERS)[number];

export interface Row {
  /** Where the row starts, counting from 1. */
  readonly line: number;
  /** Trimmed, unless quoted. Empty cells at the end are kept. */
  readonly cells: readonly string[];
}

/** The rows that are not blank. With `isSample`, a row that cannot be split ends the list, and is not an error. */
export function splitRows(text: string, delimiter: Delimiter, file: Named, firstLine = 1, isSample = false): Row[] {
  const rows: Row[] = [];
  let line = firstLine;
  const add = (cells: string[]): null => {
    if (cells.some((cell) => cell !== '')) rows.push({ line, cells });
    line++;
    for (const cell of cells) if (/[\r\n]/.test(cell)) line += lineAt(cell, cell.length) - 1;
    return null;
  };
  // Without quotes there is nothing to parse, and splitting is several times as fast.
  if (delimiter === ' ' || !text.includes('"')) {
    for (const each of text.split(/\r\n?|\n/)) add(splitLine(each, delimiter));
    return rows;
  }
  try {
    parse(text, {
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      relax_quotes: true,
      trim: true,
      on_record: add,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (isSample) return rows;
    if (error.code === 'CSV_QUOTE_NOT_CLOSED') throw cutShort(file, `the quote opened at line ${line} is never closed`);
    throw lineError(file, line, 'there is text after a closing quote');
  }
  return rows;
}

function splitLine(line: string, delimiter: Delimiter): string[] {
  if (delimiter !== ' ') return line.split(delimiter).map((cell) => cell.trim());
  return (line.match(/"[^"]*"|[^ \t]+/g) ?? []).map((cell) => cell.replace(/^"(.*)"$/, '$1').trim());
}
