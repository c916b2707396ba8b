import { toFloat32, type AnyGrid, type Grid, type OutOptions, type ProgressOptions } from '@terrain/grid';
import { checkChoice, checkGrid, checkNumber, createProgress, resultGrid, stageOf } from '@terrain/grid/internal';
import { fillDepressions } from './fill-depressions.js';

export interface SeaDepthOptions extends OutOptions, ProgressOptions {
  /** The height of the sea. Default 0. */
  readonly seaLevel?: number;
  /** Floods only what the sea can reach from the edge or a void, so that ground behind a dyke stays dry. */
  readonly connected?: boolean;
}

/**
 * Metres of water over each cell, with the sea at one level: 0 on dry land, and NaN at voids.
 *
 * @example
 * const surge = seaDepth(dem, { seaLevel: 2, connected: true });
 */
export function seaDepth(dem: AnyGrid, options: SeaDepthOptions = {}): Grid {
  checkGrid(dem, 'dem');
  const seaLevel = checkNumber('seaLevel', options.seaLevel ?? 0);
  const isConnected = checkChoice('connected', options.connected ?? false, [true, false]);
  const result = resultGrid(dem, options);
  const heights = toFloat32(dem);
  // The sea reaches a cell once it is above the level at which the cell would spill.
  const sills = (isConnected ? fillDepressions(heights, stageOf(options, 0, 0.9)) : heights).data;
  const progress = createProgress(stageOf(options, isConnected ? 0.9 : 0, 1), 1);
  for (let cell = 0; cell < sills.length; cell++) {
    const height = heights.data[cell];
    result.data[cell] = !Number.isFinite(height) ? NaN : sills[cell] < seaLevel ? seaLevel - height : 0;
  }
  progress(1);
  return result;
}
