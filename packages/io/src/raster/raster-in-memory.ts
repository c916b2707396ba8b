import { type CellArray, cellTypeOf } from '@terrain/grid';
import type { StoredRaster } from './stored-raster.js';

export interface CellsInMemory extends Omit<StoredRaster, 'levels' | 'cellType' | 'hasMask'> {
  readonly width: number;
  readonly height: number;
  /** As stored, row by row. */
  readonly data: CellArray;
  /** 0 where a cell is hidden. */
  readonly mask?: ArrayLike<number>;
}

/** For a format that has to be read whole. */
export function rasterInMemory({ width, height, data, mask, ...rest }: CellsInMemory): StoredRaster {
  const block = { window: { column: 0, row: 0, width, height }, data, mask };
  return {
    ...rest,
    levels: [{ width, height, blocks: () => [block] }],
    cellType: cellTypeOf(data),
    hasMask: mask !== undefined,
  };
}
