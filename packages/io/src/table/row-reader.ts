import { parseDegrees } from '@terrain/georef/internal';
import { checkChoice, describeValue } from '@terrain/grid/internal';
import { type DecimalMark, isAmbiguous, isMissing, parseNumber, provenMark } from '../text/parse-number.js';
import { lineError, type Named } from '../text/text-errors.js';
import type { Layout, TableOptions } from './find-layout.js';
import type { Row } from './split-rows.js';

export const FOOT = 0.3048;

/** Not a spreadsheet's error, such as #N/A or #REF!. */
const COMMENT = /^(?:\/\/|#(?!N\/A$|NV$|\S+[!?]$))/;

export interface RowReader {
  /** The decimal mark of x, y and the value, where it is known. */
  readonly marks: readonly (DecimalMark | undefined)[];
  /** Undefined for a row without a position. */
  read(row: Row): [x: number, y: number, value: number] | undefined;
}

/** A comment, or the header again where files were joined. */
export function isRemark({ cells }: Row, { columns, headings }: Layout): boolean {
  const x = cells.at(columns.x) ?? '';
  return x === headings[columns.x] || (COMMENT.test(cells[0]) && Number.isNaN(parseNumber(x)));
}

/** Reads the numbers of rows. Whether `1,234` has decimals is learnt from its column, or else from the other numbers. */
export function rowReader(rows: readonly Row[], layout: Layout, file: Named, options: TableOptions): RowReader {
  const { columns, headings, delimiter, isDegrees } = layout;
  const given = options.decimalMark && checkChoice<DecimalMark>('decimalMark', options.decimalMark, ['.', ',']);
  const indices = [columns.x, columns.y, columns.value ?? Infinity];
  const proven = indices.map((index, axis) => {
    for (const { cells } of rows) {
      const cell = cells.at(index) ?? '';
      // Degrees have no thousands.
      const mark = provenMark(isDegrees && axis < 2 && isAmbiguous(cell) ? `${cell}0` : cell);
      if (mark) return mark;
    }
    return undefined;
  });
  const marks = proven.map((mark) => given ?? mark ?? proven.find(Boolean));
  const usualMark = delimiter === ';' ? ',' : '.';
  const width = headings.length || (rows.at(0)?.cells.length ?? 0);

  const numberIn = ({ line, cells }: Row, axis: number): number => {
    const cell = (cells.at(indices[axis]) ?? '').trim();
    const unit = /(?:°|m|ft)$/i.exec(cell)?.[0] ?? '';
    const digits = cell.slice(0, cell.length - unit.length).trimEnd();
    if (!marks[axis] && isAmbiguous(digits) && !digits.includes(usualMark)) {
      const problem = `${describeValue(cell)} may have decimals or thousands, and no other number shows which`;
      throw lineError(file, line, problem, 'To say which, set decimalMark.');
    }
    const value = parseNumber(digits, marks[axis]);
    if (!Number.isNaN(value) || isMissing(cell)) return axis === 2 && /ft/i.test(unit) ? value * FOOT : value;
    const heading = headings.at(indices[axis]);
    const column = heading ? describeValue(heading) : indices[axis] + 1;
    throw lineError(file, line, `${describeValue(cell)} in column ${column} is not a number`);
  };

  return {
    marks,
    read(row) {
      const { line, cells } = row;
      if (cells.slice(Math.max(width, 3 * Number(headings.length === 0))).some((cell) => cell !== '')) {
        const remedy = delimiter === ',' ? 'If its numbers have decimal commas, save it with semicolons.' : undefined;
        throw lineError(file, line, `it has ${cells.length} cells, but the table has ${width} columns`, remedy);
      }
      const [east = '', north = ''] = [cells.at(columns.x), cells.at(columns.y)];
      const lettered = /^[NSEW]|[NSEW]$/i.test(north) && parseDegrees(`${north} ${east}`.replaceAll(',', '.'));
      const [x, y] = lettered || [numberIn(row, 0), numberIn(row, 1)];
      if (Number.isNaN(x) && Number.isNaN(y)) return undefined;
      if (Number.isNaN(x + y)) throw lineError(file, line, 'one of its two coordinates is missing');
      return [x, y, numberIn(row, 2)];
    },
  };
}
