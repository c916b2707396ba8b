import type { AnyGrid } from '@terrain/grid';
import { cellValue } from '@terrain/grid/internal';

// A square joins four centres, and is named by its first. Squares at column or row -1, and the last ones, repeat the
// outermost cells, which makes the level rim of half a cell.

/** A corner of a triangle. Its weight is constant + perAcross × across + perDown × down, within the square. */
export interface Corner {
  /** 0 to 3, row by row. */
  readonly index: number;
  readonly constant: number;
  readonly perAcross: number;
  readonly perDown: number;
}

/** The triangle where across ≥ down, and the other. */
export const TRIANGLES: readonly (readonly Corner[])[] = [
  [
    { index: 0, constant: 1, perAcross: -1, perDown: 0 },
    { index: 1, constant: 0, perAcross: 1, perDown: -1 },
    { index: 3, constant: 0, perAcross: 0, perDown: 1 },
  ],
  [
    { index: 0, constant: 1, perAcross: 0, perDown: -1 },
    { index: 2, constant: 0, perAcross: -1, perDown: 1 },
    { index: 3, constant: 0, perAcross: 1, perDown: 0 },
  ],
];

/** The heights of a square's corners, row by row. */
export function cornerHeights(dem: AnyGrid, column: number, row: number): [number, number, number, number] {
  const left = Math.max(0, column);
  const right = Math.min(dem.width - 1, column + 1);
  const top = Math.max(0, row) * dem.width;
  const bottom = Math.min(dem.height - 1, row + 1) * dem.width;
  return [
    cellValue(dem, top + left),
    cellValue(dem, top + right),
    cellValue(dem, bottom + left),
    cellValue(dem, bottom + right),
  ];
}
