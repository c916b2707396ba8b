import { type AnyGrid, createRandom } from '@terrain/grid';
import { checkNumber, invalidArgument } from '@terrain/grid/internal';
import { rockGrain } from '../rivers/grain.js';
import { Rivers } from '../rivers/rivers.js';
import { cellSide, type ErodedGrid, type Ground } from '../simulation/ground.js';
import { type ErosionOptions, gradeOf, type Process, runModel, seaLevelOf } from '../simulation/process.js';
import { Hillslopes } from '../slopes/hillslopes.js';
import { applyChange, coarsen } from './coarse-ground.js';
import { type ScaleOptions, scalesOf } from './series.js';

export interface MultiScaleErosionOptions extends ErosionOptions, ScaleOptions {
  /** Multiplies the wear of every step. Default 1. */
  readonly strength?: number;
  /** Steps at the widest scale, or a list with the steps at each. Default 20. */
  readonly steps?: number | readonly number[];
  /** Each scale's steps as a share of those before, if they are not listed. Default 0.85. */
  readonly stepRatio?: number;
  /** From 0, where all sediment leaves, to 2: more gives steeper fans and wider valley floors. Default 0.6. */
  readonly deposition?: number;
  /** Degrees. Steeper ground slides, and builds scree. Default 40. */
  readonly talusAngle?: number;
  /** Metres. Rivers cut no lower, and build deltas there. By default there is no sea. */
  readonly seaLevel?: number;
  /** Default 0. */
  readonly seed?: number | string;
}

/** One step, with the scale as the unit of length, so that every scale shapes its ground alike. Chosen by eye. */
const STEP = {
  incision: 0.012,
  largestArea: 300,
  deposition: 0.5,
  fanGrade: 0.42,
  floorRise: 0.06,
  variation: 0.6,
  creep: 0.001,
  slide: 0.16,
};

export function multiScaleModel(ground: Ground, options: MultiScaleErosionOptions): Process {
  const radii = scalesOf(ground, options);
  const counts = stepCounts(radii.length, options);
  const strength = checkNumber('strength', options.strength ?? 1, { min: 0, max: 1000 });
  const deposition = checkNumber('deposition', options.deposition ?? 0.6, { min: 0, max: 2 });
  const talus = gradeOf('talusAngle', options.talusAngle ?? 40);
  const seaLevel = seaLevelOf(options);
  const random = createRandom(options.seed);
  const side = cellSide(ground);
  const costs = radii.map((radius) => (side / Math.max(side, radius)) ** 2);
  const total = costs.reduce((sum, cost, scale) => sum + cost * counts[scale], 0);

  return (function* () {
    let done = 0;
    for (const [scale, radius] of radii.entries()) {
      const level = coarsen(ground, radius);
      const metres = cellSide(level);
      const rivers = new Rivers(level, {
        incision: (strength * STEP.incision) / Math.sqrt(metres),
        areaExponent: 0.75,
        slopeExponent: 1,
        largestArea: STEP.largestArea * metres ** 2,
        deposition: deposition * STEP.deposition,
        fanGrade: deposition * STEP.fanGrade,
        floorRise: STEP.floorRise * metres,
        rillSpacing: 0,
        flow: 'multiple',
        seaLevel,
        grain: rockGrain(level.heights.length, STEP.variation, random.fork(scale)),
      });
      const hillslopes = new Hillslopes(level);
      const slopeLaw = {
        creep: strength * STEP.creep * metres ** 2,
        slide: strength * STEP.slide * metres ** 2,
        talus,
      };
      for (let step = 1; step <= counts[scale]; step++) {
        hillslopes.advance(slopeLaw);
        rivers.advance();
        if (step === counts[scale] && level !== ground) applyChange(level, ground);
        yield (done += costs[scale]) / total;
      }
    }
  })();
}

function stepCounts(scales: number, { steps = 20, stepRatio = 0.85 }: MultiScaleErosionOptions): number[] {
  if (Array.isArray(steps)) {
    if (steps.length !== scales) throw invalidArgument('steps', `a list of ${scales}, one for each scale`, steps);
    return steps.map((count) => checkNumber('Each of steps', count, { integer: true, min: 0 }));
  }
  const first = checkNumber('steps', steps, { integer: true, min: 1 });
  checkNumber('stepRatio', stepRatio, { above: 0, max: 1 });
  return Array.from({ length: scales }, (_, scale) => Math.ceil(first * stepRatio ** scale));
}

/**
 * Erodes from the widest scale down to the cells: valleys first, then their branches, then gullies, with fans and
 * scree below them. The scales are in metres, so finer cells add detail to the same valleys. This is the model to try
 * first. Rivers leave at edges and voids.
 *
 * @example
 * const mountains = multiScaleErosion(hills, { seed: 7 });
 */
export function multiScaleErosion(dem: AnyGrid, options: MultiScaleErosionOptions = {}): ErodedGrid {
  return runModel(multiScaleModel, dem, options);
}
