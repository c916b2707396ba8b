import { join } from 'node:path';
import { loadCrs } from '@terrain/georef';
import { type GridLayout, TerrainError, type WarningOptions } from '@terrain/grid';
import { allocateWindow, checkCellCount, checkSameCells, geometryOf, layoutOf } from '@terrain/grid/internal';
import type { TiffCompression } from '@terrain/io';
import { findOperation, runOperation } from '../table/operations.js';
import type { OptionValue, OptionValues } from '../table/option-spec.js';
import type { Input, TiledInput } from './inputs.js';
import { prepareWarp } from './local-tile.js';
import { digestOf, type PlannedStep, type Raster, type Shelf, type Stage, tileCount, type Work } from './stage.js';
import { checkTileable, goesBySeams, gridOptions, marginOf, type TiledStep } from './steps.js';

export interface PlanOptions extends WarningOptions {
  readonly workFolder: string;
  readonly open: (input: TiledInput) => Promise<Input>;
  readonly tileSize?: number;
  readonly allowUnknownShift?: boolean;
  /** If the result is to be a GeoTIFF. */
  readonly tiff?: { readonly compression?: TiffCompression };
}

/** Raise it when tiles come to be stored or computed otherwise, so that older work is not resumed. */
const FORMAT = 2;
const TILE_SIZE = 1024;
const LARGEST_TILE = 4096;
const MOST_TILES = 2 ** 22;
/** An input is unpacked once into the work folder if the tiles would otherwise unpack it more than this many times. */
const MOST_UNPACKINGS = 2.5;
const CELLS_TO_COPY = 2 ** 21;

/** A step with its second grids open. */
interface OpenStep {
  readonly operation: string;
  readonly options: OptionValues;
  readonly inputs: Readonly<Record<string, Input>>;
}

/** The stages of a run, in order. It reads no cells, and fails if any step would refuse its options. */
export async function planStages(input: Input, steps: readonly TiledStep[], options: PlanOptions): Promise<Stage[]> {
  const plan = new Plan(input, options);
  for (const step of steps) await plan.add(step);
  return plan.finish();
}

class Plan {
  private readonly stages: Stage[] = [];
  /** Local steps in a row share one stage. */
  private waiting: OpenStep[] = [];
  private margin = 0;
  /** After the steps that are waiting. */
  private layout: GridLayout;

  constructor(
    private current: Input,
    private readonly options: PlanOptions,
  ) {
    this.layout = current.layout;
  }

  async add(given: TiledStep): Promise<void> {
    checkTileable(this.layout, given);
    const step = await this.open(given);
    if (step.operation === 'warp') return this.addWarp(step);
    for (const [name, { layout }] of Object.entries(step.inputs)) checkSameCells(this.layout, layout, name);
    const result = resultOf(step, this.layout);
    if (goesBySeams(step.operation)) this.addSeams(step, result);
    else {
      this.waiting.push(step);
      this.margin += marginOf(this.layout, given);
    }
    this.layout = result;
  }

  finish(): Stage[] {
    this.flush();
    const { tiff } = this.options;
    if (!tiff) return this.stages;
    const { work, output } = this.stages.at(-1) as Stage;
    const tileSize = [256, 128, 64].find((size) => output.tileWidth % size === 0);
    if (tileSize) {
      this.stages.pop();
      this.push(work, output.tileWidth, output.tileHeight, { ...tiff, tileSize });
    } else {
      const copy = { kind: 'local', input: output, steps: [], margin: 0 } as const;
      this.push(copy, TILE_SIZE, TILE_SIZE, { ...tiff, tileSize: 256 });
    }
    return this.stages;
  }

  private async open({ operation, options = {} }: TiledStep): Promise<OpenStep> {
    const specs = findOperation(operation).options;
    const values = { ...options } as Record<string, OptionValue | undefined>;
    const inputs: Record<string, Input> = {};
    for (const [name, value] of Object.entries(options)) {
      if (specs[name]?.kind === 'crs' && (typeof value === 'string' || typeof value === 'number'))
        values[name] = await loadCrs(value);
    }
    marginOf(this.layout, { operation, options: values });
    for (const [name, input] of gridOptions({ operation, options })) {
      inputs[name] = await this.options.open(input);
      values[name] = undefined;
    }
    return { operation, options: values, inputs };
  }

  private flush(): void {
    if (this.waiting.length === 0) return;
    const { margin, layout } = this;
    const size = this.options.tileSize ?? Math.min(LARGEST_TILE, TILE_SIZE * Math.max(1, Math.ceil(margin / 256)));
    checkCellCount(Math.min(layout.width, size + 2 * margin), Math.min(layout.height, size + 2 * margin));
    const readable = (input: Input): Raster => this.readable(input, size, margin, 1);
    const steps = this.waiting.map((step) => planned(step, readable));
    this.push({ kind: 'local', input: readable(this.current), steps, margin }, size, size);
    [this.waiting, this.margin] = [[], 0];
  }

  private async addWarp({ options, inputs }: OpenStep): Promise<void> {
    this.flush();
    const { tileSize = TILE_SIZE, allowUnknownShift, onWarning } = this.options;
    const like = inputs.like && geometryOf(inputs.like.layout);
    const warp = { options: { ...options, like } as OptionValues, allowUnknownShift };
    const { layout } = await prepareWarp(this.layout, warp, { onWarning });
    const input = this.readable(this.current, tileSize, 1, 1);
    this.layout = layout;
    this.push({ kind: 'warp', input, ...warp }, tileSize, tileSize);
  }

  private addSeams(open: OpenStep, result: GridLayout): void {
    this.flush();
    const size = this.options.tileSize ?? seamTileSize(result);
    const readable = (input: Input): Raster => this.readable(input, size, 1, 2);
    const [input, step] = [readable(this.current), planned(open, readable)];
    this.layout = result;
    const surveys = this.push({ kind: 'survey', input, step }, size, size);
    const answers = this.push({ kind: 'solve', surveys }, result.width, result.height);
    this.push({ kind: 'finish', input, step, answers }, size, size);
  }

  /** The input itself, or a copy that tiles can read cheaply. */
  private readable({ raster, layout, blockSize }: Input, size: number, margin: number, passes: number): Raster {
    if (raster.kind === 'shelf') return raster;
    const block = blockSize ?? { width: Math.min(layout.width, 32768), height: 256 };
    const unpackings = (side: 'width' | 'height'): number => {
      if (size >= layout[side]) return 1;
      const isAligned = size % block[side] === 0;
      const spare = isAligned ? 2 * Math.ceil(margin / block[side]) * block[side] : 2 * margin + block[side];
      return Math.min(size + spare, layout[side]) / size;
    };
    if (raster.kind !== 'held' && passes * unpackings('width') * unpackings('height') <= MOST_UNPACKINGS) return raster;
    const width = Math.min(layout.width, block.width * Math.ceil(TILE_SIZE / block.width));
    const height = block.height * Math.max(1, Math.floor(CELLS_TO_COPY / width / block.height));
    const stage = this.stageOf({ kind: 'local', input: raster, steps: [], margin: 0 }, layout, width, height);
    if (!this.stages.some(({ output }) => output.location === stage.output.location)) this.stages.push(stage);
    return stage.output;
  }

  private push(work: Work, tileWidth: number, tileHeight: number, packing?: Stage['packing']): Shelf {
    const stage = this.stageOf(work, this.layout, tileWidth, tileHeight, packing);
    this.stages.push(stage);
    this.current = { raster: stage.output, layout: this.layout };
    return stage.output;
  }

  /** Its folder is named by all that its tiles depend on, so whatever is found there can be used. */
  private stageOf(
    work: Work,
    layout: GridLayout,
    tileWidth: number,
    tileHeight: number,
    packing?: Stage['packing'],
  ): Stage {
    const name = `${work.kind}-${digestOf([FORMAT, work, layout, tileWidth, tileHeight, packing])}`;
    const location = join(this.options.workFolder, name);
    const output = { kind: 'shelf', location, layout, tileWidth, tileHeight } as const;
    if (tileCount(output) <= MOST_TILES) return { work, packing, output };
    const problem = `${layout.width} x ${layout.height} cells make ${tileCount(output)} tiles, over the limit of ${MOST_TILES}.`;
    const remedy =
      work.kind === 'warp' ? 'Check the size of the cells, and its unit.' : 'To have fewer, raise tileSize.';
    throw new TerrainError('LIMIT_EXCEEDED', problem, { received: tileCount(output), remedy });
  }
}

function planned({ operation, options, inputs }: OpenStep, readable: (input: Input) => Raster): PlannedStep {
  const grids = Object.fromEntries(Object.entries(inputs).map(([name, input]) => [name, readable(input)]));
  return { operation, options, grids };
}

/** Runs a step on one cell, which shows its type of cell and any quarrel among its options. */
function resultOf({ operation, options, inputs }: OpenStep, layout: GridLayout): GridLayout {
  const cell = allocateWindow(layout, { column: 0, row: 0, width: 1, height: 1 });
  const grids = Object.fromEntries(Object.keys(inputs).map((name) => [name, cell]));
  return { ...layoutOf(runOperation(cell, { operation, options: { ...options, ...grids } })), ...geometryOf(layout) };
}

/** The graph of seams has 2 / size nodes per cell. Larger tiles keep it to about four million, for as long as they can. */
function seamTileSize({ width, height }: GridLayout): number {
  return Math.min(LARGEST_TILE, TILE_SIZE * Math.ceil((width * height) / 2 ** 31));
}
