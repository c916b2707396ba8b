import { TerrainError } from '@terrain/grid';
import { checkNumber, describeValue } from '@terrain/grid/internal';
import { subjectOf } from '../bytes/data-errors.js';
import { type DecimalMark, isMissing, parseNumber } from '../text/parse-number.js';
import { lineError, type Named } from '../text/text-errors.js';
import { headingKey, namedColumns, type Role } from './column-names.js';
import { type Delimiter, DELIMITERS, type Row, splitRows } from './split-rows.js';

/** Each is a heading, or a position counting from 1. */
export interface TableColumns {
  readonly x?: string | number;
  readonly y?: string | number;
  readonly value?: string | number;
  readonly time?: string | number;
  readonly name?: string | number;
}

export interface TableOptions {
  /** The columns of a table whose headings are missing or unusual. */
  readonly columns?: TableColumns;
  /** For a table that does not show whether `1,234` has decimals or thousands. */
  readonly decimalMark?: DecimalMark;
}

type Found = Partial<Record<Role, number>>;

export interface Layout {
  readonly delimiter: Delimiter;
  /** Empty without a header. */
  readonly headings: readonly string[];
  /** The line of the first row after any title and header. */
  readonly firstLine: number;
  /** Counting from 0. */
  readonly columns: Found & { readonly x: number; readonly y: number };
  /** Whether the headings of x and y say longitude and latitude. */
  readonly isDegrees: boolean;
}

/** The header is looked for in this many characters. */
export const SAMPLE_LENGTH = 2 ** 16;
const SAMPLE_ROWS = 200;

/** Finds the delimiter, the header and the columns. `preferMap` chooses x and y where a table has degrees as well. */
export function findLayout(text: string, file: Named, { columns = {} }: TableOptions, preferMap: boolean): Layout {
  const samples = DELIMITERS.map((delimiter) => ({
    delimiter,
    rows: splitRows(text.slice(0, SAMPLE_LENGTH), delimiter, file, 1, true).slice(0, SAMPLE_ROWS),
  }));
  // A title may hold the words too, so the header is the last such row above the numbers.
  let best: Layout | undefined;
  for (const { delimiter, rows } of samples) {
    for (const { line, cells } of rows) {
      if (countNumbers(cells) >= 2 && best?.delimiter === delimiter) break;
      const headings = delimiter === ' ' ? spacedHeadings(cells) : cells;
      const found = countNumbers(cells) < cells.length - 1 ? columnsIn(headings, columns, preferMap) : undefined;
      if (found && line >= (best?.firstLine ?? 0)) best = { delimiter, headings, firstLine: line + 1, ...found };
    }
    if (best && rows.some(({ line, cells }) => line >= (best?.firstLine ?? 0) && cells.length > 1)) break;
  }
  return best ?? layoutWithoutHeader(samples, file, columns);
}

function columnsIn(
  headings: readonly string[],
  given: TableColumns,
  preferMap: boolean,
): Pick<Layout, 'columns' | 'isDegrees'> | undefined {
  const named = namedColumns(headings);
  const chosen = chosenColumns(headings, given);
  const hasDegrees = named.longitude !== undefined && named.latitude !== undefined;
  const useDegrees = hasDegrees && !(preferMap && named.x !== undefined && named.y !== undefined);
  const x = chosen.x ?? (useDegrees ? named.longitude : (named.x ?? named.longitude));
  const y = chosen.y ?? (useDegrees ? named.latitude : (named.y ?? named.latitude));
  const isByPosition = typeof given.x === 'number' && typeof given.y === 'number';
  if (x === undefined || y === undefined || Object.values(chosen).includes(-1)) return undefined;
  if (isByPosition && ![x, y].every((index) => /^\D/.test(headings[index] ?? '') && !isNumber(headings[index])))
    return undefined;
  // A third column holds the values, whatever it is called.
  const others = headings.flatMap((heading, index) => (heading && index !== x && index !== y ? [index] : []));
  const isLone = others.length === 1 && others[0] === 2 && !Object.values({ ...named, ...chosen }).includes(2);
  return {
    columns: { ...(isLone && !useDegrees && { value: 2 }), ...named, ...chosen, x, y },
    isDegrees: x === named.longitude && y === named.latitude,
  };
}

/** -1 for a heading that is not there. */
function chosenColumns(headings: readonly string[], given: TableColumns): Found {
  const indexOf = (role: string, column: string | number): number =>
    typeof column === 'string'
      ? headings.findIndex((heading) => heading.toLowerCase() === column.trim().toLowerCase())
      : checkNumber(`columns.${role}`, column, { integer: true, min: 1 }) - 1;
  const entries = Object.entries(given) as [string, string | number | undefined][];
  return Object.fromEntries(
    entries.flatMap(([role, column]) => (column === undefined ? [] : [[role, indexOf(role, column)] as const])),
  );
}

function layoutWithoutHeader(
  samples: readonly { delimiter: Delimiter; rows: Row[] }[],
  file: Named,
  given: TableColumns,
): Layout {
  const isData = ({ cells }: Row): boolean => countNumbers(cells) >= 2;
  const score = (rows: Row[]): number => rows.filter(isData).length;
  // Decimal commas make commas look like a delimiter, so the earlier candidate wins a tie.
  const fits = ({ delimiter, rows }: (typeof samples)[number]): number =>
    score(rows) - Number(delimiter === ',' && rows.some((row) => isData(row) && /\d \d/.test(row.cells[1]))) / 2;
  const { delimiter, rows } = samples.reduce((a, b) => (fits(b) > fits(a) ? b : a));
  const fail = (line: number, problem: string): TerrainError =>
    lineError(
      file,
      line,
      problem,
      'Head the columns lon, lat and ele, or x, y and z; or set columns.',
      'UNKNOWN_FORMAT',
    );
  const isPlain = ({ cells }: Row): boolean => isNumber(cells[0]) && countNumbers(cells) >= 2;
  const plainStart = given.x === undefined ? rows.findIndex(isPlain) : -1;
  const start = plainStart >= 0 ? plainStart : rows.findIndex(isData);
  if (start < 0) {
    throw new TerrainError('UNKNOWN_FORMAT', `${subjectOf(file)} has no rows of coordinates.`, {
      remedy: 'Give GPX, KML, GeoJSON, or a table with columns such as lon, lat and ele.',
    });
  }
  const { line, cells } = rows[start];
  const filled = cells.slice(0, cells.findLastIndex((cell) => cell !== '') + 1);
  const above = start > 0 ? rows[start - 1] : undefined;
  const chosen = chosenColumns([], given);
  if (Object.values(chosen).includes(-1)) {
    const wanted = Object.values(given).filter((column) => typeof column === 'string');
    throw fail(above?.line ?? line, `there is no header with the columns ${describeValue(wanted)}`);
  }
  if (chosen.x === undefined || chosen.y === undefined) {
    const isHeader = above?.cells.filter(Boolean).length === filled.length && !above.cells[0].startsWith('#');
    // A title's words are as many as the columns only by chance.
    if (isHeader && delimiter !== ' ')
      throw fail(above.line, `the headings ${describeValue(above.cells)} do not say which columns are the coordinates`);
    if (plainStart < 0 || filled.slice(3).some(isNumber))
      throw fail(line, `there is no header to say which of the ${filled.length} columns are the coordinates`);
  }
  const third = filled.at(2) ?? '';
  const rest = isNumber(third) || isMissing(third) ? { value: 2, name: 3 } : { name: 2 };
  const columns = { x: 0, y: 1, ...(chosen.x === undefined && rest), ...chosen };
  return { delimiter, headings: [], firstLine: line, columns, isDegrees: false };
}

/** Between spaces, a comment sign is not a column, and a unit belongs to the heading before it. */
function spacedHeadings(cells: readonly string[]): string[] {
  const headings: string[] = [];
  for (const cell of cells) {
    if (headingKey(cell) !== '') headings.push(cell);
    else if (headings.length > 0) headings[headings.length - 1] += ` ${cell}`;
  }
  return headings;
}

function isNumber(cell: string): boolean {
  return !Number.isNaN(parseNumber(cell));
}

function countNumbers(cells: readonly string[]): number {
  return cells.filter(isNumber).length;
}
