import { type Crs, crsEquals, type Point, type Point3 } from '@terrain/grid';
import { checkPoint, invalidArgument } from '@terrain/grid/internal';
import { checkCrs } from '../model/create-crs.js';
import { globeOf, metresUp } from '../model/derive.js';
import { datumSteps, type Steps, type TransformOptions } from './datum-steps.js';
import type { Position, Step } from './geocentric.js';
import { projectorFor } from './projector.js';

/** Many points, as parallel arrays. */
export interface PointArrays<Values extends ArrayLike<number> = ArrayLike<number>> {
  readonly x: Values;
  readonly y: Values;
  readonly z?: Values;
}

/** Moves a point, a point with a height, or arrays of them. What a projection cannot hold comes out as NaN. */
export interface Move {
  (point: Point3): Point3;
  (point: Point): Point;
  (points: PointArrays): PointArrays<Float64Array>;
}

/** Both ways between two coordinate systems, as made by `createTransform`. Make it once for many points. */
export interface Transform {
  /** From the first system to the second. */
  readonly forward: Move;
  /** From the second system back to the first. */
  readonly inverse: Move;
}

/**
 * Builds the transform between two coordinate systems, with the datum shift. Heights are converted between units, and
 * between surfaces where both systems have a vertical part. Whatever cannot be done is an error here, not a wrong
 * point later.
 *
 * @example
 * const [longitude, latitude] = createTransform(utm(11), WGS84).forward([380000, 3800000]);
 */
export function createTransform(from: Crs, to: Crs, options: TransformOptions = {}): Transform {
  const { forward, inverse } = transformSteps(from, to, options);
  return { forward: mover(forward), inverse: mover(inverse) };
}

/** `createTransform` for loops: each direction changes a position in place. */
export function transformSteps(from: Crs, to: Crs, options: TransformOptions): Record<keyof Steps, Step> {
  checkCrs(from, 'from');
  checkCrs(to, 'to');
  const [metresIn, metresOut] = [metresUp(from.vertical), metresUp(to.vertical)];
  const isSamePlane = crsEquals(from, to);
  const datum =
    isSamePlane && from.kind === 'local'
      ? { forward: [], inverse: [] }
      : datumSteps(globeOf(from), globeOf(to), options);
  if (isSamePlane && datum.forward.length === 0)
    return { forward: chain([], metresIn, metresOut), inverse: chain([], metresOut, metresIn) };
  const [source, target] = [projectorFor(from), projectorFor(to)];
  return {
    forward: chain([source.toRadians, ...datum.forward, target.fromRadians], metresIn, metresOut),
    inverse: chain([target.toRadians, ...datum.inverse, source.fromRadians], metresOut, metresIn),
  };
}

function chain(steps: readonly Step[], metresIn: number, metresOut: number): Step {
  return (position) => {
    // A missing height must not spread to the position through a three-dimensional shift.
    const hasHeight = Number.isFinite(position.z);
    position.z = hasHeight ? position.z * metresIn : 0;
    for (const step of steps) step(position);
    position.z = hasHeight ? position.z / metresOut : NaN;
  };
}

function mover(step: Step): Move {
  const move = (given: Point | Point3 | PointArrays): Point | Point3 | PointArrays => {
    if (!Array.isArray(given) && (given as Partial<PointArrays> | undefined)?.x)
      return moveArrays(given as PointArrays, step);
    checkPoint('point', given);
    const [x, y, z] = given as readonly [number, number, number?];
    const position: Position = { x, y, z: z ?? 0 };
    step(position);
    return z === undefined ? [position.x, position.y] : [position.x, position.y, position.z];
  };
  return move as Move;
}

function moveArrays(points: PointArrays, step: Step): PointArrays {
  const [x, y, z] = [Float64Array.from(points.x), Float64Array.from(points.y), points.z && Float64Array.from(points.z)];
  const odd = [y, z].find((values) => values && values.length !== x.length);
  if (odd) throw invalidArgument('The length of y and z', `${x.length}, like x`, odd.length);
  const position: Position = { x: 0, y: 0, z: 0 };
  for (let index = 0; index < x.length; index++) {
    position.x = x[index] ?? NaN;
    position.y = y[index] ?? NaN;
    position.z = z?.[index] ?? 0;
    step(position);
    x[index] = position.x;
    y[index] = position.y;
    if (z) z[index] = position.z;
  }
  return { x, y, ...(z && { z }) };
}
