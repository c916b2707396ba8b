import type { Ellipsoid } from '../crs/crs.js';

export const RADIANS_PER_DEGREE = Math.PI / 180;

export function flattening({ inverseFlattening }: Ellipsoid): number {
  return inverseFlattening === 0 ? 0 : 1 / inverseFlattening;
}

export function eccentricitySquared(ellipsoid: Ellipsoid): number {
  const f = flattening(ellipsoid);
  return f * (2 - f);
}

/** Metres per radian along the parallel (N cos φ) and along the meridian (M), at a latitude in radians. */
export function metresPerRadian(ellipsoid: Ellipsoid, latitude: number): [east: number, north: number] {
  const e2 = eccentricitySquared(ellipsoid);
  const w2 = 1 - e2 * Math.sin(latitude) ** 2;
  const primeVertical = ellipsoid.semiMajorAxis / Math.sqrt(w2);
  return [primeVertical * Math.cos(latitude), (primeVertical * (1 - e2)) / w2];
}
