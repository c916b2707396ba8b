import type { AnyGrid, ProgressOptions } from '@terrain/grid';
import { checkChoice, checkNumber, createProgress, stageOf } from '@terrain/grid/internal';
import { floodBasins, type Flood } from '../basins/flood-basins.js';
import { labelPits } from '../basins/label-pits.js';
import { ascending, passKeys, reorderPasses } from '../basins/pass-order.js';
import { findPasses } from '../basins/passes.js';
import { opposite, type Drainage, type Routing } from './directions.js';
import { Flats } from './flats.js';
import { receiverSets } from './receiver-sets.js';
import { steepestDescent } from './steepest-descent.js';

export const PIT_RULES = ['drain', 'keep'] as const;
export const FLOW_METHODS = ['d8', 'multiple'] as const;

/** `'d8'` sends all of a cell's water to its steepest neighbour; `'multiple'` shares it among all lower ones. */
export type FlowMethod = 'd8' | 'multiple';

export interface RoutingOptions extends ProgressOptions {
  /**
   * `'drain'`, the default, leads water from the bottom of each depression over its lowest pass, so that all of it
   * leaves the map. `'keep'` lets it end there.
   */
  readonly pits?: 'drain' | 'keep';
}

export interface FlowOptions extends RoutingOptions {
  /** Default `'d8'`. */
  readonly method?: FlowMethod;
}

export interface SharingOptions extends FlowOptions {
  /** Under multiple flow, shares are in proportion to grade^exponent. Default 1; the higher, the closer to D8. */
  readonly exponent?: number;
}

export function checkExponent({ exponent }: Pick<SharingOptions, 'exponent'>): number {
  return checkNumber('exponent', exponent ?? 1, { min: 0, max: 1000 });
}

/** Only what D8 takes of a caller's options, with the progress up to the share `until`. */
export function singleFlow(options: RoutingOptions, until: number): RoutingOptions {
  return { pits: options.pits, ...stageOf(options, 0, until) };
}

/**
 * Directions with no cycles, from every cell to an outlet or a kept pit. `labels` is working space of one entry per
 * cell, for which callers lend the memory of their result.
 */
export function routeFlow(dem: AnyGrid, options: FlowOptions = {}, labels?: Int32Array): Routing {
  const pitRule = checkChoice('pits', options.pits ?? 'drain', PIT_RULES);
  const method = checkChoice('method', options.method ?? 'd8', FLOW_METHODS);
  const drainage = steepestDescent(dem, stageOf(options, 0, 0.2));
  labels ??= new Int32Array(drainage.heights.length);
  const flats = new Flats(drainage, labels);
  flats.drainAll(createProgress(stageOf(options, 0.2, 0.4), labels.length));

  const progress = createProgress(stageOf(options, 0.4, 1), 3);
  let flood: Flood | undefined;
  if (pitRule === 'drain') {
    const pits = labelPits(drainage, labels);
    progress(1);
    const found = findPasses(drainage, labels, pits.length);
    const passes = reorderPasses(found, ascending(passKeys(drainage, found)));
    flood = floodBasins(passes);
    progress(2);
    for (let basin = 1; basin < pits.length; basin++) {
      const side = flood.spills[basin];
      drainPit(drainage, flats, pits[basin], passes.cells[side], passes.cells[side ^ 1]);
    }
  }
  const receivers = method === 'multiple' ? receiverSets(drainage, labels, flood) : undefined;
  progress(3);
  return { ...drainage, receivers };
}

/**
 * Reverses the way from a basin's pass down to its pit (Cordonnier, Bovy and Braun 2019). The rest of a depression
 * keeps its own slopes, so streams follow the valley floor where a filled surface would have lost it. With `flats`, a
 * level floor is drained anew; without, the way is reversed across it too.
 */
export function drainPit(drainage: Drainage, flats: Flats | undefined, pit: number, from: number, to: number): void {
  const { heights, directions, offsets } = drainage;
  let cell = from;
  let way = offsets.indexOf(to - from);
  while (flats ? heights[cell] > heights[pit] : cell !== pit) {
    const down = directions[cell];
    directions[cell] = way;
    cell += offsets[down];
    way = opposite(down);
  }
  if (flats) flats.redirect(cell, way);
  else directions[cell] = way;
}
