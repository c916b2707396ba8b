import type { GridSource } from '@terrain/grid';
import type { ByteSink } from '../bytes/byte-sink.js';
import type { WriteGridOptions } from './write-grid.js';

/** Text by extension. `undefined` marks a side file that the format has but this grid does not, so an old one must go. */
export type SideTexts = Readonly<Record<string, string | undefined>>;

export interface RasterWriter {
  /** The file name extensions that choose this format. */
  readonly extensions: readonly string[];
  /** Imports the format's code, writes the main file to the sink, and gives any side files. */
  write(sink: ByteSink, source: GridSource, options: WriteGridOptions): Promise<SideTexts> | Promise<void>;
}

/** `png` is 16-bit grey, stretched between the lowest and the highest cell. */
export type GridFormat = 'geotiff' | 'png';

export const WRITERS: Readonly<Record<GridFormat, RasterWriter>> = {
  geotiff: {
    extensions: ['.tif', '.tiff'],
    write: async (...job) => (await import('../geotiff/write-geotiff.js')).writeGeoTiff(...job),
  },
  png: {
    extensions: ['.png'],
    write: async (sink, source, options) => {
      const { encodeHeightPng } = await import('../png/height-png.js');
      await sink(encodeHeightPng(await source.read(undefined, options), options), 0);
    },
  },
};

export const GRID_FORMATS = Object.keys(WRITERS) as GridFormat[];
