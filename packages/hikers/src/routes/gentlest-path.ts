import type { AnyGrid } from '@terrain/grid';
import { checkOptions, locateCell, stageOf } from '@terrain/grid/internal';
import { Frontier } from '../search/frontier.js';
import { groundOf } from '../search/ground.js';
import type { LeastCostPathOptions } from './least-cost-path.js';
import { cornersOf, type FoundRoute, foundRoute, type NoRoute, noRoute } from './route.js';

export type GentlestPathOptions = Omit<LeastCostPathOptions, 'maxGrade'>;

/** The cheapest route within the lowest grade limit that allows any, from `gentlestPath`. */
export interface GentlestRoute extends FoundRoute {
  /** The lowest `maxGrade` with which `leastCostPath`, given the same other options, finds a route. */
  readonly maxGrade: number;
}

/**
 * The cheapest of the routes whose steepest step is as gentle as can be. More neighbours give more ways to cross a
 * slope, and so a lower grade.
 *
 * @example
 * const route = gentlestPath(dem, { from, to });
 * if (route.found) console.log(`No route is gentler than ${100 * route.maxGrade}%`);
 */
export function gentlestPath(dem: AnyGrid, options: GentlestPathOptions): GentlestRoute | NoRoute {
  checkOptions(options);
  const ground = groundOf(dem, { ...options, maxGrade: undefined });
  const [start, goal] = [locateCell(dem, options.from, 'from'), locateCell(dem, options.to, 'to')];
  const gentlest = new Frontier(ground, start, { goal, measure: 'steepest' }).run(stageOf(options, 0, 0.5));
  const maxGrade = gentlest.costAt(goal);
  const cheapest = new Frontier(ground.with({ maxGrade }), start, { goal }).run(stageOf(options, 0.5, 1));
  if (!cheapest.hasArrived) return noRoute(cheapest, cornersOf(cheapest, options));
  return { ...foundRoute(cheapest.ground, cornersOf(cheapest, options)), maxGrade };
}
