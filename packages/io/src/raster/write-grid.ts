import type { AnyGrid, GridSource } from '@terrain/grid';
import { asSource, checkChoice } from '@terrain/grid/internal';
import { type ByteSink, collectBytes } from '../bytes/byte-sink.js';
import type { SideTexts, WriteGridOptions } from './write-options.js';
import { WRITE_FORMATS, WRITERS } from './writers.js';

/** A raster file, and the side files that hold what its format cannot. */
export interface WrittenGrid {
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** Text by extension, such as `.prj`. `readGrid` takes it back as `sideFiles`. */
  readonly sideFiles: Readonly<Record<string, string>>;
}

/**
 * The bytes of a raster file. A GeoTIFF keeps the cells exactly, with their type, voids, transform and coordinate
 * system. A format that loses something says what through `onWarning`.
 *
 * @example
 * const bytes = await writeGrid(slope(dem));
 */
export async function writeGrid(
  grid: AnyGrid | GridSource,
  options: WriteGridOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const { bytes, sideFiles } = await writeGridWithSideFiles(grid, options);
  const extensions = Object.keys(sideFiles).join(', ');
  if (extensions) {
    const message = `Other programs need side files (${extensions}) to place this file. writeGridWithSideFiles gives them.`;
    options.onWarning?.({ code: 'LOSSY_FORMAT', message });
  }
  return bytes;
}

/**
 * `writeGrid`, with the files that other programs need beside the raster to place it. Each is named like the raster,
 * with its own extension in place of the raster's; `.aux.xml` follows the whole name.
 *
 * @example
 * const { bytes, sideFiles } = await writeGridWithSideFiles(dem, { format: 'png' });
 */
export async function writeGridWithSideFiles(
  grid: AnyGrid | GridSource,
  options: WriteGridOptions = {},
): Promise<WrittenGrid> {
  const sideFiles: Record<string, string> = {};
  const bytes = await collectBytes(async (sink) => {
    for (const [extension, text] of Object.entries(await writeGridTo(sink, grid, options))) {
      if (text !== undefined) sideFiles[extension] = text;
    }
  });
  return { bytes, sideFiles };
}

export async function writeGridTo(
  sink: ByteSink,
  grid: AnyGrid | GridSource,
  options: WriteGridOptions,
): Promise<SideTexts> {
  const writer = WRITERS[checkChoice('format', options.format ?? 'geotiff', WRITE_FORMATS)];
  return ((await writer.write(sink, asSource(grid), options)) as SideTexts | undefined) ?? {};
}
