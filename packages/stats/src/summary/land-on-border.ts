import type { AnyGrid } from '@terrain/grid';
import { cellValue, checkGrid, checkNumber } from '@terrain/grid/internal';

export interface LandOnBorderOptions {
  /** Default 0. */
  readonly seaLevel?: number;
}

/** Whether any cell of the outer ring is above the water. If none is, the land is an island. A void is not land. */
export function hasLandOnBorder(dem: AnyGrid, options: LandOnBorderOptions = {}): boolean {
  checkGrid(dem, 'dem');
  const seaLevel = checkNumber('seaLevel', options.seaLevel ?? 0);
  const { width, height } = dem;
  for (let row = 0; row < height; row++) {
    const step = row === 0 || row === height - 1 ? 1 : Math.max(1, width - 1);
    for (let column = 0; column < width; column += step) {
      if (cellValue(dem, row * width + column) > seaLevel) return true;
    }
  }
  return false;
}
