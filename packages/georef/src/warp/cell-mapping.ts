import type { Crs, GridGeometry } from '@terrain/grid';
import { applyAffine } from '@terrain/grid/internal';
import { invertAffine } from '../raster/affine.js';
import type { Position, Step } from '../transform/geocentric.js';
import { nearestCopy, worldWidth } from '../transform/world-width.js';

export interface PlacedGeometry extends GridGeometry {
  readonly crs: Crs;
}

/** A source with the way from its coordinates to the target's, and back. */
export interface Link {
  readonly source: PlacedGeometry;
  readonly forward: Step;
  readonly inverse: Step;
}

/**
 * From a place in the target to the same place in the source, both in cells from the outer corner. `z` comes out as
 * what must be added to the source's heights. All are NaN where the target shows no place on the globe.
 */
export function cellMapping(
  { source, forward, inverse }: Link,
  target: PlacedGeometry,
): (column: number, row: number) => Position {
  const toCells = invertAffine(source.transform);
  const [middle] = applyAffine(source.transform, source.width / 2, source.height / 2);
  const [sourcePeriod, targetPeriod] = [worldWidth(source.crs), worldWidth(target.crs)];
  const cellSize = Math.hypot(target.transform[1], target.transform[4]);
  return (column, row) => {
    const [x, y] = applyAffine(target.transform, column, row);
    const there = { x, y, z: 0 };
    inverse(there);
    // Past the edge of its world a projection gives some other place, which would show twice. Going back reveals that.
    const back = { ...there };
    forward(back);
    const isPole = targetPeriod !== undefined && Math.abs(back.y - y) < cellSize / 2;
    if (!isPole && !(Math.hypot(back.x - x, back.y - y) < Math.max(cellSize / 2, 0.1)))
      return { x: NaN, y: NaN, z: NaN };
    const [sourceColumn, sourceRow] = applyAffine(toCells, nearestCopy(there.x, middle, sourcePeriod), there.y);
    return { x: sourceColumn, y: sourceRow, z: -there.z };
  };
}

/** Whether a source's last column adjoins its first. */
export function wrapsRound({ width, transform, crs }: PlacedGeometry): boolean {
  const period = worldWidth(crs);
  return (
    period !== undefined &&
    transform[2] === 0 &&
    transform[4] === 0 &&
    Math.abs(period / Math.abs(transform[1]) - width) < 0.01
  );
}
