/**
 * The one table of steps to other cells, as [columns, rows]. The first 8 are the adjacent cells, clockwise from north;
 * the next 8 the knight's moves; the last 16 reach three cells. A neighbourhood of 8, 16 or 32 is a prefix of it.
 */
// prettier-ignore
export const NEIGHBOURS: readonly (readonly [columns: number, rows: number])[] = [
  [0, -1], [1, -1], [1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1],
  [1, -2], [2, -1], [2, 1], [1, 2], [-1, 2], [-2, 1], [-2, -1], [-1, -2],
  [1, -3], [2, -3], [3, -2], [3, -1], [3, 1], [3, 2], [2, 3], [1, 3],
  [-1, 3], [-2, 3], [-3, 2], [-3, 1], [-3, -1], [-3, -2], [-2, -3], [-1, -3],
];
