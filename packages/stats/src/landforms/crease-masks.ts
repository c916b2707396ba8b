import type { AnyGrid, Grid, OutOptions, ProgressOptions } from '@terrain/grid';
import { checkNumber } from '@terrain/grid/internal';
import { mapAdjacent } from '../gradient/map-adjacent.js';

export interface CreaseMaskOptions extends OutOptions, ProgressOptions {
  /** Both neighbours must differ from the cell by more than this many metres. Default 0. */
  readonly threshold?: number;
}

/**
 * 1 where a cell is higher than both its neighbours along the row, or along the column, and 0 elsewhere. A void stays a
 * void; as a neighbour it is never lower, and nor is anything beyond the edge.
 *
 * @example
 * const crests = ridgeMask(blur(dem, { radius: 60 }), { threshold: 0.5 });
 */
export function ridgeMask(dem: AnyGrid, options: CreaseMaskOptions = {}): Grid {
  return creaseMask(dem, options, -1);
}

/** `ridgeMask` with the ground upside down. */
export function valleyMask(dem: AnyGrid, options: CreaseMaskOptions = {}): Grid {
  return creaseMask(dem, options, 1);
}

function creaseMask(dem: AnyGrid, options: CreaseMaskOptions, sign: number): Grid {
  const threshold = checkNumber('threshold', options.threshold ?? 0, { min: 0 });
  return mapAdjacent(dem, options, (functions) => functions.creaseRow(sign, threshold));
}
