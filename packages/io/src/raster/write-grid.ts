import type { AnyGrid, GridSource, WarningOptions } from '@terrain/grid';
import { asSource, checkChoice } from '@terrain/grid/internal';
import { type ByteSink, collectBytes } from '../bytes/byte-sink.js';
import { type GeoTiffOptions, writeGeoTiff } from '../geotiff/write-geotiff.js';

/** `png` is 16-bit grey, stretched between the lowest and the highest cell. */
export type GridFormat = 'geotiff' | 'png';

export interface WriteGridOptions extends GeoTiffOptions, WarningOptions {
  /** Default `geotiff`. */
  readonly format?: GridFormat;
}

/**
 * The bytes of a raster file. A GeoTIFF keeps the cells exactly, with their type, voids, transform and coordinate
 * system. A format that loses something says what through `onWarning`.
 *
 * @example
 * const bytes = await writeGrid(slope(dem));
 */
export function writeGrid(
  grid: AnyGrid | GridSource,
  options: WriteGridOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  return collectBytes((sink) => writeGridTo(sink, grid, options));
}

export async function writeGridTo(
  sink: ByteSink,
  grid: AnyGrid | GridSource,
  options: WriteGridOptions,
): Promise<void> {
  const source = asSource(grid);
  if (checkChoice('format', options.format ?? 'geotiff', ['geotiff', 'png']) === 'geotiff')
    return writeGeoTiff(sink, source, options);
  const { encodeHeightPng } = await import('../png/height-png.js');
  await sink(encodeHeightPng(await source.read(undefined, options), options), 0);
}
