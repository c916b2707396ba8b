import { type AnyGrid, createRandom } from '@terrain/grid';
import { checkChoice, checkNumber } from '@terrain/grid/internal';
import { FLOW_METHODS, OUTLET, type Routing } from '@terrain/hydro/internal';
import { amountsOf } from '../simulation/amounts.js';
import type { ErodedGrid, Ground } from '../simulation/ground.js';
import { type ErosionOptions, gradeOf, type Process, repeat, runModel, seaLevelOf } from '../simulation/process.js';
import { Hillslopes } from '../slopes/hillslopes.js';
import { rockGrain } from './grain.js';
import { Rivers } from './rivers.js';

export interface StreamPowerErosionOptions extends ErosionOptions {
  /** Default 50,000. */
  readonly years?: number;
  /** How many steps the years are divided into. Any number is stable; more let the rivers shift. Default 20. */
  readonly steps?: number;
  /** K, in metres^(1 - 2m) a year. Default 0.00002. */
  readonly erodibility?: number;
  /** m. Default 0.5. */
  readonly areaExponent?: number;
  /** n. Default 1. */
  readonly slopeExponent?: number;
  /** U, in metres a year, everywhere or by cell. Cells on an edge or beside a void do not rise. Default 0. */
  readonly uplift?: AnyGrid | number;
  /** G: how readily sediment settles, as fans and valley floors. With 0 it all leaves, even from hollows. Default 0.5. */
  readonly deposition?: number;
  /** As for `thermalErosion`. Default 0.002. */
  readonly creepRate?: number;
  /** As for `thermalErosion`. Default 0.05. */
  readonly slideRate?: number;
  /** As for `thermalErosion`. Default 35. */
  readonly talusAngle?: number;
  /**
   * Metres between the rills that drain a slope, which makes its wear the same on any cells. With 0 each cell is one
   * channel, as in the classic law, and finer cells wear less. Default 20.
   */
  readonly rillSpacing?: number;
  /** How catchments are gathered. `d8` is the classic form, and leaves lines along the grid. Default `multiple`. */
  readonly flow?: 'd8' | 'multiple';
  /** The share by which erodibility varies at random from cell to cell, from 0 to 1. Default 0.3. */
  readonly variation?: number;
  /** Metres. Rivers cut no lower, and build deltas there. By default there is no sea. */
  readonly seaLevel?: number;
  /** Default 0. */
  readonly seed?: number | string;
}

export function streamPowerModel(ground: Ground, options: StreamPowerErosionOptions): Process {
  const steps = checkNumber('steps', options.steps ?? 20, { integer: true, min: 1 });
  const years = checkNumber('years', options.years ?? 5e4, { min: 0, max: 1e12 }) / steps;
  const variation = checkNumber('variation', options.variation ?? 0.3, { min: 0, max: 1 });
  const riverLaw = {
    incision: years * checkNumber('erodibility', options.erodibility ?? 2e-5, { min: 0 }),
    areaExponent: checkNumber('areaExponent', options.areaExponent ?? 0.5, { min: 0, max: 4 }),
    slopeExponent: checkNumber('slopeExponent', options.slopeExponent ?? 1, { above: 0, max: 8 }),
    deposition: checkNumber('deposition', options.deposition ?? 0.5, { min: 0, max: 100 }),
    flow: checkChoice('flow', options.flow ?? 'multiple', FLOW_METHODS),
    seaLevel: seaLevelOf(options),
    grain: rockGrain(ground.heights.length, variation, createRandom(options.seed)),
    rillSpacing: checkNumber('rillSpacing', options.rillSpacing ?? 20, { min: 0 }),
    largestArea: Infinity,
    fanGrade: 0,
    floorRise: Infinity,
  };
  const slopeLaw = {
    creep: years * checkNumber('creepRate', options.creepRate ?? 0.002, { min: 0 }),
    slide: years * checkNumber('slideRate', options.slideRate ?? 0.05, { min: 0 }),
    talus: gradeOf('talusAngle', options.talusAngle ?? 35),
  };
  const upliftAt = amountsOf(ground, 'uplift', options.uplift ?? 0);
  const [rivers, hillslopes] = [new Rivers(ground, riverLaw), new Hillslopes(ground)];
  const { width, heights, datum, areas, mask } = ground;

  function lift({ directions }: Routing): void {
    for (let cell = 0; cell < heights.length; cell++) {
      if (directions[cell] >= OUTLET) continue;
      const rise = years * upliftAt(cell) * (mask ? mask[cell] : 1);
      heights[cell] += rise;
      datum[cell] += rise;
      ground.uplifted += rise * areas[(cell / width) | 0];
    }
  }

  return repeat(years > 0 ? steps : 0, () => {
    hillslopes.advance(slopeLaw);
    rivers.advance(options.uplift ? lift : undefined);
  });
}

/**
 * Landscape evolution: dz/dt = U - K A^m S^n + G Qs / A, with creep and slides on the slopes between the rivers. A is
 * the catchment, S the steepest grade and Qs the sediment passing. Rivers leave at edges and voids, and their mouths
 * keep their level.
 *
 * @example
 * const range = streamPowerErosion(plain, { uplift: 0.001, years: 2e6, steps: 100 });
 */
export function streamPowerErosion(dem: AnyGrid, options: StreamPowerErosionOptions = {}): ErodedGrid {
  return runModel(streamPowerModel, dem, options);
}
