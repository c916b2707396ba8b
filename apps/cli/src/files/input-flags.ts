import type { Bounds } from '@terrain/grid';
import type { HeightUnit } from '@terrain/io';
import { type Command, Option } from 'commander';
import { parseBounds, parseNumber } from '../terminal/arguments.js';

export interface InputFlags {
  readonly layer?: string;
  readonly bounds?: Bounds;
  readonly band?: number;
  readonly inputCrs?: string;
  readonly nodata?: number;
  readonly heightUnit?: HeightUnit;
  readonly maxCells?: number;
}

export function layerOption(): Option {
  return new Option('--layer <name>', 'the layer to read, if the input is a store with several');
}

export function boundsOption(): Option {
  return new Option(
    '--bounds <west,south,east,north>',
    'read only this box, in the coordinates of the input',
  ).argParser(parseBounds);
}

/** The flags that say what a raster file leaves unsaid. */
export function addFileFlags(command: Command): Command {
  return command
    .optionsGroup('Reading:')
    .addOption(boundsOption())
    .option('--band <number>', 'the band to read, counting from 1', parseNumber)
    .option('--input-crs <crs>', "an EPSG code, WKT or PROJ string, in place of the file's")
    .option('--nodata <value>', "the value that marks a void, in place of the file's", parseNumber)
    .addOption(
      new Option('--height-unit <unit>', "the unit of the heights, in place of the file's").choices([
        'm',
        'cm',
        'mm',
        'ft',
        'us-ft',
      ]),
    )
    .option('--max-cells <count>', 'the most cells to hold in memory at once (default: 2^28)', parseNumber);
}

export function addInputFlags(command: Command): Command {
  return addFileFlags(command).addOption(layerOption());
}
