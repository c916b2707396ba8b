import type { CellWindow } from '@terrain/grid';
import { checkNumber, checkOptions, windowGeometry } from '@terrain/grid/internal';
import { checkRegion } from './check-region.js';
import { cloneRegion, copyRegion } from './copy-region.js';
import type { Region } from './region.js';

export interface ShiftRegionOptions {
  /** Samples move this many columns to the right, which makes room on the left. Default 0. */
  readonly columns?: number;
  /** Samples move this many rows down, which makes room at the top. Default 0. */
  readonly rows?: number;
}

/** A region after `shiftRegion`, and the parts of it that must be filled anew. */
export interface ShiftedRegion {
  /** The same arrays, with the transform that keeps each sample at its place on the map. */
  readonly region: Region;
  /** At most two windows, which do not overlap, whose samples came round from the far side and need filling. */
  readonly stale: CellWindow[];
}

/**
 * Scrolls the samples in place, as on a torus, for a region that follows a camera.
 *
 * @example
 * const { region, stale } = shiftRegion(nearby, { columns: -16 });
 * for (const window of stale) warpRegion(world, subRegion(region, window));
 */
export function shiftRegion(region: Region, options: ShiftRegionOptions): ShiftedRegion {
  checkOptions(options);
  const { columns = 0, rows = 0 } = options;
  checkRegion(region);
  checkNumber('columns', columns, { integer: true });
  checkNumber('rows', rows, { integer: true });
  const { width, height } = region;
  const [right, down] = [((columns % width) + width) % width, ((rows % height) + height) % height];
  if (right > 0 || down > 0) {
    const before = cloneRegion(region);
    for (const row of [down, down - height]) {
      for (const column of [right, right - width]) copyRegion(before, region, { column, row });
    }
  }
  const [newColumns, newRows] = [Math.min(width, Math.abs(columns)), Math.min(height, Math.abs(rows))];
  const stale = [
    { column: 0, row: rows > 0 ? 0 : height - newRows, width, height: newRows },
    {
      column: columns > 0 ? 0 : width - newColumns,
      row: rows > 0 ? newRows : 0,
      width: newColumns,
      height: height - newRows,
    },
  ];
  return {
    region: { ...region, ...windowGeometry(region, { column: -columns, row: -rows, width, height }) },
    stale: stale.filter((window) => window.width > 0 && window.height > 0),
  };
}
