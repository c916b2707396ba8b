import type { AnyGrid, Grid, OutOptions, ProgressOptions } from '@terrain/grid';
import { checkChoice } from '@terrain/grid/internal';
import { cellsPerMetre } from './ground-metric.js';
import { mapAdjacent } from './map-adjacent.js';

/**
 * - `total`: the negated Laplacian.
 * - `plan`: of the contour. Positive on spurs, where flow spreads.
 * - `profile`: of the line of fall. Positive where it steepens downhill.
 */
export type CurvatureKind = 'total' | 'plan' | 'profile';

export interface CurvatureOptions extends OutOptions, ProgressOptions {
  /** Default `total`. */
  readonly kind?: CurvatureKind;
}

/** In the kernel's order. */
const KINDS: readonly CurvatureKind[] = ['total', 'plan', 'profile'];

/**
 * How the ground bends, per metre: positive where it is convex, and negative where concave. Derivatives are central
 * differences (Zevenbergen and Thorne 1987). Towards a void or an edge the ground is taken to run straight on. Where
 * there is no gradient, plan and profile curvature are 0.
 *
 * @example
 * const spreading = curvature(dem, { kind: 'plan' });
 */
export function curvature(dem: AnyGrid, options: CurvatureOptions = {}): Grid {
  const kind = KINDS.indexOf(checkChoice('kind', options.kind ?? 'total', KINDS));
  return mapAdjacent(dem, options, (functions, steps) => {
    functions.setCellsPerMetre(...cellsPerMetre(steps()));
    functions.curvatureRow(kind);
  });
}
