import type { Point } from '../core/grid.js';
import type { Ellipsoid } from '../crs/crs.js';
import { eccentricitySquared, flattening, metresPerRadian } from './ellipsoid.js';

/** Below this share of the radius (19 km on Earth), a chord gives the geodesic to a millimetre. */
const SHORT_CHORD = 0.003;

/** The shortest distance in metres on an ellipsoid, between points given in radians. */
export function geodesicDistance(ellipsoid: Ellipsoid, from: Point, to: Point): number {
  const longitudeGap = Math.abs(to[0] - from[0]) % (2 * Math.PI);
  const lambda = Math.min(longitudeGap, 2 * Math.PI - longitudeGap);
  const chord = chordLength(ellipsoid, from[1], to[1], lambda);
  const share = chord / ellipsoid.semiMajorAxis;
  if (Number.isNaN(share)) return NaN;
  return share < SHORT_CHORD ? chord * (1 + (share * share) / 24) : longGeodesic(ellipsoid, from[1], to[1], lambda);
}

function chordLength(ellipsoid: Ellipsoid, latitude1: number, latitude2: number, lambda: number): number {
  const e2 = eccentricitySquared(ellipsoid);
  const [radius1] = metresPerRadian(ellipsoid, latitude1);
  const [radius2] = metresPerRadian(ellipsoid, latitude2);
  const rise = (1 - e2) * (radius2 * Math.tan(latitude2) - radius1 * Math.tan(latitude1));
  return Math.sqrt((radius2 - radius1) ** 2 + 4 * radius1 * radius2 * Math.sin(lambda / 2) ** 2 + rise * rise);
}

/**
 * Vincenty's (1975) series on the auxiliary sphere. His iteration fails near the antipode, so the azimuth is found by
 * bisection: starting from the point farther from the equator, put in the south, the longitude reached grows steadily
 * with the azimuth (Karney 2013).
 */
function longGeodesic(ellipsoid: Ellipsoid, latitude1: number, latitude2: number, lambda: number): number {
  const f = flattening(ellipsoid);
  const [far, near] = Math.abs(latitude1) < Math.abs(latitude2) ? [latitude2, latitude1] : [latitude1, latitude2];
  const reduced = (latitude: number): number =>
    Math.abs(latitude) < 1e-12 ? 0 : Math.atan((1 - f) * Math.tan(latitude));
  const beta1 = -Math.abs(reduced(far));
  const beta2 = reduced(far > 0 ? -near : near);
  if (beta1 === 0 && lambda <= (1 - f) * Math.PI) return ellipsoid.semiMajorAxis * lambda;

  // The unknown is the azimuth's offset from due east, where floats are densest: equatorial lines need that.
  let [low, high] = [-Math.PI / 2, Math.PI / 2];
  let arc = followGeodesic(f, beta1, beta2, 0);
  for (let round = 0; round < 120; round++) {
    const offset = (low + high) / 2;
    arc = followGeodesic(f, beta1, beta2, offset);
    if (Math.abs(arc.lambda - lambda) < 1e-14) break;
    if (arc.lambda < lambda) low = offset;
    else high = offset;
  }
  return ellipsoid.semiMajorAxis * (1 - f) * arc.length;
}

/** Follows a geodesic from reduced latitude β1 until it crosses β2 northward. The length is in polar radii. */
function followGeodesic(f: number, beta1: number, beta2: number, offset: number): { lambda: number; length: number } {
  const sinAlpha0 = Math.cos(offset) * Math.cos(beta1);
  const cos2Alpha0 = 1 - sinAlpha0 * sinAlpha0;
  const northward1 = -Math.sin(offset) * Math.cos(beta1);
  const northward2 = Math.sqrt(northward1 ** 2 + Math.max(0, Math.sin(beta1 - beta2) * Math.sin(beta1 + beta2)));
  const sigma1 = Math.atan2(Math.sin(beta1), northward1);
  const sigma2 = Math.atan2(Math.sin(beta2), northward2);
  const omega =
    Math.atan2(sinAlpha0 * Math.sin(beta2), northward2) - Math.atan2(sinAlpha0 * Math.sin(beta1), northward1);

  const sigma = sigma2 - sigma1;
  const [sin, cos, cosMid] = [Math.sin(sigma), Math.cos(sigma), Math.cos(sigma1 + sigma2)];
  const cosTwiceMid = 2 * cosMid * cosMid - 1;
  const c = (f / 16) * cos2Alpha0 * (4 + f * (4 - 3 * cos2Alpha0));
  const u2 = (cos2Alpha0 * f * (2 - f)) / (1 - f) ** 2;
  const a = 1 + (u2 / 16384) * (4096 + u2 * (-768 + u2 * (320 - 175 * u2)));
  const b = (u2 / 1024) * (256 + u2 * (-128 + u2 * (74 - 47 * u2)));
  const third = (b / 6) * cosMid * (4 * sin * sin - 3) * (4 * cosMid * cosMid - 3);
  return {
    lambda: omega - (1 - c) * f * sinAlpha0 * (sigma + c * sin * (cosMid + c * cos * cosTwiceMid)),
    length: a * (sigma - b * sin * (cosMid + (b / 4) * (cos * cosTwiceMid - third))),
  };
}
