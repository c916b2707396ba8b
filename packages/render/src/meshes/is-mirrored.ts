import type { GridGeometry } from '@terrain/grid';
import { axesOf, toEastNorth } from '@terrain/grid/internal';

/** Whether the grid is seen from below when its rows are drawn from the top, as a south-up one is. */
export function isMirrored({ transform, crs }: GridGeometry): boolean {
  const [eastPerColumn, northPerColumn] = toEastNorth(axesOf(crs), transform[1], transform[4]);
  const [eastPerRow, northPerRow] = toEastNorth(axesOf(crs), transform[2], transform[5]);
  return eastPerColumn * northPerRow > eastPerRow * northPerColumn;
}
