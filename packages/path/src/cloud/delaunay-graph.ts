import { distanceIn } from '@terrain/grid/internal';
import { checkPath } from '../core/check-path.js';
import type { Path } from '../core/path.js';
import { groupByPlace, nextSide, triangulate } from './triangulate.js';

/** The triangles that join a cloud's points, and their edges, as indices of those points. */
export interface DelaunayGraph {
  /** Two indices of points for each edge, the lower first. */
  readonly edges: Uint32Array;
  /** Ground metres, one for each edge. */
  readonly lengths: Float64Array;
  /** Three indices for each triangle, anticlockwise. */
  readonly triangles: Uint32Array;
}

/**
 * Joins a cloud's points into triangles whose circumcircles hold no other point. Of several points in one place, only
 * the first is joined. Points on one line give a chain of edges and no triangles.
 *
 * @example
 * const { edges, lengths } = delaunayGraph(villages);
 */
export function delaunayGraph(cloud: Path): DelaunayGraph {
  checkPath(cloud, 'cloud');
  const { x, y, crs } = cloud;
  const points = groupByPlace(cloud).map(([first]) => first);
  const pick = (column: Float64Array): Float64Array => Float64Array.from(points, (point) => column[point]);
  const { triangles, halfedges, hull } = triangulate({ x: pick(x), y: pick(y), crs });
  const edges: number[] = [];
  const join = (a: number, b: number): number => edges.push(points[Math.min(a, b)], points[Math.max(a, b)]);
  halfedges.forEach((twin, side) => {
    if (twin < side) join(triangles[side], triangles[nextSide(side)]);
  });
  for (let end = 1; triangles.length === 0 && end < hull.length; end++) join(hull[end - 1], hull[end]);
  const distance = distanceIn(crs);
  return {
    edges: Uint32Array.from(edges),
    lengths: new Float64Array(edges.length / 2).map((_, edge) => {
      const [a, b] = [edges[2 * edge], edges[2 * edge + 1]];
      return distance(x[a], y[a], x[b], y[b]);
    }),
    triangles: triangles.map((corner) => points[corner]).reverse(),
  };
}
