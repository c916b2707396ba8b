import { type AnyGrid, blur, type FocalOptions, type Grid } from '@terrain/grid';
import { checkGrid, checkNumber, RADIANS_PER_DEGREE, resultGrid, stageOf, windowSums } from '@terrain/grid/internal';
import { normals } from '../gradient/normals.js';

/** A squared mean length this near 1 is only the rounding of the sums: a spread of under 0.00002°. */
const PARALLEL = 1 - 1e-13;

export interface SurfaceRoughnessOptions extends FocalOptions {
  /** First `blur` the terrain by this many metres, so that finer texture does not count. Default 0. */
  readonly blurRadius?: number;
}

/**
 * The spread of the normals in the square window, in degrees (Lindsay 2019): √(-2 ln R), where R is the length of their
 * mean. It is 0 on any plane, however steep. Voids and cells beyond the edge are left out. The cost does not depend on the
 * radius.
 *
 * @example
 * const hummocky = surfaceRoughness(lidar, { radius: 10, blurRadius: 3 });
 */
export function surfaceRoughness(dem: AnyGrid, options: SurfaceRoughnessOptions = {}): Grid {
  checkGrid(dem, 'dem');
  const radius = checkNumber('blurRadius', options.blurRadius ?? 0, { min: 0 });
  const { width } = dem;
  const result = resultGrid(dem, options);
  const smooth = radius > 0 ? blur(dem, { radius, ...stageOf(options, 0, 0.2) }) : dem;
  const { east, north, up } = normals(smooth, stageOf(options, radius > 0 ? 0.2 : 0, 0.5));
  windowSums(
    dem,
    { ...options, ...stageOf(options, 0.5, 1) },
    {
      channels: 4,
      load(row, values) {
        for (let index = row * width, at = 0; at < values.length; index++, at += 4) {
          const x = east.data[index];
          const y = north.data[index];
          const z = up.data[index];
          // Float32 normals are only nearly of unit length, which alone would look like a spread of 0.02°.
          const scale = 1 / Math.sqrt(x * x + y * y + z * z);
          const isValid = Number.isFinite(scale);
          values[at] = isValid ? 1 : 0;
          values[at + 1] = isValid ? x * scale : 0;
          values[at + 2] = isValid ? y * scale : 0;
          values[at + 3] = isValid ? z * scale : 0;
        }
      },
      store(row, totals) {
        for (let index = row * width, at = 0; at < totals.length; index++, at += 4) {
          const squared = (totals[at + 1] ** 2 + totals[at + 2] ** 2 + totals[at + 3] ** 2) / totals[at] ** 2;
          const spread = squared < PARALLEL ? Math.sqrt(-Math.log(squared)) / RADIANS_PER_DEGREE : 0;
          result.data[index] = Number.isNaN(up.data[index]) ? NaN : spread;
        }
      },
    },
  );
  return result;
}
