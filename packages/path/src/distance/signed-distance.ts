import type { Grid, GridGeometry, Point } from '@terrain/grid';
import type { Path, Track } from '../core/path.js';
import { EdgeIndex } from './edge-index.js';
import { type CloudOptions, edgesOf } from './edges.js';
import { type Field, type FieldOptions, fillGrid, pathOnGrid, readField } from './field.js';
import { insideCells, insideTest } from './ring.js';
import { spaceOf } from './space.js';

export interface SignedDistanceOptions extends CloudOptions {
  /** Whether distances inside a closed path are negative. Default true. */
  readonly signed?: boolean;
}

export interface DistanceGridOptions extends SignedDistanceOptions, FieldOptions {}

/**
 * Ground metres from a point to a path: negative inside a closed one, by the even-odd rule, and NaN if it is empty. The
 * gaps between a track's segments are not part of it. On the globe an edge is the shortest line between its ends.
 *
 * @example
 * const isInPark = signedDistance(boundary, [1.52, 42.5]) < 0;
 */
export function signedDistance(path: Path, point: Point, options?: SignedDistanceOptions): number;
/** The distance from each point of another path. This indexes the path once, which a call for each point cannot. */
export function signedDistance(path: Path, points: Path, options?: SignedDistanceOptions): Float64Array;
export function signedDistance(
  path: Path,
  where: Point | Path,
  options: SignedDistanceOptions = {},
): ReturnType<typeof readField> {
  return readField(path, where, {}, (placed) => distanceTo(placed, options));
}

/**
 * `signedDistance` at the centre of each cell. Only the grid's geometry is read.
 *
 * @example
 * const fromTrail = distanceGrid(trail, dem);
 */
export function distanceGrid(path: Path, grid: GridGeometry, options: DistanceGridOptions = {}): Grid {
  const [placed, geometry] = pathOnGrid(path, grid, options);
  if (options.displacement || !hasSign(placed, options))
    return fillGrid(geometry, distanceTo(placed, options), options);
  const distance = distanceTo(placed, { signed: false });
  const inside = insideCells(placed, geometry);
  return fillGrid(geometry, (x, y, cell) => withSign(distance(x, y, cell), inside[cell] === 1), options);
}

function distanceTo(path: Track, options: SignedDistanceOptions): Field {
  const index = new EdgeIndex(edgesOf(path, options));
  const distance = (x: number, y: number): number => {
    index.search(x, y);
    return index.distance();
  };
  if (!hasSign(path, options)) return distance;
  const isInside = insideTest(path);
  const isUnbroken = (path.segments?.length ?? 1) <= 1;
  const space = spaceOf(path.crs);
  const [here, tested] = [new Float64Array(3), new Float64Array(3)];
  let [clearance, inside] = [0, false];
  return (x, y) => {
    const metres = distance(x, y);
    space.place(x, y, here);
    // The side cannot change nearer to the last point tested than the ring is.
    if (!(clearance > 0 && space.distance(here, tested) < 0.9 * clearance)) {
      inside = isInside(x, y);
      clearance = isUnbroken ? metres : 0;
      tested.set(here);
    }
    return withSign(metres, inside);
  };
}

function hasSign({ closed }: Path, { signed = true, cloud }: SignedDistanceOptions): boolean {
  return closed && signed && !cloud;
}

function withSign(distance: number, isInside: boolean): number {
  return isInside && distance > 0 ? -distance : distance;
}
