import { type AnyGrid, cellSpacing, type Point } from '@terrain/grid';
import { checkGrid, checkNumber, checkOptions, checkPoint, invalidArgument } from '@terrain/grid/internal';
import { createPath, trackMetrics } from '@terrain/path';
import { edgesOf, planeOf } from '@terrain/path/internal';
import { type CarvedGrid, type EarthworksOptions, withEarthworks } from './earthworks.js';
import { hillProfile, type HillShape } from './hills.js';
import { type Edges, valueAlong, visitNearEdges } from './near-edges.js';

/** One number, or one for each end of a curve. */
export type Tapered = number | readonly [start: number, end: number];

export interface DigBezierOptions extends EarthworksOptions {
  /** The control points of a cubic Bezier curve, in map coordinates. */
  readonly points: readonly [Point, Point, Point, Point];
  /** Ground metres. */
  readonly radius: Tapered;
  /** Metres from the rim to the crest. Negative digs a trench. */
  readonly height: Tapered;
  /** The elevation of the rim. Default 0. */
  readonly baseHeight?: Tapered;
  /** Default `spheroid`. */
  readonly shape?: HillShape;
}

const MOST_EDGES = 4096;

/**
 * Sweeps `digHill` along a curve, making a trench or a dyke. Voids stay voids.
 *
 * @example
 * const creek = digBezier(plain, { points, radius: [10, 40], height: [-1, -6] });
 */
export function digBezier(dem: AnyGrid, options: DigBezierOptions): CarvedGrid {
  checkOptions(options);
  checkGrid(dem, 'dem');
  const radiusAt = taper('radius', options.radius, { above: 0 });
  const heightAt = taper('height', options.height);
  const baseAt = taper('baseHeight', options.baseHeight ?? 0);
  const profile = hillProfile(options.shape);
  const edges = curveEdges(dem, options.points);
  const limits = new Map<number, { floor: number; ceiling: number }>();
  visitNearEdges(edges, dem, Math.max(radiusAt(0), radiusAt(1)), (cell, distance, edge, along) => {
    const t = valueAlong(edges, edge, along);
    if (distance >= radiusAt(t)) return;
    const limit = limits.get(cell) ?? { floor: -Infinity, ceiling: Infinity };
    const surface = baseAt(t) + heightAt(t) * profile(distance / radiusAt(t));
    if (heightAt(t) > 0) limit.floor = Math.max(limit.floor, surface);
    else limit.ceiling = Math.min(limit.ceiling, surface);
    limits.set(cell, limit);
  });
  return withEarthworks(dem, options, (move) => {
    for (const [cell, { floor, ceiling }] of limits) move(cell, (ground) => Math.min(ceiling, Math.max(floor, ground)));
  });
}

function taper(name: string, given: Tapered, limits?: { above: number }): (t: number) => number {
  const ends: unknown[] = Array.isArray(given) ? given : [given, given];
  if (ends.length !== 2) throw invalidArgument(name, 'a number, or one for each end', given);
  const [start, end] = ends.map((each) => checkNumber(name, each, limits));
  return (t) => start + t * (end - start);
}

/** The curve in edges of about a cell, with its parameter as their values. */
function curveEdges(dem: AnyGrid, points: DigBezierOptions['points']): Edges {
  if ((points as readonly Point[] | undefined)?.length !== 4) throw invalidArgument('points', 'four points', points);
  for (const point of points) checkPoint('Each of points', point);
  const controls = createPath(points, { crs: dem.crs });
  const plane = planeOf(controls);
  const flat = points.map(([x, y]) => plane.toPlane(x, y));
  const count = Math.min(MOST_EDGES, 16 + Math.ceil(trackMetrics(controls).distance / cellSpacing(dem).y));
  const curve = Array.from({ length: count + 1 }, (_, step) => {
    const [t, u] = [step / count, 1 - step / count];
    const at = (axis: 0 | 1): number =>
      u ** 3 * flat[0][axis] + 3 * u * t * (u * flat[1][axis] + t * flat[2][axis]) + t ** 3 * flat[3][axis];
    return [...plane.toMap(at(0), at(1)), t] as const;
  });
  return edgesOf(createPath(curve, { crs: dem.crs }));
}
