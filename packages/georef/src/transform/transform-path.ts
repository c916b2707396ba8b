import { type Crs, TerrainError } from '@terrain/grid';
import { createTransform, type TransformOptions } from './create-transform.js';

/** What `transformPath` needs of a path or a track. */
export interface PlacedPoints {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly crs?: Crs;
}

/** A path or track in another system. Its values and times stay as they are. */
export function transformPath<Points extends PlacedPoints>(
  path: Points,
  to: Crs,
  options: TransformOptions = {},
): Points {
  if (!path.crs) {
    throw new TerrainError(
      'MISSING_CRS',
      `The points have no coordinate system, so they cannot be put in ${to.name}.`,
      { remedy: 'Give the path, or the grid that it came from, a crs.' },
    );
  }
  const transform = createTransform(path.crs, to, options);
  const x = path.x.slice();
  const y = path.y.slice();
  path.x.forEach((east, index) => {
    const point = [east, path.y[index] ?? NaN] as const;
    const moved = transform.forward(point);
    if (Number.isNaN(moved[0] + moved[1])) {
      const problem = `Point ${index} (${point.join(', ')}) has no place in ${to.name}.`;
      throw new TerrainError('OUT_OF_BOUNDS', problem, { received: point, remedy: "Check the path's crs." });
    }
    [x[index], y[index]] = moved;
  });
  return { ...path, x, y, crs: to };
}
