import type { AnyGrid, Grid, GridSource } from '@terrain/grid';
import { checkCellCount } from '@terrain/grid/internal';
import { checkNotTile } from '@terrain/io/internal/node';
import { writeWholeFile } from '@terrain/io/node';
import type { Display, Operation, OptionValues } from '@terrain/pipeline';
import { geoidFor } from '@terrain/pipeline/internal';
import type { Command } from 'commander';
import { addInputFlags } from '../files/input-flags.js';
import { addOutputFlags, type OutputFlags, RASTER_OUTPUT } from '../files/output-flags.js';
import { checkOutput, wantsPicture, writeOutput } from '../files/write-output.js';
import {
  addOptionFlags,
  checkFlags,
  type FlagValues,
  isGridFile,
  type OperationFlags,
  optionsFrom,
  readGridOptions,
} from '../operation/option-flags.js';
import { reportResult } from '../operation/report-result.js';
import { onWarning } from '../terminal/messages.js';
import { progressBar } from '../terminal/progress.js';
import { checkTileFlags, choosesTiles } from '../tiled/choose-tiles.js';
import { openTerrain } from '../tiled/open-terrain.js';
import { relaxCollector } from '../tiled/relax-collector.js';
import { addTileFlags, type TileFlags } from '../tiled/tile-flags.js';

type Flags = OperationFlags & OutputFlags & TileFlags;

/** Makes a command of a row of the operation table. */
export function addOperation(program: Command, operation: Operation): void {
  const command = program
    .command(operation.name)
    .description(operation.summary)
    .argument('<in>', 'a raster file, a folder of them, or a store')
    .argument('<out>', `${RASTER_OUTPUT} (${operation.result === 'terrain' ? '16-bit heights' : 'a coloured map'})`);
  addOptionFlags(command, operation);
  addTileFlags(addOutputFlags(addInputFlags(command))).action((input: string, output: string, flags: Flags) =>
    run(operation, input, output, flags),
  );
}

async function run(operation: Operation, input: string, output: string, flags: Flags): Promise<void> {
  relaxCollector();
  checkFlags(operation, flags);
  checkTileFlags(flags);
  await checkOutput(output, flags);
  checkNotTile(output, input);
  const source = await openTerrain(input, flags);
  const { maxCells } = flags;
  const isPicture = operation.result !== 'terrain' && wantsPicture(output, flags);
  let grid: AnyGrid;
  let options: FlagValues;
  const write = async (result: AnyGrid | GridSource): Promise<void> => {
    if (!isPicture) return writeOutput(output, result, flags);
    const [{ colorize }, { writeImage }] = await Promise.all([import('@terrain/render'), import('@terrain/io')]);
    const cells = 'data' in result ? result : await result.read(undefined, { maxCells });
    await writeWholeFile(output, writeImage(colorize(cells, displayOf(operation, options, cells))), flags);
  };
  try {
    options = await optionsFrom(operation, flags, source);
    const step = { operation: operation.name, options };
    if (await choosesTiles(source, step, flags)) {
      if (isPicture) checkCellCount(source.width, source.height, { maxCells });
      const { runInTiles } = await import('../tiled/run-in-tiles.js');
      await runInTiles({ step, input, source, output, write }, flags);
      return;
    }
    grid = await source.read(undefined, { maxCells, ...progressBar('Reading') });
  } finally {
    await source.close();
  }
  const result = await runWhole(operation, grid, await readGridOptions(options, flags), flags);
  await write(result);
  reportResult(result);
}

async function runWhole(operation: Operation, grid: AnyGrid, options: OptionValues, flags: Flags): Promise<AnyGrid> {
  const { maxCells, allowUnknownShift } = flags;
  const geoid = 'crs' in options ? await geoidFor(grid) : undefined;
  // The input is not needed again, and a second array would cost more to touch than a slope does to compute.
  const isReusable = grid.data instanceof Float32Array && operation.margin(grid, options) < Infinity;
  return operation.run(grid, options, {
    out: isReusable ? (grid as Grid) : undefined,
    ...progressBar(operation.name),
    onWarning,
    maxCells,
    allowUnknownShift,
    geoid,
  });
}

/** Colours do not depend on a second grid, so any grid will do in place of one. */
function displayOf(operation: Operation, options: FlagValues, standIn: AnyGrid): Display {
  const entries = Object.entries(options).map(([name, value]) => [name, isGridFile(value) ? standIn : value] as const);
  return operation.display(Object.fromEntries(entries));
}
