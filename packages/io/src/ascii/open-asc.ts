import { allocateCells, checkCellCount, describeValue } from '@terrain/grid/internal';
import type { ByteSource } from '../bytes/byte-source.js';
import { rasterInMemory } from '../raster/raster-in-memory.js';
import type { RasterOptions, StoredRaster } from '../raster/stored-raster.js';
import { cutShort, lineError } from '../text/text-errors.js';
import { type AscHeader, cellNumber, readAscHeader } from './asc-header.js';
import { lineChunks } from './line-chunks.js';
import { NumberScanner, textOf } from './number-scanner.js';

/** An ESRI ASCII grid. As in GDAL, the cells are Int32 if all are written as whole numbers, and otherwise Float32. */
export async function openAsc(file: ByteSource, options: RasterOptions): Promise<StoredRaster> {
  let reader: CellReader | undefined;
  for await (const chunk of lineChunks(file)) {
    if (reader) reader.read(chunk, 0);
    else {
      const scanner = new NumberScanner('.');
      scanner.load(chunk);
      reader = new CellReader(readAscHeader(scanner, file), scanner, file, options);
      reader.read(chunk, scanner.at);
    }
  }
  if (!reader) throw cutShort(file, 'it has no header');
  const { width, height, transform, nodata } = reader.header;
  if (reader.count < width * height) throw cutShort(file, `it holds ${reader.count} of ${width} x ${height} cells`);
  return rasterInMemory({ width, height, data: reader.cells, transform, nodata });
}

/** Numbers are gathered in a buffer that stays in the cache, and copied to the cells when it is full. */
const BUFFER_LENGTH = 4096;

class CellReader {
  cells: Int32Array | Float32Array;
  count = 0;
  private readonly scanner: NumberScanner;
  /** 1 for each byte that parts two numbers. */
  private readonly isGap = new Uint8Array(256).fill(1, 0, 33);
  private readonly buffer = new Float64Array(BUFFER_LENGTH);

  constructor(
    readonly header: AscHeader,
    { bytes, at, line }: NumberScanner,
    private readonly file: ByteSource,
    options: RasterOptions,
  ) {
    const { width, height } = header;
    checkCellCount(width, height, options);
    if (2 * width * height > file.size)
      throw cutShort(file, `its ${file.size} bytes are too few for ${width} x ${height} cells`);
    this.cells = allocateCells('int32', width, height, options) as Int32Array;
    const sample = textOf(bytes.subarray(at, at + 2 ** 16));
    const commasPart =
      /,\d*,|\d,[\s"+-]|\d,$|\.\d*,|,\d*\./.test(sample) || (width === 2 && !/\d[ \t;]+\S|"/.test(sample));
    const hasQuotedCommas = /"[+-]?\d*,\d+"/.test(sample);
    for (const gap of commasPart || hasQuotedCommas ? ';",' : ';"') this.isGap[gap.charCodeAt(0)] = 1;
    this.scanner = new NumberScanner(hasQuotedCommas || (!commasPart && sample.includes(',')) ? ',' : '.');
    this.scanner.line = line;
    this.scanner.hasDecimals = header.hasFloatNodata;
  }

  read(bytes: Uint8Array, start: number): void {
    this.scanner.load(bytes, start);
    while (this.scanner.at < bytes.length) {
      const room = Math.min(BUFFER_LENGTH, this.cells.length - this.count);
      if (room === 0) this.refuseMore();
      else this.store(this.buffer.subarray(0, this.fill(room)));
    }
  }

  private fill(room: number): number {
    const { scanner, isGap, buffer } = this;
    const { bytes } = scanner;
    let count = 0;
    while (count < room && scanner.at < bytes.length) {
      const start = scanner.at;
      if (isGap[bytes[start]] === 1) {
        if (bytes[start] === 32 || !scanner.lineEnd()) scanner.at++;
        continue;
      }
      const value = scanner.number();
      buffer[count++] = scanner.at === bytes.length || isGap[bytes[scanner.at]] === 1 ? value : this.unusual(start);
    }
    return count;
  }

  /** A word for a void, or a number in another style than the rest. */
  private unusual(start: number): number {
    const { scanner, isGap } = this;
    const { bytes } = scanner;
    while (scanner.at < bytes.length && isGap[bytes[scanner.at]] === 0) scanner.at++;
    const text = textOf(bytes.subarray(start, Math.min(scanner.at, start + 100)));
    const value = cellNumber(text);
    if (value === undefined) throw lineError(this.file, scanner.line, `${describeValue(text)} is not a number`);
    if (!Number.isInteger(value)) scanner.hasDecimals = true;
    return value;
  }

  private store(values: Float64Array): void {
    if (this.cells instanceof Int32Array && (this.scanner.hasDecimals || !fitInt32(values))) {
      const floats = new Float32Array(this.cells.buffer);
      for (let at = 0; at < this.count; at++) floats[at] = this.cells[at];
      this.cells = floats;
    }
    this.cells.set(values, this.count);
    this.count += values.length;
  }

  /** A remark may follow the cells. More numbers mean that the header is wrong, and every row would be skewed. */
  private refuseMore(): void {
    const { scanner, header } = this;
    if (/^[\s",;]*[-+]?[.,]?\d/.test(scanner.restOfLine(scanner.at).slice(0, 200))) {
      const problem = `there are more numbers than the ${header.width} x ${header.height} of its header`;
      throw lineError(this.file, scanner.line, problem, 'Check ncols and nrows.');
    }
    scanner.lineEnd();
  }
}

function fitInt32(values: Float64Array): boolean {
  for (let at = 0; at < values.length; at++) if (values[at] !== (values[at] | 0)) return false;
  return true;
}
