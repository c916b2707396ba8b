import { type AnyGrid, cellToMap, type Point, type ProgressOptions } from '@terrain/grid';
import { checkChoice, checkNumber, createProgress, locateCell } from '@terrain/grid/internal';
import { createTrack, type Track } from '@terrain/path';
import { Frontier } from './frontier.js';
import { Ground, type GroundOptions } from './ground.js';
import { refine, routeCost, walkBetween } from './refine.js';

export interface RouteOptions extends GroundOptions {
  /** The route starts at the centre of the cell that holds this point. */
  readonly from: Point;
  /** The route ends at the centre of the cell that holds this point. */
  readonly to: Point;
  /** How many directions a step may take. Default 16. */
  readonly neighbours?: 8 | 16 | 32;
  /** Straighten the route into any direction where that is cheaper. Default true. */
  readonly refine?: boolean;
}

export interface LeastCostPathOptions extends RouteOptions, ProgressOptions {}

export interface FoundRoute {
  readonly found: true;
  /** In the DEM's coordinates, with a point for each row or column crossed. */
  readonly track: Track;
  /** In the cost model's unit. */
  readonly cost: number;
}

export interface NoRoute {
  readonly found: false;
  /** `blocked`: voids or barriers part the two points. `limits`: every way breaks `maxGrade` or costs Infinity. */
  readonly reason: 'blocked' | 'limits';
  /** The cheapest route to the reachable cell nearest the goal. Absent if the start is on a barrier. */
  readonly partial?: Track;
}

export type Route = FoundRoute | NoRoute;

/** Cells settled between looks at the signal. */
const BATCH = 4096;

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
  const search = new RouteSearch(dem, options);
  const progress = createProgress(options, 1);
  for (;;) {
    const route = search.step(BATCH);
    progress(route ? 1 : Math.min(search.progress, 0.99));
    if (route) return route;
  }
}

/** `leastCostPath` a little at a time, so that a page can go on drawing. */
export class RouteSearch {
  private readonly ground: Ground;
  private readonly frontier: Frontier;
  private readonly start: number;
  private readonly goal: number;
  private route?: Route;

  constructor(
    private readonly dem: AnyGrid,
    private readonly options: RouteOptions,
  ) {
    const neighbours = checkChoice('neighbours', options.neighbours ?? 16, [8, 16, 32]);
    this.ground = new Ground(dem, options);
    this.start = locateCell(dem, options.from, 'from');
    this.goal = locateCell(dem, options.to, 'to');
    this.frontier = new Frontier(this.ground, neighbours, this.start, this.goal);
  }

  /** How much of the way to the goal the search has covered, from 0 to 1. */
  get progress(): number {
    return this.frontier.progress;
  }

  /** Examines up to `cells` more cells. Returns the result once there is one. */
  step(cells: number = BATCH): Route | undefined {
    if (!this.route && this.frontier.advance(checkNumber('cells', cells, { min: 1 }))) this.route = this.finish();
    return this.route;
  }

  private finish(): Route {
    const { ground, frontier } = this;
    if (!ground.isOpen(this.start)) return { found: false, reason: 'blocked' };
    const cells = frontier.cellsTo(frontier.hasArrived ? this.goal : frontier.nearest);
    const corners = this.options.refine === false ? cells : refine(ground, cells);
    const track = this.trackThrough(corners);
    if (frontier.hasArrived) return { found: true, track, cost: routeCost(ground, corners) };
    return { found: false, reason: this.isConnected() ? 'limits' : 'blocked', partial: track };
  }

  /** Whether any way leads to the goal. Steps are free and the floor is not, so the search runs straight for it. */
  private isConnected(): boolean {
    const { friction, barriers } = this.options;
    const cost = { unit: 'none', step: () => 0, floors: [{ perRun: 1, perRise: 0 }] };
    const frontier = new Frontier(new Ground(this.dem, { friction, barriers, cost }), 8, this.start, this.goal);
    frontier.advance(Infinity);
    return frontier.hasArrived;
  }

  private trackThrough(corners: readonly number[]): Track {
    const { dem, ground, start } = this;
    const points: [number, number, number][] = [];
    const add = (column: number, row: number, height: number): void =>
      void points.push([...cellToMap(dem, column, row), height]);
    add(start % dem.width, Math.floor(start / dem.width), ground.heights[start]);
    for (let index = 1; index < corners.length; index++)
      walkBetween(ground, corners[index - 1], corners[index], Infinity, add);
    return createTrack(points, { crs: dem.crs });
  }
}
