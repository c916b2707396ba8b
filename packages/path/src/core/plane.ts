import type { Crs, Point } from '@terrain/grid';
import { axesOf, eccentricitySquared, globeFrame, toEastNorth } from '@terrain/grid/internal';
import type { Path } from './path.js';

/** Flat ground, in metres east and north, on which to do plane geometry with map coordinates. */
export interface Plane {
  toPlane(x: number, y: number): [east: number, north: number];
  /** On the globe, the longitude is the one within half a turn of `nearX`, by default that of the plane's centre. */
  toMap(east: number, north: number, nearX?: number): [x: number, y: number];
}

type Frame = NonNullable<ReturnType<typeof globeFrame>>;

/**
 * The plane of a system round a point. Map units are only scaled, except in longitude/latitude and Mercator. Those get
 * a stereographic projection, which keeps angles, has no seam at the antimeridian or the poles, and is true to scale
 * within 0.02% up to 100 km from the centre and 0.7% up to 1000 km.
 */
export function planeAt(crs: Crs | undefined, centre: Point): Plane {
  const frame = globeFrame(crs);
  if (frame) return stereographic(frame, centre);
  const metres = crs && crs.kind !== 'geographic' ? crs.unit.metres : 1;
  const [xEast, xNorth] = toEastNorth(axesOf(crs), 1, 0);
  const [yEast, yNorth] = toEastNorth(axesOf(crs), 0, 1);
  return {
    toPlane: (x, y) => [(xEast * x + yEast * y) * metres, (xNorth * x + yNorth * y) * metres],
    toMap: (east, north) => [(xEast * east + xNorth * north) / metres, (yEast * east + yNorth * north) / metres],
  };
}

/** The plane round the middle of a path's points. */
export function planeOf({ x, y, crs }: Pick<Path, 'x' | 'y' | 'crs'>): Plane {
  const frame = globeFrame(crs);
  if (!frame || x.length === 0) return planeAt(crs, [0, 0]);
  let [towards, across, up] = [0, 0, 0];
  for (let point = 0; point < x.length; point++) {
    const [longitude, latitude] = [(x[point] - x[0]) * frame.longitudePerUnit, frame.latitudeAt(y[point])];
    towards += Math.cos(latitude) * Math.cos(longitude);
    across += Math.cos(latitude) * Math.sin(longitude);
    up += Math.sin(latitude);
  }
  const latitude = Math.atan2(up, Math.hypot(towards, across));
  return planeAt(crs, [x[0] + Math.atan2(across, towards) / frame.longitudePerUnit, yAt(frame, latitude)]);
}

/** A path's points on a plane: `x` is metres east and `y` metres north. */
export function flatten(path: Pick<Path, 'x' | 'y'>, plane: Plane): Pick<Path, 'x' | 'y'> {
  const [x, y] = [new Float64Array(path.x.length), new Float64Array(path.x.length)];
  for (let point = 0; point < x.length; point++) [x[point], y[point]] = plane.toPlane(path.x[point], path.y[point]);
  return { x, y };
}

/** The ellipsoid goes to a sphere by its conformal latitude χ, and that to the plane (Snyder 1987, chapter 21). */
function stereographic(frame: Frame, [centreX, centreY]: Point): Plane {
  const e = Math.sqrt(eccentricitySquared(frame.ellipsoid));
  const flatteningTerm = (latitude: number): number => e * Math.atanh(e * Math.sin(latitude));
  const conformal = (latitude: number): number =>
    Math.atan(Math.sinh(Math.asinh(Math.tan(latitude)) - flatteningTerm(latitude)));
  const latitude0 = frame.latitudeAt(centreY);
  const [sin0, cos0] = [Math.sin(conformal(latitude0)), Math.cos(conformal(latitude0))];
  // 2 N cos φ / cos χ, in a form that holds at the poles.
  const diameter =
    (2 *
      frame.ellipsoid.semiMajorAxis *
      (Math.cosh(flatteningTerm(latitude0)) - Math.sin(latitude0) * Math.sinh(flatteningTerm(latitude0)))) /
    Math.sqrt(1 - (e * Math.sin(latitude0)) ** 2);
  const turn = (2 * Math.PI) / frame.longitudePerUnit;
  return {
    toPlane(x, y) {
      const [longitude, chi] = [(x - centreX) * frame.longitudePerUnit, conformal(frame.latitudeAt(y))];
      const [towards, up] = [Math.cos(chi) * Math.cos(longitude), Math.sin(chi)];
      // The floor keeps the antipode finite.
      const scale = diameter / Math.max(1 + sin0 * up + cos0 * towards, 1e-16);
      return [scale * Math.cos(chi) * Math.sin(longitude), scale * (cos0 * up - sin0 * towards)];
    },
    toMap(east, north, nearX = centreX) {
      const [u, v] = [east / diameter, north / diameter];
      const outward = 1 - u * u - v * v;
      const [towards, across, up] = [outward * cos0 - 2 * v * sin0, 2 * u, outward * sin0 + 2 * v * cos0];
      const psi = Math.asinh(up / Math.hypot(towards, across));
      let latitude = Math.atan(Math.sinh(psi));
      // Each round gains a factor of e².
      for (let round = 0; round < 7; round++) latitude = Math.atan(Math.sinh(psi + flatteningTerm(latitude)));
      const x = centreX + Math.atan2(across, towards) / frame.longitudePerUnit;
      return [x + turn * Math.round((nearX - x) / turn), yAt(frame, latitude)];
    },
  };
}

/** The inverse of `latitudeAt`, by Newton's method from the equator, whence it cannot overshoot. */
function yAt(frame: Frame, latitude: number): number {
  const atZero = frame.latitudeAt(0);
  let y = 0;
  if (atZero !== 0) y = -Math.asinh(Math.tan(atZero)) / frame.longitudePerUnit;
  for (let round = 0; round < 50; round++) {
    const reached = frame.latitudeAt(y);
    if (Math.abs(latitude - reached) < 1e-15) break;
    y += (latitude - reached) / frame.latitudePerUnit(reached);
  }
  return y;
}
