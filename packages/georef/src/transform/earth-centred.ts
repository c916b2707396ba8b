import type { Crs, Point, Point3 } from '@terrain/grid';
import { checkNumber, checkPoint } from '@terrain/grid/internal';
import { WGS84 } from '../model/datums.js';
import { globeOf } from '../model/derive.js';
import { fromGeocentric, toGeocentric } from './geocentric.js';
import { projectorFor } from './projector.js';

/** Metres from the centre of a system's ellipsoid: x towards longitude 0, z north. A height is above the ellipsoid. */
export function mapToGeocentric(point: Point | Point3, crs: Crs = WGS84): Point3 {
  checkPoint('point', point);
  const position = { x: point[0], y: point[1], z: point[2] ?? 0 };
  projectorFor(crs).toRadians(position);
  toGeocentric(globeOf(crs).datum.ellipsoid)(position);
  return [position.x, position.y, position.z];
}

/** The inverse of `mapToGeocentric`. */
export function geocentricToMap(point: Point3, crs: Crs = WGS84): Point3 {
  checkPoint('point', point);
  const position = { x: point[0], y: point[1], z: checkNumber('z', point[2]) };
  fromGeocentric(globeOf(crs).datum.ellipsoid)(position);
  projectorFor(crs).fromRadians(position);
  return [position.x, position.y, position.z];
}
