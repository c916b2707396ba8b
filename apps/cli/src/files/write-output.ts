import { existsSync } from 'node:fs';
import { extname, parse } from 'node:path';
import { type AnyGrid, type CellLimitOptions, type GridSource, TerrainError } from '@terrain/grid';
import { checkWritable, GRID_EXTENSIONS, makeWholeFile, writeGridFile } from '@terrain/io/node';
import type { ImportOptions } from '@terrain/store-sqlite';
import { onWarning } from '../terminal/messages.js';
import { whileWriting } from '../terminal/progress.js';
import { listLayers } from './list-layers.js';
import type { OutputFlags } from './output-flags.js';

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
  extensions = [...Object.keys(GRID_EXTENSIONS), '.gpkg'],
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
  await checkWritable(path, flags);
  if (extensionOf(path) === '.gpkg' && existsSync(path)) await checkNoOtherLayers(path);
}

/** `--overwrite` is meant for an earlier result of the same name, and must not take a whole store with it. */
async function checkNoOtherLayers(path: string): Promise<void> {
  const layers = await listLayers(path).catch((error: unknown) => {
    if (error instanceof TerrainError && (error.code === 'UNKNOWN_FORMAT' || error.code === 'CORRUPT_DATA')) return [];
    throw error;
  });
  const others = layers.map(({ name }) => name).filter((name) => name !== parse(path).name);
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
    if (format !== undefined || extensionOf(path) !== '.gpkg')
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
    else
      await makeWholeFile(path, flags, (draft) =>
        importInto(draft, parse(path).name, grid, { ...control, allowRounding }),
      );
  });
}

export async function importInto(
  path: string,
  layer: string,
  grid: AnyGrid | GridSource,
  options: ImportOptions,
): Promise<void> {
  const { openStore } = await import('@terrain/store-sqlite');
  const store = await openStore(path);
  try {
    await store.importGrid(layer, grid, options);
  } finally {
    await store.close();
  }
}
