import { existsSync } from 'node:fs';
import { extname, parse } from 'node:path';
import { type AnyGrid, type CellLimitOptions, type GridSource, TerrainError } from '@terrain/grid';
import { checkWritable } from '@terrain/io/internal/node';
import { GRID_EXTENSIONS, writeGridFile } from '@terrain/io/node';
import type { LayerInfo, Store, TileEncoding } from '@terrain/store-sqlite';
import { onWarning } from '../terminal/messages.js';
import { whileWriting } from '../terminal/progress.js';
import { checkNotStore, layersToKeep, makeStore, withStore } from './databases.js';
import { type OutputFlags, tilesetOptions } from './output-flags.js';

export function extensionOf(path: string): string {
  return extname(path).toLowerCase();
}

/** A `.png` of anything but heights is a coloured map, unless a flag asks for a heightmap. */
export function wantsPicture(path: string, { outputFormat, outputRange, outputType }: OutputFlags): boolean {
  return extensionOf(path) === '.png' && (outputFormat ?? outputRange ?? outputType) === undefined;
}

/** Refuses an output that could not be written, before any work is done for it. */
export async function checkOutput(
  path: string,
  flags: OutputFlags,
  extensions = [...Object.keys(GRID_EXTENSIONS), '.gpkg', '.mbtiles'],
): Promise<void> {
  if (!flags.outputFormat && !extensions.includes(extensionOf(path))) {
    throw new TerrainError(
      'INVALID_ARGUMENT',
      `${JSON.stringify(path)} does not name a format that this command writes.`,
      { received: path, remedy: `End it in ${extensions.join(', ')}.` },
    );
  }
  const format = flags.outputFormat ?? GRID_EXTENSIONS[extensionOf(path)];
  if ((flags.outputRange ?? flags.outputType) !== undefined && format !== 'png' && format !== 'raw')
    throw new TerrainError(
      'INVALID_ARGUMENT',
      '--output-range and --output-type apply only to PNG and RAW heightmaps.',
    );
  if (flags.compression !== undefined && format !== 'geotiff' && format !== 'cog')
    throw new TerrainError('INVALID_ARGUMENT', '--compression applies only to a GeoTIFF.');
  if (extensionOf(path) === '.mbtiles') tileEncoding(flags);
  else if (Object.values<unknown>(tilesetOptions(flags)).some((value) => value !== undefined))
    throw new TerrainError(
      'INVALID_ARGUMENT',
      '--min-zoom, --max-zoom, --max-tiles, --void-height and --attribution apply only to MBTiles.',
    );
  if (extensionOf(path) !== '.gpkg' || flags.outputFormat) await checkNotStore(path);
  await checkWritable(path, flags);
  if (extensionOf(path) === '.gpkg' && !flags.outputFormat) await checkNoOtherLayers(path);
}

function tileEncoding({ outputFormat = 'terrain-rgb' }: OutputFlags): TileEncoding {
  if (outputFormat === 'terrain-rgb' || outputFormat === 'terrarium') return outputFormat;
  throw new TerrainError('INVALID_ARGUMENT', 'The --output-format of MBTiles is terrain-rgb or terrarium.');
}

/** `--overwrite` is meant for an earlier result of the same name, and must not take a whole store with it. */
async function checkNoOtherLayers(path: string): Promise<void> {
  const others = (await layersToKeep(path)).map(({ name }) => name).filter((name) => name !== parse(path).name);
  if (others.length === 0) return;
  throw new TerrainError(
    'ALREADY_EXISTS',
    `Replacing ${JSON.stringify(path)} would lose its layers ${JSON.stringify(others)}.`,
    {
      received: path,
      remedy: 'Write to another file and add that with terrain store import, or delete the store first.',
    },
  );
}

export function writeOutput(
  path: string,
  grid: AnyGrid | GridSource,
  flags: OutputFlags & CellLimitOptions,
): Promise<void> {
  const { overwrite, compression, allowRounding, maxCells } = flags;
  const { outputFormat: format, outputRange: heightRange, outputType: sampleType } = flags;
  return whileWriting('Writing', async (control) => {
    if (extensionOf(path) === '.mbtiles') {
      const { writeMbtiles } = await import('@terrain/store-sqlite');
      const { allowUnknownShift } = flags;
      const options = {
        ...tilesetOptions(flags),
        encoding: tileEncoding(flags),
        overwrite,
        allowUnknownShift,
        onWarning,
      };
      await writeMbtiles(path, grid, { ...options, ...control, maxCells });
    } else if (format !== undefined || extensionOf(path) !== '.gpkg')
      await writeGridFile(path, grid, {
        ...control,
        overwrite,
        compression,
        format,
        heightRange,
        sampleType,
        maxCells,
        onWarning,
      });
    else {
      const fill = (store: Store): Promise<LayerInfo> =>
        store.importGrid(parse(path).name, grid, { ...control, overwrite, allowRounding });
      // Only the layer is replaced, since the file may also hold tracks, or another program's tables.
      await (overwrite && existsSync(path) ? withStore(path, {}, fill) : makeStore(path, flags, fill));
    }
  });
}
