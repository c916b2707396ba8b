import type { Affine } from '@terrain/grid';
import { describeValue } from '@terrain/grid/internal';
import { damaged } from '../bytes/data-errors.js';
import { isMissing, rasterNumber } from '../text/parse-number.js';
import { lineError, type Named } from '../text/text-errors.js';
import type { NumberScanner } from './number-scanner.js';

export interface AscHeader {
  readonly width: number;
  readonly height: number;
  readonly transform: Affine;
  readonly nodata: number | undefined;
  /** Whether the void mark is written as a float, which makes the cells floats. */
  readonly hasFloatNodata: boolean;
}

/** A comma after a space and before a digit is a decimal mark: `cellsize ,5`. */
const ENTRY =
  /^[\s"]*(ncols|nrows|[xy]ll(?:corner|cent(?:er|re))|cellsize|d[xy]|nodata(?:_?value)?)(?:"?,|\s+,\s|[\s"=:;])[\s"=:;]*([^\s";]*)/i;
const MAX_HEADER_LINES = 200;

/** Reads up to the first line of cells. Blank lines, a title and unknown entries are passed over. */
export function readAscHeader(scanner: NumberScanner, file: Named): AscHeader {
  const entries = new Map<string, number>();
  let hasFloatNodata = false;
  while (scanner.at < scanner.bytes.length && scanner.line < MAX_HEADER_LINES) {
    const start = scanner.at;
    const line = scanner.restOfLine(start).slice(0, 200);
    const entry = ENTRY.exec(line);
    if (!entry && entries.size > 0 && /^[\s",;]*(?:[-+−.*\d]|(?:nan?|null|inf)\b)/i.test(line)) {
      scanner.at = start;
      break;
    }
    if (entry) {
      const key = entry[1]
        .toLowerCase()
        .replace('centre', 'center')
        .replace(/^nodata.*/, 'nodata');
      const text = entry[2].replace(/,+$/, '');
      const value = cellNumber(text);
      if (value === undefined || (Number.isNaN(value) && key !== 'nodata'))
        throw lineError(file, scanner.line, `${entry[1]} is ${describeValue(text)}, which is not a number`);
      if (entries.has(key) && !Object.is(entries.get(key), value))
        throw lineError(file, scanner.line, `${entry[1]} is given twice, with different values`);
      entries.set(key, value);
      if (key === 'nodata') hasFloatNodata = /[.,a-z]/i.test(text) || value !== (value | 0);
    }
    scanner.lineEnd();
  }

  const positive = (key: string, isWhole = false): number => {
    const value = entries.get(key);
    if (value !== undefined && value > 0 && (!isWhole || Number.isInteger(value))) return value;
    throw damaged(file, value === undefined ? `its header has no ${key}` : `its ${key} is ${value}`);
  };
  const edge = (axis: string, cell: number): number => {
    const value = entries.get(`${axis}llcorner`) ?? (entries.get(`${axis}llcenter`) ?? NaN) - cell / 2;
    if (Number.isNaN(value)) throw damaged(file, `its header has no ${axis}llcorner`);
    return value;
  };
  const [width, height] = [positive('ncols', true), positive('nrows', true)];
  const [dx, dy] = ['dx', 'dy'].map((key) => positive(entries.has(key) && !entries.has('cellsize') ? key : 'cellsize'));
  const transform: Affine = [edge('x', dx), dx, 0, edge('y', dy) + height * dy, 0, -dy];
  if (!transform.every(Number.isFinite)) throw damaged(file, `its cells are ${dx} by ${dy}`);
  return { width, height, transform, nodata: entries.get('nodata'), hasFloatNodata };
}

/** NaN for any of the ways to write a void, and undefined for other text that is not a number. */
export function cellNumber(text: string): number | undefined {
  return isMissing(text) ? NaN : rasterNumber(text);
}
