import type { Crs, ProjectionMethod } from '@terrain/grid';
import { RADIANS_PER_DEGREE } from '@terrain/grid/internal';
import { projectorFor } from './projector.js';

const CYLINDERS: readonly ProjectionMethod[] = [
  'equirectangular',
  'lambert-cylindrical',
  'mercator-a',
  'mercator-b',
  'web-mercator',
];

/** The distance along x after which a map repeats, in systems where x is in step with longitude. */
export function worldWidth(crs: Crs): number | undefined {
  if (crs.kind === 'geographic') return 360 / crs.unit.degrees;
  if (
    crs.kind === 'local' ||
    crs.axes ||
    crs.projection.method === 'other' ||
    !CYLINDERS.includes(crs.projection.method)
  )
    return undefined;
  const { fromRadians } = projectorFor(crs);
  const middle = ((crs.projection.centralMeridian ?? 0) + crs.base.datum.primeMeridian) * RADIANS_PER_DEGREE;
  const [west, east] = [
    { x: middle - Math.PI / 2, y: 0, z: 0 },
    { x: middle + Math.PI / 2, y: 0, z: 0 },
  ];
  fromRadians(west);
  fromRadians(east);
  return 2 * (east.x - west.x);
}

/** The copy of `x` that is nearest to `middle`, on a map that repeats. */
export function nearestCopy(x: number, middle: number, period: number | undefined): number {
  return period === undefined || !(Math.abs(x - middle) > period * (0.5 + 1e-12))
    ? x
    : x - period * Math.round((x - middle) / period);
}
