import type { ByteSource } from '../bytes/byte-source.js';
import { findLayout, type Layout, SAMPLE_LENGTH, type TableOptions } from '../table/find-layout.js';
import { isRemark, type RowReader, rowReader } from '../table/row-reader.js';
import { splitRows } from '../table/split-rows.js';
import { cutShort, lineError } from '../text/text-errors.js';
import { lineChunks } from './line-chunks.js';
import { NumberScanner, textOf } from './number-scanner.js';

export type PointVisitor = (x: number, y: number, z: number, line: number) => void;

export interface ScannedTable {
  readonly layout: Layout;
  readonly hasDecimals: boolean;
}

/** Goes through a table of any size. Rows of plain numbers are read from the bytes, and others as any table's are. */
export async function scanXyz(file: ByteSource, options: TableOptions, visit: PointVisitor): Promise<ScannedTable> {
  let table: TableScanner | undefined;
  for await (const chunk of lineChunks(file)) (table ??= new TableScanner(chunk, file, options)).scan(chunk, visit);
  if (!table) throw cutShort(file, 'it has no rows');
  return { layout: table.layout, hasDecimals: table.hasDecimals };
}

class TableScanner {
  readonly layout: Layout;
  hasDecimals = false;
  private readonly rows: RowReader;
  private readonly scanner: NumberScanner;
  private readonly numbers: Float64Array;
  private readonly z: number;

  constructor(
    start: Uint8Array,
    private readonly file: ByteSource,
    options: TableOptions,
  ) {
    const sample = textOf(start.subarray(0, SAMPLE_LENGTH));
    const layout = (this.layout = findLayout(sample, file, options, true));
    const { delimiter, firstLine, columns } = layout;
    const rows = splitRows(sample, delimiter, file, 1, true).filter(
      (row) => row.line >= firstLine && !isRemark(row, layout),
    );
    if (columns.value === undefined)
      throw lineError(
        file,
        Math.max(1, firstLine - 1),
        'there is no column of heights',
        'Head one z, or set columns.',
        'UNKNOWN_FORMAT',
      );
    this.z = columns.value;
    this.rows = rowReader(rows, layout, file, options);
    this.scanner = new NumberScanner(delimiter === ',' ? '.' : (this.rows.marks[2] ?? (delimiter === ';' ? ',' : '.')));
    this.numbers = new Float64Array(
      Math.max(columns.x, columns.y, this.z, rows.at(0)?.cells.findLastIndex(Boolean) ?? 0) + 1,
    );
  }

  scan(bytes: Uint8Array, visit: PointVisitor): void {
    const { scanner, numbers, layout, z } = this;
    const { x, y } = layout.columns;
    scanner.load(bytes);
    while (scanner.at < bytes.length) {
      const { at, line } = scanner;
      if (line < layout.firstLine) scanner.restOfLine(at);
      else if (this.readPlainRow()) visit(numbers[x], numbers[y], numbers[z], line);
      else this.readOtherRow(scanner.restOfLine(at), line, visit);
      scanner.lineEnd();
    }
  }

  private readPlainRow(): boolean {
    const { scanner, numbers, z } = this;
    const { bytes } = scanner;
    const delimiter = this.layout.delimiter.charCodeAt(0);
    for (let column = 0; column < numbers.length; column++) {
      let { at } = scanner;
      if (column > 0 && (at === bytes.length || bytes[at++] !== delimiter)) return false;
      while (at < bytes.length && bytes[at] === 32) at++;
      scanner.at = at;
      scanner.hasDecimals = false;
      numbers[column] = scanner.number();
      if (!Number.isFinite(numbers[column])) return false;
      if (column === z) this.hasDecimals ||= scanner.hasDecimals;
    }
    while (scanner.at < bytes.length && (bytes[scanner.at] === 32 || bytes[scanner.at] === delimiter)) scanner.at++;
    return scanner.at === bytes.length || bytes[scanner.at] === 10 || bytes[scanner.at] === 13;
  }

  private readOtherRow(text: string, line: number, visit: PointVisitor): void {
    const row = splitRows(text.replace('\x1a', ''), this.layout.delimiter, this.file, line).at(0);
    const point = row && !isRemark(row, this.layout) && this.rows.read(row);
    if (!point) return;
    if (row.cells.length <= this.z && this.scanner.at === this.scanner.bytes.length)
      throw cutShort(this.file, `line ${line} ends before its height`);
    this.hasDecimals ||= !Number.isInteger(point[2]);
    visit(...point, line);
  }
}
