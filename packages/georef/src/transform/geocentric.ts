import type { Ellipsoid } from '@terrain/grid';
import { eccentricitySquared } from '@terrain/grid/internal';

/** A point on its way through a transform. Each step changes it in place. */
export interface Position {
  x: number;
  y: number;
  z: number;
}

export type Step = (position: Position) => void;

/** Longitude and latitude in radians and ellipsoidal height, to Earth-centred metres. */
export function toGeocentric(ellipsoid: Ellipsoid): Step {
  const e2 = eccentricitySquared(ellipsoid);
  return (position) => {
    const { x: longitude, y: latitude, z: height } = position;
    const sin = Math.sin(latitude);
    const primeVertical = ellipsoid.semiMajorAxis / Math.sqrt(1 - e2 * sin * sin);
    const radius = (primeVertical + height) * Math.cos(latitude);
    position.x = radius * Math.cos(longitude);
    position.y = radius * Math.sin(longitude);
    position.z = (primeVertical * (1 - e2) + height) * sin;
  };
}

/** The inverse of `toGeocentric`, by two rounds of Bowring's (1976) formula. */
export function fromGeocentric(ellipsoid: Ellipsoid): Step {
  const a = ellipsoid.semiMajorAxis;
  const e2 = eccentricitySquared(ellipsoid);
  const axisRatio = Math.sqrt(1 - e2);
  return (position) => {
    const { x, y, z } = position;
    const radius = Math.hypot(x, y);
    let latitude = Math.atan2(z, radius * (1 - e2));
    for (let round = 0; round < 2; round++) {
      const reduced = Math.atan2(axisRatio * Math.sin(latitude), Math.cos(latitude));
      latitude = Math.atan2(
        z + ((e2 * a) / axisRatio) * Math.sin(reduced) ** 3,
        radius - e2 * a * Math.cos(reduced) ** 3,
      );
    }
    const sin = Math.sin(latitude);
    position.x = Math.atan2(y, x);
    position.y = latitude;
    position.z = radius * Math.cos(latitude) + z * sin - a * Math.sqrt(1 - e2 * sin * sin);
  };
}
