import type { Bounds, Crs, Point, ProjectedCrs } from '@terrain/grid';
import { checkChoice, checkNumber, checkPoint, RADIANS_PER_DEGREE } from '@terrain/grid/internal';
import { WGS84 } from '../model/datums.js';
import { globeOf, toProjected } from '../model/derive.js';
import {
  authalicRadius,
  CUBE_FACES,
  type CubeFace,
  FACE_CENTRES,
  fromFaceAngles,
  toFaceAngles,
} from './cube-geometry.js';

/** A place on a cubemap. Both numbers run from 0 to the cube's size; on the four side faces, `y` runs north. */
export interface CubePoint {
  readonly face: CubeFace;
  readonly x: number;
  readonly y: number;
}

export interface CubeOptions {
  /** The length of a face's edge. Default 1. */
  readonly size?: number;
}

function centreOf(face: CubeFace): [number, number] {
  const [longitude, latitude] = FACE_CENTRES[checkChoice('face', face, CUBE_FACES)];
  return [longitude * RADIANS_PER_DEGREE, latitude * RADIANS_PER_DEGREE];
}

/** Where a longitude and latitude, in degrees, lie on the cube. An edge belongs to the first of its faces in `CUBE_FACES`. */
export function geographicToCube(point: Point, { size = 1 }: CubeOptions = {}): CubePoint {
  checkPoint('point', point);
  checkNumber('latitude', point[1], { min: -90, max: 90 });
  checkNumber('size', size, { above: 0 });
  const anglesOn = (face: CubeFace): number[] =>
    toFaceAngles(point[0] * RADIANS_PER_DEGREE, point[1] * RADIANS_PER_DEGREE, ...centreOf(face));
  const face =
    CUBE_FACES.find((each) => anglesOn(each).every((angle) => Math.abs(angle) <= Math.PI / 4 + 1e-14)) ?? '+y';
  const [x = NaN, y = NaN] = anglesOn(face).map(
    (angle) => size * Math.max(0, Math.min(1, 0.5 + (2 * angle) / Math.PI)),
  );
  return { face, x, y };
}

/** The longitude and latitude, in degrees, of a place on the cube. Past its edges, a face's plane goes on. */
export function cubeToGeographic({ face, x, y }: CubePoint, { size = 1 }: CubeOptions = {}): Point {
  checkNumber('size', size, { above: 0 });
  const angle = (name: string, value: number): number => ((checkNumber(name, value) / size - 0.5) * Math.PI) / 2;
  const [longitude, latitude] = fromFaceAngles(angle('x', x), angle('y', y), ...centreOf(face));
  return [longitude / RADIANS_PER_DEGREE, latitude / RADIANS_PER_DEGREE];
}

/**
 * One face of the cube as a projected system, to warp to or from.
 *
 * @example
 * const arctic = warp(world, { crs: cubemapFace('+y'), width: 1024, height: 1024 });
 */
export function cubemapFace(face: CubeFace, crs: Crs = WGS84): ProjectedCrs {
  const [centralMeridian, latitudeOfOrigin] = FACE_CENTRES[checkChoice('face', face, CUBE_FACES)];
  const projection = {
    method: 'cube-face',
    latitudeOfOrigin,
    centralMeridian,
    falseEasting: 0,
    falseNorthing: 0,
  } as const;
  return toProjected(crs, projection, { name: `${globeOf(crs).name} / cube face ${face}` });
}

/** The box of any face in the metres of `cubemapFace`: ±r π/4, with r the radius of the sphere of the same area. */
export function faceBounds(crs: Crs = WGS84): Bounds {
  const reach = (authalicRadius(globeOf(crs).datum.ellipsoid) * Math.PI) / 4;
  return [-reach, -reach, reach, reach];
}
