import { looksLikeAsc, looksLikeXyz } from '../ascii/detect.js';
import { RAW_SAMPLE_TYPES } from '../binary/raw-extensions.js';
import { viewOf } from '../bytes/read-exactly.js';
import type { ReadFormat } from './formats.js';
import { otherKind } from './other-kinds.js';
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
  /** If so, asking for the format by name is enough. */
  readonly hasNoSignature?: boolean;
  detect(probe: Probe, file: RasterFile): boolean | Promise<boolean>;
  /** Imports the format's code. If the result has no `crs` or `transform`, the `.prj` and world file supply them. */
  open(file: RasterFile, options: RasterOptions): Promise<StoredRaster>;
}

const PNG: RasterReader = {
  detect: ({ start }) => start.startsWith('\x89PNG'),
  open: async (file, options) => (await import('../png/open-png.js')).openPng(file, options),
};

/** In the order of trying: signatures first, then guesses. */
export const READERS: Readonly<Record<ReadFormat, RasterReader>> = {
  geotiff: {
    detect: ({ start }) => /^(II[*+]\0|MM\0[*+])/.test(start),
    open: async (file, options) => (await import('../geotiff/open-geotiff.js')).openGeoTiff(file, options),
  },
  png: PNG,
  'terrain-rgb': PNG,
  terrarium: PNG,
  dted: {
    detect: ({ start }) => /^((VOL|HDR)[^]{77}){0,2}UHL1/.test(start),
    open: async (file, options) => (await import('../survey/open-dted.js')).openDted(file, options),
  },
  'usgs-dem': {
    // The pattern of the samples, the kind of coordinates, and then the zone.
    detect: ({ start }) => /^[^]{150} {5}[14]( {5}\d| {4}\d\d| -9999)[ \d-]{6}[ \d.DEde+-]{354}/.test(start),
    open: async (file, options) => (await import('../survey/open-usgs-dem.js')).openUsgsDem(file, options),
  },
  asc: {
    detect: looksLikeAsc,
    open: async (file, options) => (await import('../ascii/open-asc.js')).openAsc(file, options),
  },
  'float-binary': {
    hasNoSignature: true,
    detect: ({ bytes, size, extension }) => {
      const [width, height] = size < 8 ? [0, 0] : [0, 4].map((at) => viewOf(bytes).getUint32(at, true));
      const needed = 8 + 4 * width * height;
      // One that is cut short is still recognised, so that the error can say so.
      return (
        needed > 8 && (needed === size || (extension === '.bin' && needed > size && Math.max(width, height) < 2 ** 16))
      );
    },
    open: async (file, options) => (await import('../binary/open-raw.js')).openFloatBinary(file, options),
  },
  hgt: {
    hasNoSignature: true,
    detect: async ({ extension, size }, file) =>
      extension === '.hgt' ||
      (extension === '' && [1201, 3601].includes(Math.sqrt(size / 2)) && !(await file.sideFile('.hdr'))),
    open: async (file, options) => (await import('../binary/open-hgt.js')).openHgt(file, options),
  },
  raw: {
    hasNoSignature: true,
    detect: ({ extension }) => extension in RAW_SAMPLE_TYPES,
    open: async (file, options) => (await import('../binary/open-raw.js')).openRaw(file, options),
  },
  bil: {
    hasNoSignature: true,
    detect: async ({ extension, start }, file) =>
      /^\.(bil|bip|bsq|flt)$/.test(extension) ||
      (/[^\t-\r -~]/.test(start) &&
        !otherKind(start) &&
        /^(\.(dem|dat|img|bin))?$/.test(extension) &&
        !!(await file.sideFile('.hdr'))),
    open: async (file, options) => (await import('../binary/open-bil.js')).openBil(file, options),
  },
  xyz: {
    hasNoSignature: true,
    detect: looksLikeXyz,
    open: async (file, options) => (await import('../ascii/open-xyz.js')).openXyz(file, options),
  },
};

/** The names that `format` takes when reading. */
export const READ_FORMATS: readonly ReadFormat[] = Object.keys(READERS) as ReadFormat[];
