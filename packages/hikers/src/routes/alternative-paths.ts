import { type AnyGrid, groundDistance } from '@terrain/grid';
import { checkNumber, checkOptions, createProgress, locateCell, stageOf } from '@terrain/grid/internal';
import { distanceCost } from '../costs/distance-cost.js';
import { BothWays } from '../search/both-ways.js';
import { type Ground, groundOf } from '../search/ground.js';
import { refine } from '../search/refine.js';
import { spread } from '../search/spread.js';
import type { LeastCostPathOptions } from './least-cost-path.js';
import { cornersOf, type FoundRoute, foundRoute, type NoRoute, noRoute } from './route.js';

export interface AlternativePathsOptions extends LeastCostPathOptions {
  /** The most routes to return, the best included. Default 3. */
  readonly count?: number;
  /** How much dearer than the best an alternative may be, as a share, before refinement. Default 0.3. */
  readonly slack?: number;
  /** Metres within which two routes count as the same way. Default: a twentieth of the direct distance. */
  readonly separation?: number;
  /** The largest share of an alternative that may lie within `separation` of the routes chosen before it. Default 0.5. */
  readonly maxOverlap?: number;
}

/** The best route and its alternatives, from `alternativePaths`. */
export interface FoundRoutes {
  readonly found: true;
  /** Cheapest first. There are fewer than `count` if the ground offers no more. */
  readonly routes: readonly FoundRoute[];
}

/** Candidates tried for each alternative. Later ones are ever more contrived. */
const MOST_TRIES = 2000;

/**
 * The cheapest route and others that really differ from it: another valley or another pass, and not the next cell.
 * Each is the cheapest route through some cell.
 *
 * @example
 * const choice = alternativePaths(dem, { from, to, count: 3 });
 * if (choice.found) for (const { track, cost } of choice.routes) draw(track, cost);
 */
export function alternativePaths(dem: AnyGrid, options: AlternativePathsOptions): FoundRoutes | NoRoute {
  checkOptions(options);
  const ground = groundOf(dem, options);
  const [start, goal] = [locateCell(dem, options.from, 'from'), locateCell(dem, options.to, 'to')];
  const count = checkNumber('count', options.count ?? 3, { integer: true, min: 1 });
  const slack = checkNumber('slack', options.slack ?? 0.3, { min: 0 });
  const maxOverlap = checkNumber('maxOverlap', options.maxOverlap ?? 0.5, { min: 0, max: 1 });
  const direct = groundDistance(dem, options.from, options.to);
  const separation = checkNumber('separation', options.separation ?? direct / 20, { min: 0 });

  const searches = new BothWays(ground, start, goal, count > 1 ? slack : 0, stageOf(options, 0, 0.9));
  const { outward, inward } = searches;
  const best = cornersOf(outward, options);
  if (!outward.hasArrived) return noRoute(outward, best);
  const chosen = [best];
  const report = createProgress(stageOf(options, 0.9, 1), count);
  const near = new Float32Array(dem.width * dem.height);
  let candidates = viaCells(searches);
  while (chosen.length < count && candidates.length > 0) {
    const taken = chosen.flatMap((corners) => cellsAlong(ground, corners));
    spread(ground.unrestricted(distanceCost()), taken, { maxCost: separation, costs: near, signal: options.signal });
    const differs = (corners: readonly number[]): boolean => {
      const cells = cellsAlong(ground, corners);
      return cells.filter((cell) => near[cell] >= 0).length <= maxOverlap * cells.length;
    };
    candidates = candidates.filter((via) => Number.isNaN(near[via]));
    const index = candidates.slice(0, MOST_TRIES).findIndex((via) => {
      report(chosen.length);
      const halves = [outward.cellsTo(via), inward.cellsTo(via).reverse()];
      if (!differs(join(halves))) return false;
      // Refined whole, it could slide back on to the best route.
      const walked = options.refine === false ? halves : halves.map((half) => refine(ground, half));
      return differs(join(walked)) && !doublesBack(ground, walked) && chosen.push(join(walked)) > 0;
    });
    candidates = index < 0 ? [] : candidates.slice(index + 1);
  }
  report(count);
  return { found: true, routes: chosen.map((corners) => foundRoute(ground, corners)).sort((a, b) => a.cost - b.cost) };
}

/**
 * The middle of each stretch that the searches from both ends take. A route through a long one makes no needless
 * detour, so they are ranked by the cost of the rest of the route (the plateau method).
 */
function viaCells(searches: BothWays): number[] {
  const { outward, inward } = searches;
  const isShared = (from: number, to: number): boolean =>
    from >= 0 && to >= 0 && inward.before(from) === to && outward.before(to) === from;
  const ranked: { via: number; rest: number }[] = [];
  for (let first = 0; first < outward.ground.width * outward.ground.height; first++) {
    const total = searches.costThrough(first);
    if (total === Infinity || isShared(outward.before(first), first)) continue;
    const cells = [first];
    for (let cell = first; isShared(cell, inward.before(cell));) cells.push((cell = inward.before(cell)));
    const shared = outward.costAt(cells[cells.length - 1]) - outward.costAt(first);
    if (cells.length > 1) ranked.push({ via: cells[cells.length >> 1], rest: total - shared });
  }
  return ranked.sort((a, b) => a.rest - b.rest).map(({ via }) => via);
}

/** Each half is the cheapest of its kind, but nothing keeps the second off ground that the first has crossed. */
function doublesBack(ground: Ground, [first, second]: (readonly number[])[]): boolean {
  const trodden = new Set(cellsAlong(ground, first));
  return cellsAlong(ground, second).some((cell, index) => index > 0 && trodden.has(cell));
}

function join([first, second]: (readonly number[])[]): number[] {
  return first.concat(second.slice(1));
}

/** The cell nearest to each point of the route. */
function cellsAlong(ground: Ground, corners: readonly number[]): number[] {
  const cells = [corners[0]];
  const add = (column: number, row: number): void =>
    void cells.push(Math.round(row) * ground.width + Math.round(column));
  for (let index = 1; index < corners.length; index++)
    ground.walkBetween(corners[index - 1], corners[index], Infinity, add);
  return cells;
}
