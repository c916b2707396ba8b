import type { AnyGrid } from '@terrain/grid';
import { asHierarchy, blockCount, FIRST_LEVEL, type HeightHierarchy, topLevel } from './height-hierarchy.js';
import { clip, clipToGrid, type Ray, type RayHit, type RayResult, type Stretch, toCellRay } from './ray.js';
import { SEAM, squareHits } from './square-hits.js';

/**
 * Where a ray first meets the ground, from above or below. It is exact on the surface of `sample` with the method
 * `triangular`, in which a void is a hole. For many rays, pass a `heightHierarchy` in place of the grid.
 *
 * @example
 * const hit = intersectRay(dem, { origin: [500, 500, 3000], direction: [1, 0, -1] });
 * if (hit.found) console.log(hit.point);
 */
export function intersectRay(terrain: AnyGrid | HeightHierarchy, ray: Ray): RayResult {
  const hit = trace(terrain, ray, 1).at(0);
  return hit ? { found: true, ...hit } : { found: false, reason: 'The ray does not meet the ground.' };
}

/** Every place where a ray meets the surface of `intersectRay`, nearest first. */
export function intersectRayAll(terrain: AnyGrid | HeightHierarchy, ray: Ray): RayHit[] {
  return trace(terrain, ray, Infinity);
}

function trace(terrain: AnyGrid | HeightHierarchy, given: Ray, wanted: number): RayHit[] {
  const { dem, levels } = asHierarchy(terrain);
  const ray = toCellRay(dem, given);
  const hits: RayHit[] = [];

  /** Block (x, y) of a level begins at the centre of column 2^level x − 1. */
  const visit = (level: number, x: number, y: number, outer: Stretch): void => {
    const size = 2 ** level;
    const [left, top] = [x * size - 1, y * size - 1];
    const stretch = clip(ray, 1, top, top + size, clip(ray, 0, left, left + size, outer));
    if (stretch[0] > stretch[1] || hits.length >= wanted) return;
    if (level === 0) {
      for (const hit of squareHits(dem, ray, left, top, stretch))
        if (hit.distance > (hits.at(-1)?.distance ?? -1) + 4 * SEAM) hits.push(hit);
      return;
    }
    if (level >= FIRST_LEVEL && levels.length > 0) {
      const [ranges, at] = [levels[level - FIRST_LEVEL], 2 * (y * blockCount(dem.width, level) + x)];
      const [from, to] = clip(ray, 2, ranges[at] - SEAM, ranges[at + 1] + SEAM, stretch);
      if (from > to || ranges[at] === Infinity) return;
    }
    // A ray crosses only one of the two middle quarters, so this order is from near to far.
    const nearest = (ray.pace[0] < 0 ? 1 : 0) + (ray.pace[1] < 0 ? 2 : 0);
    for (let turn = 0; turn < 4; turn++) {
      const quarter = turn ^ nearest;
      visit(level - 1, 2 * x + (quarter & 1), 2 * y + (quarter >> 1), stretch);
    }
  };

  visit(topLevel(dem), 0, 0, clipToGrid(ray, dem, [0, ray.maxDistance]));
  return hits;
}
