import { rmSync } from 'node:fs';
import { resolve } from 'node:path';
import type { GridLayout, ProgressOptions, WarningOptions } from '@terrain/grid';
import {
  checkNumber,
  checkObject,
  checkOptions,
  createProgress,
  invalidArgument,
  stageOf,
} from '@terrain/grid/internal';
import type { Executor } from '../executors/executor.js';
import { inProcessExecutor, sessionOver } from '../executors/in-process-executor.js';
import { threadExecutor } from '../executors/thread-executor.js';
import { type Input, openInput, type TiledInput } from './inputs.js';
import { checkApart, openDestination, type TiledOutput, type TiledOutputOptions } from './outputs.js';
import { anywhere } from './place.js';
import { planStages } from './plan.js';
import { Rasters } from './rasters.js';
import { unfinishedTiles } from './shelf.js';
import { type MosaicIndex, type Stage, tileCount } from './stage.js';
import type { TiledOptionValues, TiledStep } from './steps.js';
import { holdsTiles, prepareWorkFolder, removeWorkFolder } from './work-folder.js';

export interface RunTiledOptions extends TiledOutputOptions, ProgressOptions, WarningOptions {
  /** The name of a row of `operations`. Give this or `steps`. */
  readonly operation?: string;
  readonly options?: TiledOptionValues;
  /** Operations to run one after another, each a name or a name with options. */
  readonly steps?: readonly (string | TiledStep)[];
  /** Where the tiles are computed. By default on threads, unless the raster is small. */
  readonly executor?: Executor;
  /** Cells along the side of a tile. By default 1024, or more for a wide margin or a vast raster. */
  readonly tileSize?: number;
  /** Holds finished tiles until the run ends, and is then deleted. By default the output's name with `.unfinished`. */
  readonly workFolder?: string;
  /** For `warp`: go on if the shift between two datums is not known. */
  readonly allowUnknownShift?: boolean;
}

/** The raster that was written. */
export interface TiledResult extends GridLayout {
  /** Over all the stages of the run. */
  readonly tileCount: number;
  /** How many of them an earlier run had finished. */
  readonly resumedCount: number;
}

/** Below this, starting threads takes longer than they save. */
const FEW_CELLS = 2 ** 22;
const SHARE_OF_TILES = 0.95;

/**
 * Runs an operation, or a chain of them, on a raster of any size in bounded memory. The result is that of the whole
 * grid. The output appears whole or not at all, and the same call goes on from where a run was stopped. An operation
 * that cannot be tiled is refused before any work is done.
 *
 * @example
 * await runTiled('lidar/', 'slope.tif', { operation: 'slope', options: { unit: 'percent' } });
 * await runTiled('dem.tif', 'rivers.tif', { steps: ['blur', 'flow-accumulation'] });
 */
export async function runTiled(input: TiledInput, output: TiledOutput, options: RunTiledOptions): Promise<TiledResult> {
  const steps = stepsOf(options);
  const { tileSize, onWarning, allowUnknownShift } = options;
  if (tileSize !== undefined) checkNumber('tileSize', tileSize, { integer: true, min: 1, max: 8192 });
  if (options.executor !== undefined && typeof options.executor.start !== 'function')
    throw invalidArgument('executor', 'an executor, such as threadExecutor()', options.executor);
  const destination = await openDestination(output, options);
  const workFolder = resolve(options.workFolder ?? destination.workFolder);
  if (destination.path !== undefined) checkApart(destination.path, input, workFolder);
  const [rasters, records] = [new Rasters(anywhere), new Map<string, MosaicIndex>()];
  const open = (each: TiledInput): Promise<Input> => openInput(each, { rasters, workFolder, records, onWarning });
  try {
    const { tiff } = destination;
    const stages = await planStages(await open(input), steps, {
      workFolder,
      open,
      tileSize,
      tiff,
      onWarning,
      allowUnknownShift,
    });
    const last = stages.at(-1) as Stage;
    destination.checkLayout?.(last.output.layout);
    const claim = prepareWorkFolder(workFolder, stages, records);
    try {
      const counts = await runStages(stages, rasters, { ...options, ...stageOf(options, 0, SHARE_OF_TILES) });
      await rasters.close();
      await destination.publish(last, stageOf(options, SHARE_OF_TILES, 1));
      removeWorkFolder(workFolder);
      if (typeof output === 'function') options.onProgress?.(1);
      return { ...last.output.layout, ...counts };
    } catch (error) {
      const canBeFound = typeof output !== 'function' || options.workFolder !== undefined;
      if (!canBeFound || !holdsTiles(stages)) removeWorkFolder(workFolder);
      throw error;
    } finally {
      rmSync(claim, { force: true });
    }
  } finally {
    await rasters.close();
  }
}

function stepsOf(given: RunTiledOptions): TiledStep[] {
  checkOptions(given);
  const { operation, options, steps } = given;
  if (steps === undefined) return [{ operation: operation as string, options }];
  if ((operation ?? options) !== undefined)
    throw invalidArgument('operation and options', 'left out beside steps', operation ?? options);
  if (!Array.isArray(steps) || steps.length === 0)
    throw invalidArgument('steps', 'a list of at least one operation', steps);
  return steps.map((step: string | TiledStep) => {
    if (typeof step === 'string') return { operation: step };
    checkObject('A step', 'a name or { operation, options }', step);
    return step;
  });
}

async function runStages(
  stages: readonly Stage[],
  rasters: Rasters,
  options: RunTiledOptions,
): Promise<Pick<TiledResult, 'tileCount' | 'resumedCount'>> {
  const progress = createProgress(options, stages.length);
  const isSmall = stages.every(({ output: { layout } }) => layout.width * layout.height <= FEW_CELLS);
  const executor = options.executor ?? (isSmall ? inProcessExecutor() : threadExecutor());
  const isHeld = ({ work }: Stage): boolean => work.kind === 'local' && work.input.kind === 'held';
  const session = await executor.start(
    stages.filter((stage) => !isHeld(stage)),
    options,
  );
  const counts = { tileCount: 0, resumedCount: 0 };
  try {
    for (const [index, stage] of stages.entries()) {
      const [total, tiles] = [tileCount(stage.output), unfinishedTiles(stage.output)];
      counts.tileCount += total;
      counts.resumedCount += total - tiles.length;
      const report = (done: number): void => progress(index + (total - tiles.length + done) / total);
      if (tiles.length > 0) await (isHeld(stage) ? sessionOver(rasters) : session).run(stage, tiles, report);
      report(tiles.length);
    }
  } finally {
    await session.close();
  }
  return counts;
}
