import type { Crs, Ellipsoid, KnownProjection, ProjectedCrs } from '../crs/crs.js';
import { TerrainError } from '../support/terrain-error.js';
import { eccentricitySquared, metresPerRadian, RADIANS_PER_DEGREE } from './ellipsoid.js';

/** A system whose map distances are far from ground distances, and whose scale depends on y alone. */
export interface GlobeFrame {
  readonly ellipsoid: Ellipsoid;
  /** Radians of longitude per unit of x. */
  readonly longitudePerUnit: number;
  /** Radians. */
  latitudeAt(y: number): number;
  /** Radians of latitude per unit of y. */
  latitudePerUnit(latitude: number): number;
}

/** The frame of a longitude/latitude or Mercator system; undefined where map distances serve as ground distances. */
export function globeFrame(crs: Crs | undefined): GlobeFrame | undefined {
  if (crs?.kind === 'geographic') {
    const radians = crs.unit.degrees * RADIANS_PER_DEGREE;
    return {
      ellipsoid: crs.datum.ellipsoid,
      longitudePerUnit: radians,
      latitudeAt: (y) => checkedLatitude(y * radians, y, crs),
      latitudePerUnit: () => radians,
    };
  }
  if (crs?.kind !== 'projected') return undefined;
  const { projection } = crs;
  const { method } = projection;
  const isMercator = method === 'mercator-a' || method === 'mercator-b' || method === 'web-mercator';
  return isMercator && !crs.axes ? mercatorFrame(crs, projection) : undefined;
}

/** Metres per map unit, in a system that has no globe frame. */
export function metresPerUnit(crs: Crs | undefined): number {
  return crs && crs.kind !== 'geographic' ? crs.unit.metres : 1;
}

function checkedLatitude(latitude: number, y: number, crs: Crs): number {
  if (!(Math.abs(latitude) > Math.PI / 2 + 1e-9)) return Math.max(-Math.PI / 2, Math.min(Math.PI / 2, latitude));
  throw new TerrainError('OUT_OF_BOUNDS', `Latitude ${y} is beyond the pole in ${crs.name}.`, {
    received: y,
    remedy: 'Check that longitude comes first, and that the coordinates are not projected ones.',
  });
}

/** x = R λ and y = R ψ, with ψ the isometric latitude. Web Mercator takes ψ of a sphere, but lies on the ellipsoid. */
function mercatorFrame({ base, unit }: ProjectedCrs, projection: KnownProjection): GlobeFrame {
  const { ellipsoid } = base.datum;
  const { method, standardParallel1 = 0, scaleFactor = 1, falseNorthing = 0 } = projection;
  const radius = scaleFactor * metresPerRadian(ellipsoid, standardParallel1 * RADIANS_PER_DEGREE)[0];
  const e2 = method === 'web-mercator' ? 0 : eccentricitySquared(ellipsoid);
  const e = Math.sqrt(e2);
  const perUnit = unit.metres / radius;
  return {
    ellipsoid,
    longitudePerUnit: perUnit,
    latitudeAt(y) {
      const psi = (y * unit.metres - falseNorthing) / radius;
      let latitude = Math.atan(Math.sinh(psi));
      // Each round gains a factor of e², so seven reach the last bit.
      for (let round = 0; e > 0 && round < 7; round++) {
        latitude = Math.atan(Math.sinh(psi + e * Math.atanh(e * Math.sin(latitude))));
      }
      return latitude;
    },
    latitudePerUnit: (latitude) => (perUnit * Math.cos(latitude) * (1 - e2 * Math.sin(latitude) ** 2)) / (1 - e2),
  };
}
