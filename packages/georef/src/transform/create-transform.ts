import {
  type Crs,
  crsEquals,
  type GeographicCrs,
  type Point,
  type ProjectedCrs,
  TerrainError,
  type WarningOptions,
} from '@terrain/grid';
import { checkPoint, describeValue, invalidArgument, sameDatum } from '@terrain/grid/internal';
import { globeOf } from '../model/derive.js';
import { fromGeocentric, type Position, type Step, toGeocentric } from './geocentric.js';
import { helmert } from './helmert.js';
import { projectorFor } from './projector.js';

export interface TransformOptions extends WarningOptions {
  /** Go on, with a warning, where the shift between two datums is not known. Points may then be hundreds of metres off. */
  readonly allowUnknownShift?: boolean;
}

/** Moves points between two systems. A point that a projection cannot hold comes out as NaN. */
export interface Transform {
  forward(point: Point): Point;
  inverse(point: Point): Point;
}

/**
 * Builds the transform between two coordinate systems, with the datum shift. Whatever cannot be done is an error here,
 * not a wrong point later.
 *
 * @example
 * const [longitude, latitude] = createTransform(utm(11), WGS84).forward([380000, 3800000]);
 */
export function createTransform(from: Crs, to: Crs, options: TransformOptions = {}): Transform {
  checkCrs('from', from);
  checkCrs('to', to);
  if (crsEquals(from, to)) return { forward: mover([]), inverse: mover([]) };
  [from, to].forEach(globeOf);
  if (from.kind === 'local' || to.kind === 'local') throw new Error();
  const [source, target] = [projectorFor(from), projectorFor(to)];
  const shift = datumShift(geographicOf(from), geographicOf(to), options);
  return {
    forward: mover([source.toRadians, ...shift.forward, target.fromRadians]),
    inverse: mover([target.toRadians, ...shift.inverse, source.fromRadians]),
  };
}

function checkCrs(name: string, crs: Crs | undefined): void {
  if (!crs?.kind) throw invalidArgument(name, 'a coordinate system', crs, 'Make one with parseCrs or loadCrs.');
}

function geographicOf(crs: GeographicCrs | ProjectedCrs): GeographicCrs {
  return crs.kind === 'projected' ? crs.base : crs;
}

function mover(steps: readonly Step[]): (point: Point) => Point {
  return (point) => {
    checkPoint('point', point);
    const position: Position = { x: point[0], y: point[1], z: 0 };
    for (const step of steps) step(position);
    return [position.x, position.y];
  };
}

function datumShift(
  from: GeographicCrs,
  to: GeographicCrs,
  options: TransformOptions,
): { forward: Step[]; inverse: Step[] } {
  const [source, target] = [from, to].map(({ datum }) => datum.toWgs84 && helmert(datum.toWgs84));
  const none = { forward: [], inverse: [] };
  if (sameDatum(from, to)) return none;
  if (!source || !target) {
    const problem = `The shift from datum ${describeValue(from.datum.name)} to ${describeValue(to.datum.name)} is not known.`;
    if (!options.allowUnknownShift) {
      throw new TerrainError('INVALID_CRS', problem, {
        remedy: 'Give the datum a toWgs84 shift, or set allowUnknownShift.',
      });
    }
    options.onWarning?.({ code: 'DATUM_SHIFT', message: `${problem} Positions may be hundreds of metres off.` });
    return none;
  }
  const [start, end] = [from.datum.ellipsoid, to.datum.ellipsoid];
  return {
    forward: [toGeocentric(start), source.forward, target.inverse, fromGeocentric(end)],
    inverse: [toGeocentric(end), target.forward, source.inverse, fromGeocentric(start)],
  };
}
