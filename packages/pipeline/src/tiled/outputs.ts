import { randomUUID } from 'node:crypto';
import { existsSync, realpathSync } from 'node:fs';
import { copyFile, rename, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, extname, join, parse, resolve } from 'node:path';
import {
  type GridLayout,
  type GridSource,
  type ProgressOptions,
  TerrainError,
  type WarningOptions,
} from '@terrain/grid';
import { checkChoice, describeValue, invalidArgument, isNorthUp, rotatedGridError } from '@terrain/grid/internal';
import type { TiffCompression } from '@terrain/io';
import { GDAL_SIDE_EXTENSIONS, type Packing, writePackedGeoTiff } from '@terrain/io/internal';
import { checkNotTile, checkWritable, makeWholeFile, removeJournals, streamNewFile } from '@terrain/io/internal/node';
import { GRID_EXTENSIONS, writeGridFile } from '@terrain/io/node';
import type { InputLocation, TiledInput } from './inputs.js';
import { loadStore } from './optional.js';
import { loadPackedTiles } from './packed-tile.js';
import { anywhere, leaves } from './place.js';
import { shelfSource } from './shelf.js';
import { digestOf, type Shelf, type Stage } from './stage.js';

/** A layer of a store, to write. */
export interface LayerLocation {
  /** A GeoPackage, which is made if it is not there. */
  readonly path: string;
  readonly layer: string;
}

/**
 * A raster file or a layer of a store; a path that ends in `.gpkg` is the layer named like the file. Or a function that
 * is lent the finished result, to write it in a way of its own.
 */
export type TiledOutput = string | LayerLocation | ((result: GridSource) => Promise<unknown>);

/** How the output is written. */
export interface TiledOutputOptions {
  /** Replace the file or the layer if it exists. */
  readonly overwrite?: boolean;
  /** For a GeoTIFF. Default `deflate`. */
  readonly compression?: TiffCompression;
  /** Let a store round cells that Float32 cannot hold, such as counts past 2^24. */
  readonly allowRounding?: boolean;
}

export interface Destination {
  /** Of the file, unless the output is a function. */
  readonly path?: string;
  /** The default one. */
  readonly workFolder: string;
  readonly tiff?: Pick<Packing, 'compression'>;
  /** Refuses a result that the output could not hold. */
  checkLayout?(layout: GridLayout): void;
  /** Makes the output of the last stage. It appears whole or not at all. */
  publish(last: Stage, control: ProgressOptions): Promise<unknown>;
}

/** Refuses an output that could not be written, before any work is done for it. */
export async function openDestination(
  output: TiledOutput,
  options: TiledOutputOptions & WarningOptions,
): Promise<Destination> {
  if (typeof output === 'function') {
    const workFolder = join(tmpdir(), `terrain-${randomUUID()}`);
    return { workFolder, publish: (last) => output(resultOf(last)) };
  }
  if (typeof output !== 'string') {
    if (typeof (output as Partial<LayerLocation> | undefined)?.path === 'string')
      return layerDestination(output, options);
    throw invalidArgument('The output', 'a path, a path with a layer, or a function', output);
  }
  const extension = extname(output).toLowerCase();
  if (extension === '.gpkg') return layerDestination({ path: output, layer: parse(output).name }, options);
  const format = GRID_EXTENSIONS[extension];
  if (!format)
    throw invalidArgument('The output', `a name ending in ${Object.keys(GRID_EXTENSIONS).join(', ')} or .gpkg`, output);
  const { overwrite, compression = 'deflate', onWarning } = options;
  checkChoice('compression', compression, ['deflate', 'lzw', 'none']);
  await checkWritable(output, { overwrite });
  return {
    path: output,
    workFolder: `${resolve(output)}.unfinished`,
    tiff: format === 'geotiff' ? { compression } : undefined,
    publish: (last, control) =>
      last.packing
        ? publishTiff(output, last.output, last.packing, { ...control, overwrite })
        : writeGridFile(output, resultOf(last), { ...control, overwrite, onWarning }),
  };
}

/** Refuses an output that would be deleted with the work folder, or taken for terrain by the next run. */
export function checkApart(output: string, input: TiledInput, workFolder: string): void {
  if (existsSync(workFolder) && !leaves(realpathSync(workFolder), realpathSync(dirname(output)))) {
    throw new TerrainError('INVALID_ARGUMENT', `${describeValue(output)} would be deleted with the work folder.`, {
      received: output,
      remedy: 'Write it to another folder.',
    });
  }
  const path = typeof input === 'string' ? input : (input as Partial<InputLocation> | undefined)?.path;
  if (path) checkNotTile(output, path);
}

function resultOf({ output }: Stage): GridSource {
  return shelfSource(output, anywhere);
}

async function layerDestination(
  { path, layer }: LayerLocation,
  { overwrite, allowRounding }: TiledOutputOptions,
): Promise<Destination> {
  if (typeof layer !== 'string' || layer.trim() === '') throw invalidArgument("The output's layer", 'a name', layer);
  const { openStore } = await loadStore();
  await checkWritable(path, { overwrite: true });
  if (existsSync(path)) {
    const store = await openStore(path, { readOnly: true });
    const layers = await store.listLayers().finally(() => store.close());
    if (!overwrite && layers.some(({ name }) => name === layer)) {
      throw new TerrainError('ALREADY_EXISTS', `The store already has a layer named ${describeValue(layer)}.`, {
        received: layer,
        remedy: 'Choose another name, or set overwrite.',
      });
    }
  }
  return {
    path,
    workFolder: `${resolve(path)}.${digestOf(layer).slice(0, 6)}.unfinished`,
    checkLayout(layout) {
      if (!isNorthUp(layout)) throw rotatedGridError('A GeoPackage needs', layout);
    },
    async publish(last, control) {
      const fill = async (file: string): Promise<void> => {
        const store = await openStore(file);
        await store
          .importGrid(layer, resultOf(last), { ...control, overwrite, allowRounding })
          .finally(() => store.close());
      };
      if (existsSync(path)) return fill(path);
      await publishDraft(path, last.output, {}, async (draft) => {
        await fill(draft);
        if (!existsSync(path)) removeJournals(path);
      }).catch((error: unknown) => {
        // A run for another layer has made the store meanwhile.
        if (error instanceof TerrainError && error.code === 'ALREADY_EXISTS') return fill(path);
        throw error;
      });
    },
  };
}

/** The file is built in the work folder, where what a killed run leaves is cleared away by the next. */
async function publishDraft(
  path: string,
  { location }: Shelf,
  options: Pick<TiledOutputOptions, 'overwrite'>,
  build: (draft: string) => Promise<void>,
): Promise<void> {
  const built = join(dirname(location), `result-${randomUUID()}.part`);
  await makeWholeFile(path, options, async (draft) => {
    await build(built);
    await rename(built, draft).catch(() => copyFile(built, draft));
  }).finally(() => rm(built, { force: true }));
}

async function publishTiff(
  path: string,
  shelf: Shelf,
  packing: Packing,
  options: ProgressOptions & TiledOutputOptions,
): Promise<void> {
  await publishDraft(path, shelf, options, (draft) =>
    streamNewFile(draft, (sink) =>
      writePackedGeoTiff(sink, shelf.layout, packing, loadPackedTiles(shelf, packing, options)),
    ),
  );
  // These would go on describing the raster that was replaced.
  if (options.overwrite) for (const ending of GDAL_SIDE_EXTENSIONS) await rm(path + ending, { force: true });
}
