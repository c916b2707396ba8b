import type { CellLimitOptions, WarningOptions } from '@terrain/grid';
import type { GeoTiffOptions } from '../geotiff/write-geotiff.js';
import type { HeightLevelOptions } from './height-levels.js';
import type { WriteFormat } from './formats.js';

export interface WriteGridOptions extends GeoTiffOptions, HeightLevelOptions, CellLimitOptions, WarningOptions {
  /** Default `geotiff`. */
  readonly format?: WriteFormat;
}

/** Text by extension. `undefined` marks a side file that the format has but this grid does not, so an old one must go. */
export type SideTexts = Readonly<Record<string, string | undefined>>;
