import type { AnyGrid, OutOptions, ProgressOptions } from '@terrain/grid';
import { checkNumber, createProgress, RADIANS_PER_DEGREE } from '@terrain/grid/internal';
import { createGround, type ErodedGrid, erodedGrid, type Ground, type HardnessOptions } from './ground.js';

/** What every model of erosion takes. */
export interface ErosionOptions extends HardnessOptions, OutOptions, ProgressOptions {}

/** Work in hand. After each step it yields the share done, and the ground's balance holds. */
export type Process = Iterable<number>;

/** Checks its options at once, and changes the ground only as its process is stepped. */
export type Model<Options> = (ground: Ground, options: Options) => Process;

export function runProcess(process: Process, options: ProgressOptions): void {
  const progress = createProgress(options, 1);
  for (const share of process) progress(share);
  progress(1);
}

export function runModel<Options extends ErosionOptions>(
  model: Model<Options>,
  dem: AnyGrid,
  options: Options,
): ErodedGrid {
  const ground = createGround(dem, options);
  runProcess(model(ground, options), options);
  return erodedGrid(ground, options);
}

/** A process of so many steps. */
export function* repeat(count: number, step: (index: number) => void): Process {
  for (let index = 0; index < count; index++) {
    step(index);
    yield (index + 1) / count;
  }
}

/** Rise over run of an angle in degrees. */
export function gradeOf(name: string, degrees: number): number {
  return Math.tan(checkNumber(name, degrees, { min: 0, max: 90 }) * RADIANS_PER_DEGREE);
}

export function seaLevelOf({ seaLevel }: { readonly seaLevel?: number }): number {
  return seaLevel === undefined ? -Infinity : checkNumber('seaLevel', seaLevel);
}
