import { type AnyGrid, sample } from '@terrain/grid';
import { checkNumber } from '@terrain/grid/internal';
import { asHierarchy, type HeightHierarchy } from './height-hierarchy.js';
import { clip, clipToGrid, groundGradient, pointAlong, type Ray, type RayResult, toCellRay, unit } from './ray.js';

export interface IntersectSidesOptions extends Ray {
  /** The height at which the sides end below. By default they have no end. */
  readonly baseHeight?: number;
}

/**
 * Where a ray first meets the four upright sides of the terrain, seen as a block cut out along its outer edge. The sides
 * rise to the surface, and are open under a void.
 */
export function intersectSides(terrain: AnyGrid | HeightHierarchy, options: IntersectSidesOptions): RayResult {
  const { dem } = asHierarchy(terrain);
  const ray = toCellRay(dem, options);
  const baseHeight = options.baseHeight === undefined ? -Infinity : checkNumber('baseHeight', options.baseHeight);
  const over = clipToGrid(ray, dem, [-Infinity, Infinity]);
  const betweenColumns = clip(ray, 0, -0.5, dem.width - 0.5, [-Infinity, Infinity]);
  for (const [end, distance] of over[0] <= over[1] ? over.entries() : []) {
    if (distance < 0 || distance > ray.maxDistance || distance === Infinity) continue;
    const point = pointAlong(dem, ray, distance);
    if (!(point[2] >= baseHeight && point[2] <= sample(dem, [point[0], point[1]], { method: 'triangular' }))) continue;
    const entering = end === 0;
    const axis = distance === betweenColumns[end] ? 0 : 1;
    const outward = Math.sign(ray.pace[axis]) * (entering ? -1 : 1);
    const normal = unit(...groundGradient(ray.steps, axis === 0 ? outward : 0, axis === 1 ? outward : 0), 0);
    return { found: true, distance, point, normal, entering };
  }
  return { found: false, reason: 'missed' };
}
