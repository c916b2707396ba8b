import type { Point } from '@terrain/grid';
import { checkPoint, distanceIn } from '@terrain/grid/internal';
import { checkGraph, type RoadGraph } from './road-graph.js';

export interface NearestJunctionOptions {
  /** Which junctions count, by their index. By default all. */
  readonly filter?: (junction: number) => boolean;
}

/** The junction of a road graph that lies closest to a point. */
export interface NearestJunction {
  /** Its index in the graph's junctions. */
  readonly junction: number;
  readonly point: Point;
  /** Ground metres from the point that was asked for. */
  readonly distance: number;
}

/**
 * The junction nearest to a point in the graph's system; undefined if none counts.
 *
 * @example
 * const start = nearestJunction(graph, [1.5218, 42.5063]);
 */
export function nearestJunction(
  graph: RoadGraph,
  point: Point,
  { filter }: NearestJunctionOptions = {},
): NearestJunction | undefined {
  checkGraph(graph);
  checkPoint('point', point);
  const { x, y } = graph.junctions;
  const measure = distanceIn(graph.crs);
  let nearest: NearestJunction | undefined;
  for (let junction = 0; junction < x.length; junction++) {
    if (filter && !filter(junction)) continue;
    const distance = measure(point[0], point[1], x[junction], y[junction]);
    if (distance < (nearest?.distance ?? Infinity)) nearest = { junction, point: [x[junction], y[junction]], distance };
  }
  return nearest;
}
