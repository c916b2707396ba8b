import { parseCrs, WGS84 } from '@terrain/georef/internal';
import { allocateCells, describeValue } from '@terrain/grid/internal';
import { damaged, subjectOf } from '../bytes/data-errors.js';
import { charactersOf, readExactly, viewOf } from '../bytes/read-exactly.js';
import { rasterInMemory } from '../raster/raster-in-memory.js';
import type { RasterFile } from '../raster/side-files.js';
import type { RasterOptions, StoredRaster } from '../raster/stored-raster.js';

/** The UHL, DSI and ACC records of MIL-PRF-89020B. */
const HEADER_BYTES = 80 + 648 + 2700;
const DATUM_AT = 80 + 144;
const RECORD_START = 0xaa;
const VOID = -32767;

/** DTED, levels 0 to 2: one record for each meridian, from south to north. */
export async function openDted(file: RasterFile, options: RasterOptions): Promise<StoredRaster> {
  // Tape labels of 80 bytes may come first.
  const start = Math.max(0, charactersOf(await file.read(0, 244)).indexOf('UHL1'));
  const header = charactersOf(await readExactly(file, start, HEADER_BYTES));
  const count = (name: string, at: number): number => {
    const text = header.slice(at, at + 4);
    if (!/^ *\d+$/.test(text) || Number(text) === 0) throw damaged(file, `its ${name} is ${describeValue(text)}`);
    return Number(text);
  };
  const angle = (name: string, at: number): number => {
    const match = /^(\d{3})(\d\d)(\d\d)([NSEW])$/.exec(header.slice(at, at + 8));
    if (!match) throw damaged(file, `its ${name} is ${describeValue(header.slice(at, at + 8))}`);
    return (Number(match[1]) + Number(match[2]) / 60 + Number(match[3]) / 3600) * ('SW'.includes(match[4]) ? -1 : 1);
  };
  const [west, south] = [angle('longitude', 4), angle('latitude', 12)];
  // Spacings are in tenths of an arc-second.
  const [dx, dy] = [count('longitude spacing', 20) / 36000, count('latitude spacing', 24) / 36000];
  const [width, height] = [count('number of columns', 47), count('number of rows', 51)];
  return rasterInMemory({
    width,
    height,
    data: await readRecords(file, start + HEADER_BYTES, width, height, options),
    transform: [west - dx / 2, dx, 0, south + (height - 0.5) * dy, 0, -dy],
    crs: header.startsWith('WGS72', DATUM_AT) ? parseCrs(4322) : WGS84,
    nodata: VOID,
  });
}

async function readRecords(
  file: RasterFile,
  start: number,
  width: number,
  height: number,
  options: RasterOptions,
): Promise<Int16Array> {
  const recordBytes = 8 + 2 * height + 4;
  const bytes = await readExactly(file, start, width * recordBytes);
  const data = allocateCells('int16', width, height, options) as Int16Array;
  let badSums = 0;
  for (let column = 0; column < width; column++) {
    const record = bytes.subarray(column * recordBytes, (column + 1) * recordBytes);
    if (record[0] !== RECORD_START) throw damaged(file, `column ${column + 1} does not start where its header says`);
    let sum = 0;
    for (let at = 0; at < 8; at++) sum += record[at];
    for (let row = height - 1, at = 8; row >= 0; row--, at += 2) {
      sum += record[at] + record[at + 1];
      data[row * width + column] = heightOf((record[at] << 8) | record[at + 1]);
    }
    if (sum !== viewOf(record).getUint32(recordBytes - 4)) badSums++;
  }
  // Some writers never fill in the sums, so a mismatch does not prove damage.
  if (badSums > 0) {
    const message = `${subjectOf(file)} has a wrong checksum in ${badSums} of its ${width} columns, and may be damaged.`;
    options.onWarning?.({ code: 'SUSPECT_DATA', message });
  }
  return data;
}

/** A sign bit and a magnitude. A depth of over 16 km betrays a writer that used two's complement. */
function heightOf(word: number): number {
  if (word < 0x8000) return word;
  const value = 0x8000 - word;
  return value < -16000 && value !== VOID ? word - 0x10000 : value;
}
