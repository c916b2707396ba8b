import { type AnyGrid, cellToMap, groundDistance, sample, type Point3 } from '@terrain/grid';
import { cellPosition, checkGrid, groundSteps } from '@terrain/grid/internal';
import { checkTriple, groundGradient } from './ray.js';
import { cornerHeights, TRIANGLES } from './triangles.js';

/**
 * A point's height above the triangulated surface: negative underground, and NaN over a void. Off the map it is the
 * larger of the distance to the edge and the height above that edge, so it is never negative there.
 *
 * @example
 * const safeStep = signedHeightDistance(dem, camera) / lipschitzBound(dem);
 */
export function signedHeightDistance(dem: AnyGrid, point: Point3): number {
  checkGrid(dem, 'dem');
  checkTriple('point', point, 'x, y, z');
  const [x, y, z] = point;
  const [column, row] = cellPosition(dem, [x, y]);
  const within = (position: number, count: number): number => Math.max(-0.5, Math.min(count - 0.5, position));
  const [edgeColumn, edgeRow] = [within(column, dem.width), within(row, dem.height)];
  if (edgeColumn === column && edgeRow === row) return z - sample(dem, [x, y], { method: 'triangular' });
  const edge = cellToMap(dem, edgeColumn, edgeRow);
  const above = z - sample(dem, edge, { method: 'triangular' });
  const away = groundDistance(dem, [x, y], edge);
  return above > away ? above : away;
}

/**
 * The most that `signedHeightDistance` changes per metre over valid ground: sqrt(1 + s²), where s is the steepest grade
 * of the surface. A height over this bound is a step that cannot pass through the ground. It is exact on a grid without
 * voids; beside them s is an upper limit.
 */
export function lipschitzBound(dem: AnyGrid): number {
  checkGrid(dem, 'dem');
  const stepsAt = groundSteps(dem);
  let steepest = 0;
  for (let row = -1; row < dem.height; row++) {
    const steps = stepsAt(Math.max(0, Math.min(dem.height - 1, row + 0.5)));
    const [[eastAcross, northAcross], [eastDown, northDown]] = [
      groundGradient(steps, 1, 0),
      groundGradient(steps, 0, 1),
    ];
    const squared = (across: number, down: number): number =>
      (across * eastAcross + down * eastDown) ** 2 + (across * northAcross + down * northDown) ** 2;
    for (let column = -1; column < dem.width; column++) {
      const heights = cornerHeights(dem, column, row);
      const upper = squared(heights[1] - heights[0], heights[3] - heights[1]);
      const lower = squared(heights[3] - heights[2], heights[2] - heights[0]);
      if (upper > steepest) steepest = upper;
      if (lower > steepest) steepest = lower;
      if (!Number.isNaN(upper + lower)) continue;
      for (const triangle of TRIANGLES) {
        const valid = triangle.filter(({ index }) => !Number.isNaN(heights[index]));
        if (valid.length !== 2) continue;
        // Two corners share a void's weight. Their own is at least a half, so their shares change up to twice as fast.
        const gap = 2 * (heights[valid[0].index] - heights[valid[1].index]);
        for (const { perAcross, perDown } of valid)
          steepest = Math.max(steepest, squared(gap * perAcross, gap * perDown));
      }
    }
  }
  return Math.sqrt(1 + steepest);
}
