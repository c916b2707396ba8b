import { checkGrid } from '../core/check-grid.js';
import type { AnyGrid, Grid, OutOptions } from '../core/grid.js';
import type { Functions as GradientKernel } from '../generated/gradient.js';
import { groundSteps } from '../geometry/ground.js';
import { checkChoice } from '../support/checks.js';
import type { ProgressOptions } from '../support/progress.js';
import type { Kernel } from './kernel.js';
import { mapRows } from './map-rows.js';

/** `horn` weighs all eight neighbours (Horn 1981). `central` takes the four sides, and is sharper and noisier. */
export type GradientMethod = 'horn' | 'central';

export const GRADIENT_METHODS: readonly GradientMethod[] = ['horn', 'central'];

export interface GradientOptions extends OutOptions, ProgressOptions {
  /** Default `horn`. At edges and voids both fit a plane to the valid neighbours. */
  readonly method?: GradientMethod;
}

/**
 * Runs a kernel that turns gradients into something else. The kernel re-exports `setRows` and `setGradient`, and
 * `shadeRow` calls the one of its functions that fills a row.
 */
export function mapGradient<Functions extends Pick<GradientKernel, 'setRows' | 'setGradient'>>(
  dem: AnyGrid,
  kernel: Kernel<Functions>,
  options: GradientOptions,
  shadeRow: (functions: Functions) => void,
): Grid {
  checkGrid(dem, 'dem');
  const horn = checkChoice('method', options.method ?? 'horn', GRADIENT_METHODS) === 'horn';
  const stepsAt = groundSteps(dem);
  return mapRows(dem, kernel, options, (functions, { row, above, here, below, result, bytes }) => {
    const [eastPerColumn, eastPerRow, northPerColumn, northPerRow] = stepsAt(row);
    const area = eastPerColumn * northPerRow - eastPerRow * northPerColumn;
    // A row on the pole is a single point, with no east-west extent to rise along.
    const onPole = Math.abs(area) < 1e-9 * northPerRow ** 2;
    functions.setRows(above, here, below, result, bytes);
    functions.setGradient(
      horn,
      onPole ? 0 : northPerRow / area,
      -northPerColumn / area,
      -eastPerRow / area,
      eastPerColumn / area,
    );
    shadeRow(functions);
  });
}
