import type { AnyGrid } from '@terrain/grid';
import { asHierarchy, blockCount, FIRST_LEVEL, type HeightHierarchy, topLevel } from './height-hierarchy.js';
import { clipToGrid, type Ray, type RayHit, type RayResult, toCellRay } from './ray.js';
import { SEAM, squareHits } from './square-hits.js';
import { cornerHeights } from './triangles.js';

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
  return hit ? { found: true, ...hit } : { found: false, reason: 'missed' };
}

/** Every place where a ray meets the surface of `intersectRay`, nearest first. */
export function intersectRayAll(terrain: AnyGrid | HeightHierarchy, ray: Ray): RayHit[] {
  return trace(terrain, ray, Infinity);
}

function trace(terrain: AnyGrid | HeightHierarchy, given: Ray, wanted: number): RayHit[] {
  const { dem, levels } = asHierarchy(terrain);
  const ray = toCellRay(dem, given);
  const hits: RayHit[] = [];

  const [column, row, z] = ray.start;
  const [acrossPace, downPace, climb] = ray.pace;
  const [first, last] = clipToGrid(ray, dem, [0, ray.maxDistance]);

  /** Whether the ray keeps clear of a range of heights over a stretch. An empty range is all voids. */
  const misses = (low: number, high: number, from: number, to: number): boolean => {
    const [start, end] = [z + from * climb, z + to * climb];
    return Math.min(start, end) > high + SEAM || Math.max(start, end) < low - SEAM || low > high;
  };

  /** Block (x, y) of a level begins at the centre of column 2^level x − 1. The ray is over it from `from` to `to`. */
  const visit = (level: number, x: number, y: number, from: number, to: number): void => {
    if (level === 0) {
      const heights = cornerHeights(dem, x - 1, y - 1);
      if (misses(Math.min(...heights), Math.max(...heights), from, to)) return;
      for (const hit of squareHits(dem, ray, x - 1, y - 1, [from, to]))
        if (hit.distance > (hits.at(-1)?.distance ?? -1) + 4 * SEAM) hits.push(hit);
      return;
    }
    if (level >= FIRST_LEVEL && levels.length > 0) {
      const ranges = levels[level - FIRST_LEVEL];
      const at = 2 * (y * blockCount(dem.width, level) + x);
      if (misses(ranges[at], ranges[at + 1], from, to)) return;
    }
    const half = 1 << (level - 1);
    const atColumn = passing((2 * x + 1) * half - 1, column, acrossPace);
    const atRow = passing((2 * y + 1) * half - 1, row, downPace);
    for (let start = from; hits.length < wanted;) {
      const end = Math.min(to, atColumn > start ? atColumn : to, atRow > start ? atRow : to);
      const right = atColumn <= start === acrossPace >= 0 ? 1 : 0;
      const below = atRow <= start === downPace >= 0 ? 1 : 0;
      visit(level - 1, 2 * x + right, 2 * y + below, start, end);
      if (end === to) return;
      start = end;
    }
  };

  if (first <= last) visit(topLevel(dem), 0, 0, first, last);
  return hits;
}

/** The distance at which a coordinate passes a line. One that does not change has passed it for ever, or never will. */
function passing(line: number, start: number, pace: number): number {
  if (pace !== 0) return (line - start) / pace;
  return start >= line ? -Infinity : Infinity;
}
