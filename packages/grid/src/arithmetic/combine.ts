import type { AnyGrid, Grid } from '../core/grid.js';
import { applyFormula, type ArithmeticOptions, checkTerm } from './apply-formula.js';

export interface AddOptions extends ArithmeticOptions {
  /** Multiplies what is added: a number, or a grid such as a mask. Default 1. */
  readonly weight?: AnyGrid | number;
}

/**
 * Adds a number, or a grid on the same cells. A void in any input is a void in the result.
 *
 * @example
 * const rougher = add(dem, noise, { weight: 0.2 });
 */
export function add(grid: AnyGrid, other: AnyGrid | number, options: AddOptions = {}): Grid {
  const [p, q] = [checkTerm(grid, 'other', other), checkTerm(grid, 'weight', options.weight ?? 1)];
  return applyFormula(grid, { name: 'weightedSum', p, q }, options);
}

/** Takes away a number, or a grid on the same cells. A void in either is a void in the result. */
export function subtract(grid: AnyGrid, other: AnyGrid | number, options: ArithmeticOptions = {}): Grid {
  return applyFormula(grid, { name: 'weightedSum', p: checkTerm(grid, 'other', other), q: -1 }, options);
}

/** Multiplies by a number, or by a grid on the same cells. A void in either is a void in the result. */
export function multiply(grid: AnyGrid, other: AnyGrid | number, options: ArithmeticOptions = {}): Grid {
  return applyFormula(grid, { name: 'product', p: checkTerm(grid, 'other', other) }, options);
}

export interface LerpOptions extends ArithmeticOptions {
  /** 0 gives the first grid and 1 the other; beyond those it extrapolates. A number or a grid. Default 0.5. */
  readonly weight?: AnyGrid | number;
}

/**
 * Blends towards a number, or a grid on the same cells. A void in any input is a void in the result.
 *
 * @example
 * const worn = lerp(dem, blur(dem, { radius: 90 }), { weight: mask });
 */
export function lerp(grid: AnyGrid, other: AnyGrid | number, options: LerpOptions = {}): Grid {
  const [p, q] = [checkTerm(grid, 'other', other), checkTerm(grid, 'weight', options.weight ?? 0.5)];
  return applyFormula(grid, { name: 'blend', p, q, r: 1 }, options);
}
