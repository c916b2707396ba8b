import type { AnyGrid, Point, ProgressOptions } from '@terrain/grid';
import { checkOptions, createProgress, stageOf } from '@terrain/grid/internal';
import type { Path } from '@terrain/path';
import { Frontier } from '../search/frontier.js';
import { groundOf, type GroundOptions } from '../search/ground.js';
import { locateCells } from '../search/locate-cells.js';
import { routeCost } from '../search/refine.js';
import { cornersOf, type FoundRoute, foundRoute, type NoRoute, noRoute, type RefineOptions } from './route.js';

export interface RouteThroughOptions extends GroundOptions, RefineOptions, ProgressOptions {
  /** Visited in order, each at the centre of its cell. A closed path leads back to its first point. */
  readonly points: readonly Point[] | Path;
}

/** A route through several points, from `routeThrough`. */
export interface RouteWithLegs extends FoundRoute {
  /** The cost from each point to the next. */
  readonly legCosts: readonly number[];
}

/** Says which leg of `routeThrough` has no route. */
export interface NoRouteThrough extends NoRoute {
  /** The index of the point from which the next cannot be reached. `partial` includes the legs before it. */
  readonly leg: number;
}

/**
 * The cheapest route that visits points in order: `leastCostPath` from each to the next, as one track.
 *
 * @example
 * const tour = routeThrough(dem, { points: [hut, summit, lake, hut], maxGrade: 0.4 });
 */
export function routeThrough(dem: AnyGrid, options: RouteThroughOptions): RouteWithLegs | NoRouteThrough {
  checkOptions(options);
  const ground = groundOf(dem, options);
  const stops = locateCells(dem, options.points, 'points');
  if ((options.points as Partial<Path>).closed) stops.push(stops[0]);
  const corners = [stops[0]];
  const legCosts: number[] = [];
  if (!ground.isOpen(stops[0])) return { found: false, reason: 'blocked', leg: 0 };
  for (let leg = 0, legs = stops.length - 1; leg < legs; leg++) {
    const [start, goal] = [stops[leg], stops[leg + 1]];
    const frontier = new Frontier(ground, start, { goal }).run(stageOf(options, leg / legs, (leg + 1) / legs));
    const way = cornersOf(frontier, options);
    for (const corner of way.slice(1)) corners.push(corner);
    if (!frontier.hasArrived) return { ...noRoute(frontier, corners), leg };
    legCosts.push(routeCost(ground, way));
  }
  if (stops.length === 1) createProgress(options, 1)(1);
  return { ...foundRoute(ground, corners), legCosts };
}
