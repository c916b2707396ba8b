import type { WriteFormat, HeightLevelOptions, TiffCompression } from '@terrain/io';
import { WRITE_FORMATS } from '@terrain/io/internal';
import type { WriteMbtilesOptions } from '@terrain/store-sqlite';
import { type Command, Option } from 'commander';
import { parseMetres, parseNumber, parseRange } from '../terminal/arguments.js';
import { addShiftFlag } from './shift-flag.js';

type TilesetFlags = Pick<WriteMbtilesOptions, 'minZoom' | 'maxZoom' | 'maxTiles' | 'voidHeight' | 'attribution'>;

export interface OutputFlags extends TilesetFlags {
  readonly allowUnknownShift?: boolean;
  readonly overwrite?: boolean;
  readonly outputFormat?: WriteFormat;
  readonly outputRange?: HeightLevelOptions['heightRange'];
  readonly outputType?: HeightLevelOptions['sampleType'];
  readonly compression?: TiffCompression;
  readonly allowRounding?: boolean;
}

export const RASTER_OUTPUT = 'the file to write: .tif, .gpkg, .mbtiles, .asc, .raw, .r32, .bin or .png';

export function roundingOption(): Option {
  return new Option('--allow-rounding', 'let a GeoPackage round cells that Float32 cannot hold');
}

export function addOutputFlags(command: Command): Command {
  return addShiftFlag(command.optionsGroup('Writing:'))
    .option('--overwrite', 'replace the output if it exists')
    .addOption(new Option('--output-format <name>', 'in place of what the extension says').choices(WRITE_FORMATS))
    .option(
      '--output-range <low,high>',
      "the heights of a heightmap's black and white (default: the lowest and highest)",
      parseRange,
    )
    .addOption(
      new Option('--output-type <type>', "of a heightmap's cells (default: uint16)").choices([
        'uint8',
        'uint16',
        'float32',
      ]),
    )
    .addOption(
      new Option('--compression <kind>', 'for a GeoTIFF (default: deflate)').choices(['deflate', 'lzw', 'none']),
    )
    .addOption(roundingOption())
    .optionsGroup('Writing MBTiles:')
    .option('--min-zoom <level>', 'the lowest zoom (default: 0)', parseNumber)
    .option('--max-zoom <level>', "the highest zoom (default: as fine as the input's cells)", parseNumber)
    .option('--max-tiles <count>', 'the most tiles at the highest zoom (default: 2^20)', parseNumber)
    .option(
      '--void-height <metres>',
      'the height of voids, or transparent (default: 0); with --engine, in place of filling them',
      (text) => (text === 'transparent' ? text : parseMetres(text)),
    )
    .option('--attribution <text>', 'the credit that a map should show');
}

export function tilesetOptions({ minZoom, maxZoom, maxTiles, voidHeight, attribution }: OutputFlags): TilesetFlags {
  return { minZoom, maxZoom, maxTiles, voidHeight, attribution };
}
