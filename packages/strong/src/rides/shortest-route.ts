import type { Point } from '@terrain/grid';
import { checkOptions, checkPoint } from '@terrain/grid/internal';
import { createTrack } from '@terrain/path';
import type { RoadGraph } from '../graph/road-graph.js';
import { courseOf } from '../network/course.js';
import type { RoadOptions } from '../network/road-rules.js';
import { ShortestWays } from '../search/shortest-ways.js';
import { gatherStretches, type RoadRoute, routeAlong, routeOf } from './ride.js';

export interface ShortestRouteOptions extends RoadOptions {
  /** In the graph's coordinates. The route runs between the nearest points of usable roads. */
  readonly from: Point;
  readonly to: Point;
}

/** No usable roads join the two points. This is a result, and not an error. */
export interface NoRoadRoute {
  readonly found: false;
  readonly reason: 'disconnected';
}

/**
 * The shortest way by road between two points, within the one-way rules, the class range and the grade limit. It is exact.
 *
 * @example
 * const route = shortestRoute(graph, { from: [1.5218, 42.5063], to: [1.669, 42.577] });
 */
export function shortestRoute(graph: RoadGraph, options: ShortestRouteOptions): RoadRoute | NoRoadRoute {
  checkOptions(options);
  checkPoint('to', options.to);
  const { from, to, minClass, maxClass, maxGrade, maxSnapDistance } = options;
  const rules = { minClass, maxClass, maxGrade, maxSnapDistance, turnAround: 'never', minDeadEnd: 0 } as const;
  const { network, starts, end } = courseOf(graph, { from, to, ...rules });
  const along = (arcs: number[]): RoadRoute => {
    const { stretches, ways } = gatherStretches(network, [arcs]);
    return routeAlong(stretches, ways[0]);
  };
  if (end === starts[0]) {
    const { x, y, value } = along([network.heads.indexOf(end) ^ 1]).track;
    return routeOf(createTrack([[x[0], y[0], value[0]]], { crs: graph.crs }));
  }
  const ways = new ShortestWays(network);
  ways.measure(starts, Infinity, undefined, true);
  return ways.metres[Number(end)] < Infinity
    ? along(ways.arcsTo(Number(end)))
    : { found: false, reason: 'disconnected' };
}
