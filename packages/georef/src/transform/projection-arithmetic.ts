import type { KnownProjection, ProjectedCrs, ProjectionMethod } from '@terrain/grid';
import { RADIANS_PER_DEGREE } from '@terrain/grid/internal';
import proj4 from '#proj4';
import { authalicRadius, fromFaceAngles, toFaceAngles } from '../cube/cube-geometry.js';
import { projectionTerms } from '../text/to-proj-string.js';
import type { Position, Step } from './geocentric.js';

/** Between radians of longitude and latitude, and metres east and north. What has no place becomes NaN. */
export interface ProjectionArithmetic {
  readonly project: Step;
  readonly unproject: Step;
}

/** proj4 inverts these by short series or loose iteration, whose error grows with each round trip. */
const ROUGH_INVERSES: readonly ProjectionMethod[] = [
  'albers',
  'cassini',
  'lambert-azimuthal',
  'lambert-cylindrical',
  'oblique-mercator-b',
  'polyconic',
  'sinusoidal',
];

export function projectionArithmetic(crs: ProjectedCrs): ProjectionArithmetic {
  // The false origin is added here, because proj4 forgets it in the sinusoidal projection of an ellipsoid.
  const { method, falseEasting = 0, falseNorthing = 0 } = crs.projection as KnownProjection;
  const sign = method === 'transverse-mercator-south' ? -1 : 1;
  const { project, unproject } = aboutOrigin({
    ...crs,
    projection: { ...crs.projection, ...{ falseEasting: 0, falseNorthing: 0 } },
  });
  return {
    project(position) {
      project(position);
      position.x += sign * falseEasting;
      position.y += sign * falseNorthing;
    },
    unproject(position) {
      position.x -= sign * falseEasting;
      position.y -= sign * falseNorthing;
      unproject(position);
    },
  };
}

function aboutOrigin(crs: ProjectedCrs): ProjectionArithmetic {
  const { projection } = crs;
  const { ellipsoid } = crs.base.datum;
  if (projection.method === 'cube-face') return cubeFace(projection, authalicRadius(ellipsoid));
  // PROJ 9.1, and so the rasters made with it, has the equirectangular projection on a sphere; proj4 does not.
  const shape = projection.method === 'equirectangular' ? { ...ellipsoid, inverseFlattening: 0 } : ellipsoid;
  const arithmetic = fromProj4(projectionTerms(crs, shape));
  return ROUGH_INVERSES.some((method) => method === projection.method) ? polished(arithmetic) : arithmetic;
}

type Direction = (point: Position) => { x?: number; y?: number } | null | undefined;

/** proj4 does only the projection's arithmetic: its own reading of WKT, units and datums is wrong for some systems. */
function fromProj4(terms: string): ProjectionArithmetic {
  const projection = new (proj4().Proj)(terms) as unknown as Record<'forward' | 'inverse', Direction>;
  const step =
    (direction: 'forward' | 'inverse'): Step =>
    (position) => {
      // Outside a projection's domain proj4 returns null, infinities or an error number.
      const { x = NaN, y = NaN } = (Number.isFinite(position.x + position.y) && projection[direction](position)) || {};
      const isFinite = Number.isFinite(x + y);
      position.x = isFinite ? x : NaN;
      position.y = isFinite ? y : NaN;
    };
  return { project: step('forward'), unproject: step('inverse') };
}

/** In metres: close enough, and too far off to be the same point. */
const CONVERGED = 1e-7;
const LOST = 1e-2;

/** Corrects an inverse by what it makes of its own result, until projecting gives the point back. */
function polished({ project, unproject }: ProjectionArithmetic): ProjectionArithmetic {
  const trial: Position = { x: 0, y: 0, z: 0 };
  return {
    project,
    unproject(position) {
      const { x, y } = position;
      let [aimX, aimY, miss] = [x, y, Infinity];
      for (let round = 0; round < 12 && miss > CONVERGED; round++) {
        position.x = aimX;
        position.y = aimY;
        unproject(position);
        project(Object.assign(trial, position));
        miss = Math.hypot(x - trial.x, y - trial.y);
        aimX += x - trial.x;
        aimY += y - trial.y;
      }
      if (!(miss < LOST)) position.x = position.y = NaN;
    },
  };
}

function cubeFace(
  { centralMeridian = 0, latitudeOfOrigin = 0 }: KnownProjection,
  radius: number,
): ProjectionArithmetic {
  const centre = [centralMeridian * RADIANS_PER_DEGREE, latitudeOfOrigin * RADIANS_PER_DEGREE] as const;
  return {
    project(position) {
      const [across, up] = toFaceAngles(position.x, position.y, ...centre);
      position.x = radius * across;
      position.y = radius * up;
    },
    unproject(position) {
      [position.x, position.y] = fromFaceAngles(position.x / radius, position.y / radius, ...centre);
    },
  };
}
