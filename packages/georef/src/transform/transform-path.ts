import { type Crs, TerrainError } from '@terrain/grid';
import { checkObject } from '@terrain/grid/internal';
import { checkCrs } from '../model/create-crs.js';
import { withHeightsInMetres } from '../model/derive.js';
import { createTransform } from './create-transform.js';
import type { TransformOptions } from './datum-steps.js';

/** What `transformPath` needs of a path or a track. */
export interface PlacedPoints {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly value?: Float64Array;
  readonly crs?: Crs;
}

/**
 * A path or track in another system. Its values stay as they are, unless both systems have a vertical part: then they
 * are heights in metres, and are moved to the new surface.
 */
export function transformPath<Points extends PlacedPoints>(
  path: Points,
  to: Crs,
  options: TransformOptions = {},
): Points {
  checkObject('path', 'a path or a track', path);
  checkCrs(to, 'to');
  if (!path.crs) {
    throw new TerrainError(
      'MISSING_CRS',
      `The points have no coordinate system, so they cannot be put in ${to.name}.`,
      { remedy: 'Give the path, or the grid that it came from, a crs.' },
    );
  }
  const crs = withHeightsInMetres(to);
  const { x, y, z } = createTransform(withHeightsInMetres(path.crs), crs, options).forward({
    x: path.x,
    y: path.y,
    z: path.value,
  });
  const lost = x.findIndex((east, index) => Number.isNaN(east + (y[index] ?? NaN)));
  if (lost >= 0) {
    const point = [path.x[lost], path.y[lost]];
    throw new TerrainError('OUT_OF_BOUNDS', `Point ${lost} (${point.join(', ')}) has no place in ${to.name}.`, {
      received: point,
      remedy: "Check the path's crs.",
    });
  }
  return { ...path, x, y, ...(z && { value: z }), crs };
}
