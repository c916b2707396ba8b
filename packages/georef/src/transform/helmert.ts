import { TerrainError } from '@terrain/grid';
import { describeValue, RADIANS_PER_DEGREE } from '@terrain/grid/internal';
import type { Step } from './geocentric.js';

/** The position-vector Helmert shift of Earth-centred coordinates (EPSG method 9606), and its exact inverse. */
export function helmert(shift: readonly number[]): { forward: Step; inverse: Step } {
  if ((shift.length !== 3 && shift.length !== 7) || !shift.every(Number.isFinite)) {
    throw new TerrainError(
      'INVALID_CRS',
      `A datum shift takes 3 or 7 numbers, but this one is ${describeValue(shift)}.`,
      { received: shift, remedy: 'Give three translations, and optionally three rotations and a scale.' },
    );
  }
  const [tx = 0, ty = 0, tz = 0, , , , ppm = 0] = shift;
  const [rx = 0, ry = 0, rz = 0] = shift.slice(3, 6).map((seconds) => (seconds / 3600) * RADIANS_PER_DEGREE);
  const scale = 1 + ppm * 1e-6;
  return {
    forward(position) {
      const { x, y, z } = position;
      position.x = tx + scale * (x - rz * y + ry * z);
      position.y = ty + scale * (y + rz * x - rx * z);
      position.z = tz + scale * (z - ry * x + rx * y);
    },
    // The inverse of I + [r]× is (I - [r]× + r rᵀ) / (1 + r·r).
    inverse(position) {
      const [x, y, z] = [position.x - tx, position.y - ty, position.z - tz];
      const along = rx * x + ry * y + rz * z;
      const divisor = scale * (1 + rx * rx + ry * ry + rz * rz);
      position.x = (x + rz * y - ry * z + rx * along) / divisor;
      position.y = (y - rz * x + rx * z + ry * along) / divisor;
      position.z = (z + ry * x - rx * y + rz * along) / divisor;
    },
  };
}
