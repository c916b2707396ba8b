import { cellValue } from '../core/cell-types.js';
import type { AnyGrid } from '../core/grid.js';
import { groundSteps } from '../geometry/ground.js';

/** The gradient of the triangle of centres under a position, or of the nearest past the outermost centres. */
export function faceGradient(dem: AnyGrid, column: number, row: number): [east: number, north: number] | undefined {
  const { width, height } = dem;
  if (width < 2 || height < 2) return undefined;
  const left = Math.max(0, Math.min(width - 2, Math.floor(column)));
  const top = Math.max(0, Math.min(height - 2, Math.floor(row)));
  const isUpper = column - left >= row - top;
  const [first, between, last] = [0, isUpper ? 1 : width, width + 1].map((step) =>
    cellValue(dem, top * width + left + step),
  );
  if (Number.isNaN(first + between + last)) return undefined;
  const [perColumn, perRow] = isUpper ? [between - first, last - between] : [last - between, between - first];
  const [eastPerColumn, eastPerRow, northPerColumn, northPerRow] = groundSteps(dem)(row);
  const area = eastPerColumn * northPerRow - eastPerRow * northPerColumn;
  return [
    (perColumn * northPerRow - perRow * northPerColumn) / area,
    (perRow * eastPerColumn - perColumn * eastPerRow) / area,
  ];
}
