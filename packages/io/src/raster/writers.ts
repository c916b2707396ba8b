import type { GridSource } from '@terrain/grid';
import { RAW_SAMPLE_TYPES } from '../binary/raw-extensions.js';
import type { ByteSink } from '../bytes/byte-sink.js';
import type { WriteFormat } from './formats.js';
import type { SideTexts, WriteGridOptions } from './write-options.js';

export interface RasterWriter {
  /** The file name extensions that choose this format. */
  readonly extensions: readonly string[];
  /** Imports the format's code, writes the main file to the sink, and gives any side files. */
  write(sink: ByteSink, source: GridSource, options: WriteGridOptions): Promise<SideTexts> | Promise<void>;
}

export const WRITERS: Readonly<Record<WriteFormat, RasterWriter>> = {
  geotiff: {
    extensions: ['.tif', '.tiff'],
    write: async (...job) => (await import('../geotiff/write-geotiff.js')).writeGeoTiff(...job),
  },
  cog: { extensions: [], write: async (...job) => (await import('../geotiff/write-cog.js')).writeCog(...job) },
  asc: { extensions: ['.asc'], write: async (...job) => (await import('../ascii/write-asc.js')).writeAsc(...job) },
  png: { extensions: ['.png'], write: async (...job) => (await import('../png/write-png.js')).writeGreyPng(...job) },
  'terrain-rgb': {
    extensions: [],
    write: async (...job) => (await import('../png/write-png.js')).writeColourPng('terrain-rgb', ...job),
  },
  terrarium: {
    extensions: [],
    write: async (...job) => (await import('../png/write-png.js')).writeColourPng('terrarium', ...job),
  },
  raw: {
    extensions: Object.keys(RAW_SAMPLE_TYPES),
    write: async (...job) => (await import('../binary/write-raw.js')).writeRaw(...job),
  },
  'float-binary': {
    extensions: ['.bin'],
    write: async (...job) => (await import('../binary/write-raw.js')).writeFloatBinary(...job),
  },
};

/** The names that `format` takes when writing. */
export const WRITE_FORMATS: readonly WriteFormat[] = Object.keys(WRITERS) as WriteFormat[];
