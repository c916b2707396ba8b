import type { AnyGrid, FocalOptions, Grid } from '@terrain/grid';
import { focalStatistic, mapWindowMoments } from '@terrain/grid/internal';

/**
 * Height above the mean of the square window, its centre included: positive on ridges, negative in valleys (Weiss 2001).
 * Voids and cells beyond the edge are left out. The cost does not depend on the radius.
 *
 * @example
 * const ridges = topographicPosition(dem, { radius: 300 });
 */
export function topographicPosition(dem: AnyGrid, options: FocalOptions = {}): Grid {
  return focalStatistic(dem, 'aboveMean', options);
}

/** The highest cell of the square window minus the lowest. Voids, edges and cost are as for `topographicPosition`. */
export function localRange(dem: AnyGrid, options: FocalOptions = {}): Grid {
  return focalStatistic(dem, 'range', options);
}

/**
 * The sample standard deviation of the heights in the square window, and 0 for a lone cell. Voids, edges and cost are as
 * for `topographicPosition`.
 */
export function localDeviation(dem: AnyGrid, options: FocalOptions = {}): Grid {
  return mapWindowMoments(dem, options, (count, sum, squares) =>
    count > 1 ? Math.sqrt(Math.max(0, squares - (sum * sum) / count) / (count - 1)) : 0,
  );
}
