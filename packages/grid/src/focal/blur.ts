import { lerp } from '../arithmetic/combine.js';
import { checkGrid, resultGrid } from '../core/check-grid.js';
import type { AnyGrid, Grid, GridGeometry } from '../core/grid.js';
import { checkChoice, checkNumber } from '../support/checks.js';
import { stageOf } from '../support/progress.js';
import { focalMean, type FocalOptions } from './focal.js';
import { gaussianScale } from './gaussian-scale.js';
import { narrowGaussian } from './narrow-gaussian.js';
import { wideGaussian } from './wide-gaussian.js';
import { windowMargin } from './window-reach.js';

export interface BlurOptions extends FocalOptions {
  /**
   * A `gaussian`, the default, has a standard deviation of half the radius, which need not be whole cells, and ends at
   * twice the radius. A `box` is `focalMean`.
   */
  readonly method?: 'gaussian' | 'box';
}

/** In cells: up to this reach, tap by tap is the quicker way. */
const NARROW = 36;

/**
 * Smooths the terrain. Voids and cells beyond the edge are left out of the weighted mean, and a void stays a void. The
 * cost per cell has a bound, whatever the radius.
 *
 * @example
 * const smooth = blur(dem, { radius: 90 });
 */
export function blur(grid: AnyGrid, options: BlurOptions = {}): Grid {
  if (checkChoice('method', options.method ?? 'gaussian', ['gaussian', 'box']) === 'box')
    return focalMean(grid, options);
  checkGrid(grid);
  const scale = gaussianScale(grid, options);
  const result = resultGrid(grid, options);
  (scale.reach <= NARROW ? narrowGaussian : wideGaussian)(grid, result, scale, options);
  return result;
}

/** The most cells that a blur reaches from its centre. */
export function blurMargin(grid: GridGeometry, options: BlurOptions): number {
  if (options.method === 'box') return windowMargin(grid, options);
  return Math.min(gaussianScale(grid, options).reach, Math.max(grid.width, grid.height) - 1);
}

export interface SharpenOptions extends BlurOptions {
  /** How much of the detail to add again. Default 1, which doubles it. */
  readonly amount?: number;
}

/** Strengthens what `blur` would remove: z + amount (z - blurred z). Voids and edges are as for `blur`. */
export function sharpen(grid: AnyGrid, options: SharpenOptions = {}): Grid {
  checkGrid(grid);
  const amount = checkNumber('amount', options.amount ?? 1, { min: 0 });
  const out = resultGrid(grid, options);
  const scratch = out.data.buffer === grid.data.buffer ? undefined : out;
  const blurred = blur(grid, { ...options, ...stageOf(options, 0, 0.9), out: scratch });
  return lerp(grid, blurred, { ...stageOf(options, 0.9, 1), weight: -amount, out });
}
