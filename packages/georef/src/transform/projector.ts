import type { Crs, GeographicCrs, ProjectedCrs } from '@terrain/grid';
import { axesOf, RADIANS_PER_DEGREE, toEastNorth } from '@terrain/grid/internal';
import { globeOf } from '../model/derive.js';
import type { Position, Step } from './geocentric.js';
import { projectionArithmetic } from './projection-arithmetic.js';

/** Between a system's own coordinates and radians of longitude from Greenwich and latitude, on its own datum. */
export interface Projector {
  readonly toRadians: Step;
  readonly fromRadians: Step;
}

export function projectorFor(crs: Crs): Projector {
  const globe = globeOf(crs);
  const meridian = globe.datum.primeMeridian * RADIANS_PER_DEGREE;
  const { toRadians, fromRadians } = crs.kind === 'projected' ? mapProjector(crs) : angleProjector(globe);
  return {
    toRadians(position) {
      toRadians(position);
      position.x += meridian;
      if (!(Math.abs(position.y) <= Math.PI / 2 + 1e-12)) position.x = position.y = NaN;
    },
    fromRadians(position) {
      position.x = wrapLongitude(position.x - meridian);
      fromRadians(position);
    },
  };
}

function wrapLongitude(radians: number): number {
  return Math.abs(radians) <= Math.PI + 1e-12 ? radians : radians - 2 * Math.PI * Math.round(radians / (2 * Math.PI));
}

function multiply(position: Position, xx: number, xy: number, yx: number, yy: number): void {
  const { x, y } = position;
  position.x = xx * x + xy * y + 0;
  position.y = yx * x + yy * y + 0;
}

function angleProjector({ unit }: GeographicCrs): Projector {
  const radians = unit.degrees * RADIANS_PER_DEGREE;
  return {
    toRadians: (position) => multiply(position, radians, 0, 0, radians),
    fromRadians: (position) => multiply(position, 1 / radians, 0, 0, 1 / radians),
  };
}

function mapProjector(crs: ProjectedCrs): Projector {
  const { project, unproject } = projectionArithmetic(crs);
  const { metres } = crs.unit;
  const [eastOfX, northOfX] = toEastNorth(axesOf(crs), 1, 0);
  const [eastOfY, northOfY] = toEastNorth(axesOf(crs), 0, 1);
  return {
    toRadians(position) {
      multiply(position, eastOfX * metres, eastOfY * metres, northOfX * metres, northOfY * metres);
      unproject(position);
    },
    fromRadians(position) {
      project(position);
      multiply(position, eastOfX / metres, northOfX / metres, eastOfY / metres, northOfY / metres);
    },
  };
}
