import { cellToMap, type GridGeometry } from '@terrain/grid';
import { planeAt } from '@terrain/path/internal';
import type { LocalFrame } from './mesh.js';

export interface LocalPlaces {
  readonly frame: LocalFrame;
  /** Of a column and a row, which may be fractional. */
  readonly placeOf: (column: number, row: number) => [x: number, z: number];
}

export function localPlaces(grid: GridGeometry): LocalPlaces {
  const origin = cellToMap(grid, (grid.width - 1) / 2, (grid.height - 1) / 2);
  const plane = planeAt(grid.crs, origin);
  const [originEast, originNorth] = plane.toPlane(...origin);
  const [x0, xPerColumn, xPerRow, y0, yPerColumn, yPerRow] = grid.transform;
  const placeOf: LocalPlaces['placeOf'] = (column, row) => {
    const x = x0 + (column + 0.5) * xPerColumn + (row + 0.5) * xPerRow;
    const place = plane.toPlane(x, y0 + (column + 0.5) * yPerColumn + (row + 0.5) * yPerRow);
    return [place[0] - originEast, originNorth - place[1]];
  };
  return { frame: { origin, ...(grid.crs && { crs: grid.crs }) }, placeOf };
}
