import type { Ellipsoid } from '@terrain/grid';
import { eccentricitySquared } from '@terrain/grid/internal';

/** `-z` is centred on longitude 0 and latitude 0, `+x` on 90°E, and `+y` on the north pole. */
export type CubeFace = '-z' | '+x' | '+z' | '-x' | '-y' | '+y';

/** The six faces: the four round the equator, eastward from longitude 0, and then the south and north poles. */
export const CUBE_FACES: readonly CubeFace[] = ['-z', '+x', '+z', '-x', '-y', '+y'];

/** The longitude and latitude of each face's centre, in degrees. */
export const FACE_CENTRES: Readonly<Record<CubeFace, readonly [number, number]>> = {
  '-z': [0, 0],
  '+x': [90, 0],
  '+z': [180, 0],
  '-x': [-90, 0],
  '-y': [0, -90],
  '+y': [0, 90],
};

/**
 * The equi-angular gnomonic projection about a centre, all in radians: the two angles from the centre, across and up,
 * which reach ±π/4 at a face's edges. They are NaN on the far half of the globe.
 */
export function toFaceAngles(
  longitude: number,
  latitude: number,
  centreLongitude: number,
  centreLatitude: number,
): [across: number, up: number] {
  const toward = Math.cos(latitude) * Math.cos(longitude - centreLongitude);
  const out = toward * Math.cos(centreLatitude) + Math.sin(latitude) * Math.sin(centreLatitude);
  const up = Math.sin(latitude) * Math.cos(centreLatitude) - toward * Math.sin(centreLatitude);
  const across = Math.cos(latitude) * Math.sin(longitude - centreLongitude);
  return out > 1e-12 ? [Math.atan2(across, out), Math.atan2(up, out)] : [NaN, NaN];
}

export function fromFaceAngles(
  across: number,
  up: number,
  centreLongitude: number,
  centreLatitude: number,
): [longitude: number, latitude: number] {
  if (!(Math.max(Math.abs(across), Math.abs(up)) < Math.PI / 2)) return [NaN, NaN];
  const toward = Math.cos(centreLatitude) - Math.tan(up) * Math.sin(centreLatitude);
  const polar = Math.sin(centreLatitude) + Math.tan(up) * Math.cos(centreLatitude);
  const longitude = centreLongitude + Math.atan2(Math.tan(across), toward);
  return [
    longitude > Math.PI ? longitude - 2 * Math.PI : longitude,
    Math.atan2(polar, Math.hypot(Math.tan(across), toward)),
  ];
}

/** The radius of the sphere that has the ellipsoid's area. */
export function authalicRadius(ellipsoid: Ellipsoid): number {
  const e2 = eccentricitySquared(ellipsoid);
  const e = Math.sqrt(e2);
  return ellipsoid.semiMajorAxis * (e2 === 0 ? 1 : Math.sqrt((1 + ((1 - e2) * Math.atanh(e)) / e) / 2));
}
