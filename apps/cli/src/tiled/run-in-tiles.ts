import type { GridSource } from '@terrain/grid';
import { isWebAddress } from '@terrain/io/internal';
import { databaseKind } from '@terrain/io/internal/node';
import { GRID_EXTENSIONS } from '@terrain/io/node';
import {
  type Executor,
  inProcessExecutor,
  runTiled,
  threadExecutor,
  type TiledInput,
  type TiledStep,
} from '@terrain/pipeline/node';
import { fileOptions, type InputFlags } from '../files/input-flags.js';
import type { OutputFlags } from '../files/output-flags.js';
import { extensionOf } from '../files/write-output.js';
import { printError } from '../terminal/messages.js';
import { whileWriting } from '../terminal/progress.js';
import { isFolder, onInputWarning } from './open-terrain.js';
import type { TileFlags } from './tile-flags.js';

type Flags = TileFlags & InputFlags & OutputFlags;

interface Job {
  readonly step: TiledStep;
  readonly input: string;
  /** The input, open. */
  readonly source: GridSource;
  readonly output: string;
  /** Writes any output but a plain GeoTIFF. */
  readonly write: (result: GridSource) => Promise<void>;
}

export async function runInTiles({ step, input, source, output, write }: Job, flags: Flags): Promise<void> {
  const { tileSize, overwrite, compression, allowUnknownShift, outputFormat = 'geotiff' } = flags;
  const isTiff = GRID_EXTENSIONS[extensionOf(output)] === 'geotiff' && outputFormat === 'geotiff';
  const [from, executor] = [await locate(input, source, flags), await executorFor(flags)];
  const options = { ...step, executor, tileSize, overwrite, compression, allowUnknownShift, onWarning: onInputWarning };
  const { tileCount, resumedCount } = await whileWriting(step.operation, (control) =>
    runTiled(from, isTiff ? output : write, { ...options, ...control, workFolder: `${output}.unfinished` }),
  );
  if (resumedCount > 0)
    printError(`went on from an earlier run, which had made ${resumedCount} of ${tileCount} tiles.`);
}

/** A path lets workers read for themselves and a run be resumed. What was unpacked whole is not unpacked again. */
async function locate(path: string, source: GridSource, flags: InputFlags): Promise<TiledInput> {
  if (!isFolder(path)) {
    const isUnpacked = /\.(asc|xyz|csv|png|zip|gz)$/i.test(path);
    if (isUnpacked || isWebAddress(path) || (await databaseKind(path)) === 'mbtiles') return source;
  }
  return { ...fileOptions(flags), path, layer: flags.layer, bounds: flags.bounds };
}

async function executorFor({ redis, folder, queue, threads }: TileFlags): Promise<Executor | undefined> {
  if (redis !== undefined) return (await import('@terrain/pipeline/bullmq')).bullmqExecutor({ redis, folder, queue });
  if (threads === undefined) return undefined;
  return threads === 1 ? inProcessExecutor() : threadExecutor({ threads });
}
