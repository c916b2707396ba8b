import { createTransform, utm, WGS84 } from '@terrain/georef';
import { createGrid } from '@terrain/grid';

export const [SIZE, CELL] = [64, 30];
export const crs = utm(31);
/** A hill on a tilted plain, with a gully down its middle. */
export const dem = createGrid({
  ...{ width: SIZE, height: SIZE, cellSize: CELL, northWest: [400_000, 4_700_000], crs },
  data: (column, row) =>
    500 - 2 * row + 1.5 * Math.abs(column - 20) + 220 * Math.exp(-((column - 38) ** 2 + (row - 30) ** 2) / 120),
});
export const toLonLat = createTransform(crs, WGS84).forward;
export const place = (column, row) => [(column + 0.5) / SIZE, (row + 0.5) / SIZE];
