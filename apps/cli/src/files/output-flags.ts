import type { TiffCompression } from '@terrain/io';
import { type Command, Option } from 'commander';

export interface OutputFlags {
  readonly overwrite?: boolean;
  readonly compression?: TiffCompression;
  readonly allowRounding?: boolean;
}

export const RASTER_OUTPUT = 'the file to write: .tif, .gpkg or .png';

export function roundingOption(): Option {
  return new Option('--allow-rounding', 'let a GeoPackage round cells that Float32 cannot hold');
}

export function addOutputFlags(command: Command): Command {
  return command
    .optionsGroup('Writing:')
    .option('--overwrite', 'replace the output if it exists')
    .addOption(
      new Option('--compression <kind>', 'for a GeoTIFF (default: deflate)').choices(['deflate', 'lzw', 'none']),
    )
    .addOption(roundingOption());
}
