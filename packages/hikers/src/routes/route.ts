import { cellToMap, type Point } from '@terrain/grid';
import { createTrack, type Track } from '@terrain/path';
import { Frontier } from '../search/frontier.js';
import type { Ground, GroundOptions } from '../search/ground.js';
import { refine, routeCost } from '../search/refine.js';

export interface RefineOptions {
  /** Straighten the route into any direction where that is cheaper. Default true. */
  readonly refine?: boolean;
}

/** Where a route starts and finishes, in map coordinates. */
export interface RouteEnds {
  /** The route starts at the centre of the cell that holds this point. */
  readonly from: Point;
  /** The route ends at the centre of the cell that holds this point. */
  readonly to: Point;
}

export interface RouteOptions extends RouteEnds, GroundOptions, RefineOptions {}

/** A route that reaches its goal and keeps every limit. */
export interface FoundRoute {
  readonly found: true;
  /** In the DEM's coordinates, with a point for each row or column crossed. */
  readonly track: Track;
  /** In the cost model's unit. */
  readonly cost: number;
}

/** No route keeps the limits. This is a result, and not an error. */
export interface NoRoute {
  readonly found: false;
  /** `blocked`: voids or barriers part the two points. `limits`: every way breaks a limit or costs Infinity. */
  readonly reason: 'blocked' | 'limits';
  /** The cheapest route to the reachable cell nearest the goal. Absent if the start is on a barrier. */
  readonly partial?: Track;
}

/** What a search gives. Test `found` before reading `track`. */
export type Route = FoundRoute | NoRoute;

/** Steps are free and the floor is not, so a search runs straight for its goal. */
const ANY_WAY = { unit: 'none', step: () => 0, floors: [{ perRun: 1, perRise: 0 }] };

/** The corners of the way that a finished search found: to its goal, or else as near as it came. */
export function cornersOf(frontier: Frontier, options: RefineOptions): readonly number[] {
  const cells = frontier.cellsTo(frontier.nearest);
  return options.refine === false ? cells : refine(frontier.ground, cells);
}

export function foundRoute(ground: Ground, corners: readonly number[]): FoundRoute {
  return { found: true, track: trackThrough(ground, corners), cost: routeCost(ground, corners) };
}

/** Why a finished search did not arrive. `corners` is the way so far. */
export function noRoute({ ground, start, goal }: Frontier, corners: readonly number[]): NoRoute {
  if (!ground.isOpen(corners[0])) return { found: false, reason: 'blocked' };
  // Cells that any step can join are also joined by adjacent steps.
  const anyWay = new Frontier(ground.unrestricted(ANY_WAY).with({ neighbours: 8 }), start, { goal }).run({});
  return { found: false, reason: anyWay.hasArrived ? 'limits' : 'blocked', partial: trackThrough(ground, corners) };
}

/** The outcome of a finished search from one cell to another. */
export function routeOf(frontier: Frontier, options: RefineOptions): Route {
  const corners = cornersOf(frontier, options);
  return frontier.hasArrived ? foundRoute(frontier.ground, corners) : noRoute(frontier, corners);
}

function trackThrough(ground: Ground, corners: readonly number[]): Track {
  const { dem, heights } = ground.surface;
  const points: [number, number, number][] = [];
  const add = (column: number, row: number, height: number): void =>
    void points.push([...cellToMap(dem, column, row), height]);
  add(corners[0] % dem.width, Math.floor(corners[0] / dem.width), heights[corners[0]]);
  for (let index = 1; index < corners.length; index++)
    ground.walkBetween(corners[index - 1], corners[index], Infinity, add);
  return createTrack(points, { crs: dem.crs });
}
