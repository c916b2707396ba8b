import type { AnyGrid, ProgressOptions } from '@terrain/grid';
import { checkNumber, checkOptions, locateCell } from '@terrain/grid/internal';
import { BATCH, Frontier } from '../search/frontier.js';
import { groundOf } from '../search/ground.js';
import { type Route, routeOf, type RouteOptions } from './route.js';

export interface LeastCostPathOptions extends RouteOptions, ProgressOptions {}

/**
 * The cheapest route between two points. No route made of steps to the chosen neighbours costs less, and if one exists
 * within the limits it is found. No step crosses a void or a barrier, or slips between two. A point off the map or on
 * a void is an error.
 *
 * @example
 * const route = leastCostPath(dem, { from, to, cost: tobler(), maxGrade: 0.3 });
 * if (route.found) console.log(route.cost / 3600, 'hours');
 */
export function leastCostPath(dem: AnyGrid, options: LeastCostPathOptions): Route {
  return routeOf(startSearch(dem, options).run(options), options);
}

/** `leastCostPath` a little at a time, so that a page can go on drawing. */
export class RouteSearch {
  private readonly frontier: Frontier;
  private route?: Route;

  constructor(
    dem: AnyGrid,
    private readonly options: RouteOptions,
  ) {
    this.frontier = startSearch(dem, options);
  }

  /** How much of the way to the goal the search has covered, from 0 to 1. */
  get progress(): number {
    return this.frontier.progress;
  }

  /** Examines up to `cells` more cells, and returns whether there is more to do. */
  step(cells: number = BATCH): boolean {
    const { frontier, options } = this;
    if (!this.route && frontier.advance(checkNumber('cells', cells, { min: 1 })))
      this.route = routeOf(frontier, options);
    return !this.route;
  }

  /** The route. Any steps that are left are taken first. */
  result(): Route {
    while (!this.route) this.step();
    return this.route;
  }
}

function startSearch(dem: AnyGrid, options: RouteOptions): Frontier {
  checkOptions(options);
  const ground = groundOf(dem, options);
  return new Frontier(ground, locateCell(dem, options.from, 'from'), { goal: locateCell(dem, options.to, 'to') });
}
