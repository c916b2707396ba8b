import type { RasterFile } from './side-files.js';
import type { RasterOptions, StoredRaster } from './stored-raster.js';

/** What a format is recognised by. */
export interface Probe {
  /** The first 4096 bytes. */
  readonly bytes: Uint8Array;
  /** The same, one character for each. */
  readonly start: string;
  readonly size: number;
  /** In lower case, with its dot; empty if unknown. Only for formats that have no header. */
  readonly extension: string;
}

export interface RasterReader {
  detect(probe: Probe, file: RasterFile): boolean | Promise<boolean>;
  /** Imports the format's code. If the result has no `crs` or `transform`, the `.prj` and world file supply them. */
  open(file: RasterFile, options: RasterOptions): Promise<StoredRaster>;
}

/** In the order of trying: signatures first, then guesses. */
export const READERS = {
  geotiff: {
    detect: ({ start }) => /^(II[*+]\0|MM\0[*+])/.test(start),
    open: async (file, options) => (await import('../geotiff/open-geotiff.js')).openGeoTiff(file, options),
  },
} satisfies Record<string, RasterReader>;
