import type { Crs, KnownProjection, Point, ProjectedCrs } from '@terrain/grid';
import { checkChoice, checkNumber, checkPoint } from '@terrain/grid/internal';
import type { LengthUnit } from '../model/create-crs.js';
import { WGS84 } from '../model/datums.js';
import { globeOf, toProjected } from '../model/derive.js';
import { createProjection } from '../model/methods.js';
import { projectorFor } from './projector.js';

/** The projections that `topocentric` can centre on a place. */
export type TopocentricMethod =
  | 'oblique-stereographic'
  | 'transverse-mercator'
  | 'polar-stereographic'
  | 'transverse-mercator-south'
  | 'lambert-azimuthal'
  | 'lambert-conic'
  | 'mercator'
  | 'web-mercator'
  | 'cassini'
  | 'sinusoidal';

export interface TopocentricOptions {
  /** Default `oblique-stereographic`, which keeps shapes and errs alike in all directions. */
  readonly method?: TopocentricMethod;
  /** Any system on the datum to use. Default WGS 84. */
  readonly crs?: Crs;
  /** Default metres. */
  readonly unit?: LengthUnit;
}

const FAMILIES: Readonly<Record<TopocentricMethod, KnownProjection['method']>> = {
  'oblique-stereographic': 'oblique-stereographic',
  'transverse-mercator': 'transverse-mercator',
  'polar-stereographic': 'polar-stereographic-b',
  'transverse-mercator-south': 'transverse-mercator-south',
  'lambert-azimuthal': 'lambert-azimuthal',
  'lambert-conic': 'lambert-conic-1sp',
  mercator: 'mercator-b',
  'web-mercator': 'web-mercator',
  cassini: 'cassini',
  sinusoidal: 'sinusoidal',
};

/**
 * A map with [0, 0] at a place, given in degrees from Greenwich. There, y points north and the scale is true, except in
 * Web Mercator.
 *
 * @example
 * const scene = warp(dem, { crs: topocentric([138.7274, 35.3606]) });
 */
export function topocentric(centre: Point, options: TopocentricOptions = {}): ProjectedCrs {
  const { crs = WGS84, unit } = options;
  checkPoint('centre', centre);
  const latitude = checkNumber('latitude', centre[1], { min: -90, max: 90 });
  const method = checkChoice(
    'method',
    options.method ?? 'oblique-stereographic',
    Object.keys(FAMILIES) as TopocentricMethod[],
  );
  // The oblique formulas divide by zero at a pole, where the polar form is their limit.
  const family =
    method === 'oblique-stereographic' && Math.abs(latitude) === 90 ? 'polar-stereographic-a' : FAMILIES[method];
  const centralMeridian = centre[0] - globeOf(crs).datum.primeMeridian;
  const projection = createProjection(family, {
    centralMeridian,
    latitudeOfOrigin: latitude,
    standardParallel1: latitude,
  });

  const position = { x: (centre[0] * Math.PI) / 180, y: (latitude * Math.PI) / 180, z: 0 };
  projectorFor(toProjected(crs, projection)).fromRadians(position);
  checkNumber(`The northing of the centre in ${method}`, position.y);
  return toProjected(
    crs,
    { ...projection, falseEasting: 0 - position.x, falseNorthing: 0 - position.y },
    { unit, name: `Topocentric at ${centre[0]}, ${latitude}` },
  );
}
