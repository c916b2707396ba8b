import { type Bounds, TerrainError } from '@terrain/grid';
import type { Extent, RasterOptions } from '@terrain/io';
import { decodeExtent, READ_FORMATS } from '@terrain/io/internal';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { parseBounds, parseMetres, parseNumber, parseRange } from '../terminal/arguments.js';

type SameName =
  | 'band'
  | 'nodata'
  | 'heightUnit'
  | 'heightRange'
  | 'byteOrder'
  | 'tile'
  | 'entry'
  | 'decimalMark'
  | 'maxUnpackedBytes'
  | 'maxNesting'
  | 'maxCells';

/** A flag starts with `input` where an operation or the output could want the plain name. */
export interface InputFlags extends Pick<RasterOptions, SameName> {
  readonly layer?: string;
  readonly bounds?: Bounds;
  readonly inputCrs?: string;
  readonly inputColumns?: RasterOptions['columns'];
  readonly inputFormat?: RasterOptions['format'];
  readonly inputCellSize?: number;
  readonly inputZoom?: number;
  readonly inputExtent?: Extent;
  readonly inputSize?: Pick<RasterOptions, 'width' | 'height'>;
  readonly inputType?: RasterOptions['sampleType'];
}

/** The flags that only a raster file takes, as the library's options. */
export function fileOptions(flags: InputFlags): RasterOptions {
  const { band, nodata, heightUnit, heightRange, byteOrder, tile, entry, maxUnpackedBytes, maxNesting } = flags;
  return {
    band,
    nodata,
    heightUnit,
    heightRange,
    byteOrder,
    tile,
    entry,
    maxUnpackedBytes,
    maxNesting,
    columns: flags.inputColumns,
    decimalMark: flags.decimalMark,
    crs: flags.inputCrs,
    format: flags.inputFormat,
    cellSize: flags.inputCellSize,
    sampleType: flags.inputType,
    ...flags.inputSize,
    ...flags.inputExtent,
  };
}

const RENAMED: Readonly<Record<string, string>> = {
  format: 'input-format',
  cellSize: 'input-cell-size',
  width: 'input-size',
  sampleType: 'input-type',
  entry: 'entry',
  tile: 'tile',
  columns: 'input-columns',
};

/** The reader advises "set format"; here that is "set --input-format". */
export function inInputTerms(advice: string): string {
  return advice.replace(/(?<=\b[Ss]et )\w+/g, (name) => (Object.hasOwn(RENAMED, name) ? `--${RENAMED[name]}` : name));
}

export function rethrowInInputTerms(error: unknown): never {
  if (!(error instanceof TerrainError) || error.remedy === undefined) throw error;
  const { code, problem, received, remedy } = error;
  throw new TerrainError(code, problem, { received, remedy: inInputTerms(remedy), cause: error });
}

export function layerOption(): Option {
  return new Option('--layer <name>', 'the layer to read, if the input is a store with several');
}

export function heightUnitOption(whose: string): Option {
  const units = ['m', 'cm', 'mm', 'ft', 'us-ft'];
  return new Option('--height-unit <unit>', `the unit of the heights, in place of ${whose}`).choices(units);
}

/** The flags that say what a raster file leaves unsaid. */
export function addFileFlags(command: Command): Command {
  const choice = (flags: string, summary: string, choices: readonly string[]): Option =>
    new Option(flags, summary).choices(choices);
  return command
    .optionsGroup('Reading heightmaps and map tiles:')
    .addOption(choice('--input-format <name>', 'where the contents do not tell', READ_FORMATS))
    .option('--height-range <low,high>', 'the heights of black and white', parseRange)
    .option('--input-cell-size <metres>', 'the size of a cell', parseMetres)
    .addOption(
      new Option('--input-extent <text>', 'both, as in "x=40800 y=40800 z=+127 +3687"')
        .argParser(parseExtent)
        .conflicts(['heightRange', 'inputCellSize']),
    )
    .option('--tile <z/x/y>', 'the place of a web map tile', parseTile)
    .option('--input-zoom <level>', 'of an MBTiles file (default: its highest)', parseNumber)
    .option('--input-size <WIDTHxHEIGHT>', 'of a RAW file that is not square', parseSize)
    .addOption(
      choice('--input-type <type>', 'of a RAW file (default: uint16)', [
        'uint8',
        'int8',
        'uint16',
        'int16',
        'uint32',
        'int32',
        'float32',
        'float64',
      ]),
    )
    .addOption(choice('--byte-order <order>', 'of a RAW or BIL file', ['little', 'big']))
    .optionsGroup('Reading:')
    .option('--bounds <west,south,east,north>', 'read only this box, in the coordinates of the input', parseBounds)
    .option('--band <number>', 'the band to read, counting from 1', parseNumber)
    .option('--input-crs <crs>', "an EPSG code, WKT or PROJ string, in place of the file's")
    .option('--nodata <value>', "the value that marks a void, in place of the file's", parseNumber)
    .addOption(heightUnitOption("the file's"))
    .option('--input-columns <x,y,height>', 'of a table: headings, or positions counting from 1', parseColumns)
    .addOption(choice('--decimal-mark <mark>', 'of a text file that does not show it', ['.', ',']))
    .option('--entry <name>', 'the file to read, in a zip that holds several')
    .option('--max-cells <count>', 'the most cells to hold in memory at once (default: 2^28)', parseNumber)
    .option('--max-unpacked-bytes <count>', 'the most to unpack from a zip or gzip (default: 2^31)', parseNumber)
    .option('--max-nesting <count>', 'the most levels of archives, XML or JSON (default: 64)', parseNumber);
}

export function addInputFlags(command: Command): Command {
  return addFileFlags(command).addOption(layerOption());
}

function parseTile(text: string): RasterOptions['tile'] {
  const match = /^(\d+)[/,-](\d+)[/,-](\d+)$/.exec(text.trim());
  if (!match) throw new InvalidArgumentError('It must be z/x/y, such as 14/2625/6369.');
  return { z: Number(match[1]), x: Number(match[2]), y: Number(match[3]) };
}

function parseColumns(text: string): RasterOptions['columns'] {
  const columns = text.split(',').map((part) => (/^\s*\d+\s*$/.test(part) ? Number(part) : part.trim()));
  if (columns.length !== 3)
    throw new InvalidArgumentError('It must be three columns, such as 2,1,3 or East,North,Level.');
  return { x: columns[0], y: columns[1], value: columns[2] };
}

function parseSize(text: string): InputFlags['inputSize'] {
  const match = /^(\d+)\s*[x×,]\s*(\d+)$/i.exec(text.trim());
  if (!match) throw new InvalidArgumentError('It must be a width and a height, such as 1025x513.');
  return { width: Number(match[1]), height: Number(match[2]) };
}

function parseExtent(text: string): Extent {
  try {
    return decodeExtent(text);
  } catch (error) {
    if (error instanceof TerrainError)
      throw new InvalidArgumentError('It must be like "x=40800 y=40800 z=+127 +3687".');
    throw error;
  }
}
