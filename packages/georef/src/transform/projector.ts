import type { GeographicCrs, ProjectedCrs } from '@terrain/grid';
import { RADIANS_PER_DEGREE } from '@terrain/grid/internal';
import proj4 from 'proj4';
import { projectionTerms } from '../text/to-proj-string.js';
import type { Position, Step } from './geocentric.js';

/** Between a system's own coordinates and radians of longitude from Greenwich and latitude, on its own datum. */
export interface Projector {
  readonly toRadians: Step;
  readonly fromRadians: Step;
}

export function projectorFor(crs: GeographicCrs | ProjectedCrs): Projector {
  const meridian = (crs.kind === 'projected' ? crs.base : crs).datum.primeMeridian * RADIANS_PER_DEGREE;
  const { toRadians, fromRadians } = crs.kind === 'projected' ? mapProjector(crs) : angleProjector(crs);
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

function scale(position: Position, factor: number): void {
  position.x *= factor;
  position.y *= factor;
}

function angleProjector({ unit }: GeographicCrs): Projector {
  const radians = unit.degrees * RADIANS_PER_DEGREE;
  return { toRadians: (position) => scale(position, radians), fromRadians: (position) => scale(position, 1 / radians) };
}

type Arithmetic = (point: { x: number; y: number }) => { x?: number; y?: number } | null | undefined;

/** proj4 does only the projection's arithmetic: its own reading of WKT, units and datums is wrong for some systems. */
function mapProjector(crs: ProjectedCrs): Projector {
  const projection = new proj4.Proj(projectionTerms(crs)) as unknown as { forward: Arithmetic; inverse: Arithmetic };
  const metres = crs.unit.metres * (crs.projection.method === 'transverse-mercator-south' ? -1 : 1);
  const apply = (direction: 'forward' | 'inverse', position: Position): void => {
    // Outside a projection's domain proj4 returns null, infinities or an error number.
    const { x = NaN, y = NaN } = (Number.isFinite(position.x + position.y) && projection[direction](position)) || {};
    const isFinite = Number.isFinite(x + y);
    position.x = isFinite ? x : NaN;
    position.y = isFinite ? y : NaN;
  };
  return {
    toRadians(position) {
      scale(position, metres);
      apply('inverse', position);
    },
    fromRadians(position) {
      apply('forward', position);
      scale(position, 1 / metres);
    },
  };
}
