import type { AnyGrid } from '@terrain/grid';
import { type CellRay, groundGradient, pointAlong, type RayHit, type Stretch, unit } from './ray.js';
import { type Corner, cornerHeights, TRIANGLES } from './triangles.js';

/** Metres. Neighbouring triangles overlap by this, so that rounding lets no ray slip between them. */
export const SEAM = 1e-7;

/** Where a stretch of a ray meets the surface within one square, in order. A hit on a seam may come twice. */
export function squareHits(dem: AnyGrid, ray: CellRay, column: number, row: number, [from, to]: Stretch): RayHit[] {
  const heights = cornerHeights(dem, column, row);
  const [across, down] = [ray.start[0] - column, ray.start[1] - row];
  const [acrossPace, downPace] = ray.pace;
  const cuts = [(down - across) / (acrossPace - downPace)];
  // A void takes the quarter of the square that is nearest to it.
  if (heights.some(Number.isNaN)) cuts.push((0.5 - across) / acrossPace, (0.5 - down) / downPace);
  const ends = [from, ...cuts.filter((cut) => cut > from && cut < to).sort((a, b) => a - b), to];
  const hits: RayHit[] = [];
  for (let piece = 1; piece < ends.length; piece++) {
    const [start, end] = [ends[piece - 1], ends[piece]];
    // A vertical ray has no end.
    const middle = end === Infinity ? start : (start + end) / 2;
    const [x, y] = [across + middle * acrossPace, down + middle * downPace];
    if (Number.isNaN(heights[(x < 0.5 ? 0 : 1) + (y < 0.5 ? 0 : 2)])) continue;
    const corners = TRIANGLES[x >= y ? 0 : 1].filter(({ index }) => !Number.isNaN(heights[index]));
    const weights = corners.map((each) => weightOf(each, across + start * acrossPace, down + start * downPace));
    hits.push(...triangleHits(dem, ray, { corners, heights, weights }, [start, end]));
  }
  return hits;
}

function weightOf({ constant, perAcross, perDown }: Corner, across: number, down: number): number {
  return constant + perAcross * across + perDown * down;
}

/** The valid corners of a triangle, and their weights where the stretch begins. */
interface Triangle {
  readonly corners: readonly Corner[];
  readonly heights: readonly number[];
  readonly weights: readonly number[];
}

/**
 * The surface is the weighted mean of the valid corners, so a hit has Σ weight × (ray's height − corner's) = 0. That is
 * linear in the distance on a whole triangle, and quadratic beside a void.
 */
function triangleHits(dem: AnyGrid, ray: CellRay, triangle: Triangle, [from, to]: Stretch): RayHit[] {
  const { corners, heights, weights } = triangle;
  const [acrossPace, downPace, climb] = ray.pace;
  const changes = corners.map(({ perAcross, perDown }) => perAcross * acrossPace + perDown * downPace);
  let [square, linear, constant] = [0, 0, 0];
  corners.forEach(({ index }, each) => {
    const above = ray.start[2] + from * climb - heights[index];
    square += corners.length < 3 ? changes[each] * climb : 0;
    linear += weights[each] * climb + changes[each] * above;
    constant += weights[each] * above;
  });
  return roots(square, linear, constant).flatMap((root) => {
    if (!(root >= -SEAM && root <= to - from + SEAM)) return [];
    const distance = Math.max(0, from + root);
    const point = pointAlong(dem, ray, distance);
    let [total, perColumn, perRow] = [0, 0, 0];
    corners.forEach(({ index, perAcross, perDown }, each) => {
      total += weights[each] + root * changes[each];
      perColumn += perAcross * (heights[index] - point[2]);
      perRow += perDown * (heights[index] - point[2]);
    });
    // Where the valid corners have no weight, the sum is 0 at any height.
    if (total < 1e-6) return [];
    const [east, north] = groundGradient(ray.steps, perColumn / total, perRow / total);
    return [{ distance, point, normal: unit(-east, -north, 1), entering: linear + 2 * square * root <= 0 }];
  });
}

/** In rising order. A ray that lies in the surface meets it at once. */
function roots(square: number, linear: number, constant: number): number[] {
  if (square === 0) return [constant === 0 ? 0 : -constant / linear];
  const half = -(linear + (linear < 0 ? -1 : 1) * Math.sqrt(linear ** 2 - 4 * square * constant)) / 2;
  return half === 0 ? [0] : [half / square, constant / half].sort((a, b) => a - b);
}
