import { copyAsFloat32 } from '../core/cells.js';
import { checkAligned, checkGrid, resultGrid } from '../core/check-grid.js';
import type { AnyGrid, Grid, OutOptions } from '../core/grid.js';
import { kernel } from '../generated/arithmetic.js';
import { checkNumber } from '../support/checks.js';
import { createProgress, type ProgressOptions } from '../support/progress.js';

/** `out` may be any of the inputs. */
export interface ArithmeticOptions extends OutOptions, ProgressOptions {}

/** In the kernel's order. */
const FORMULAS = ['weightedSum', 'product', 'blend', 'clamp', 'stretch', 'step'] as const;

/** A formula of `assembly/arithmetic.kernel.ts`, with its terms. */
interface Formula {
  readonly name: (typeof FORMULAS)[number];
  readonly p: AnyGrid | number;
  readonly q?: AnyGrid | number;
  readonly r?: number;
  readonly ends?: readonly [number, number];
}

/** Three strips of this many cells stay in the second-level cache. */
const STRIP = 16384;

export function applyFormula(grid: AnyGrid, formula: Formula, options: ArithmeticOptions): Grid {
  const { name, p, q = 0, r = 0, ends = [0, 1] } = formula;
  const result = resultGrid(grid, options);
  const { length } = result.data;
  const progress = createProgress(options, length);
  return kernel.use(3 * STRIP, (functions, memory) => {
    functions.setEnds(...ends);
    for (let start = 0; start < length; start += STRIP) {
      const count = Math.min(STRIP, length - start);
      const load = (term: AnyGrid | number, slot: number): [pointer: number, value: number] => {
        if (typeof term === 'number') return [0, term];
        copyAsFloat32(term, start, count, memory, slot * STRIP);
        return [memory.byteOffset + 4 * slot * STRIP, 0];
      };
      functions.apply(FORMULAS.indexOf(name), load(grid, 0)[0], 4 * count, ...load(p, 1), ...load(q, 2), r);
      result.data.set(memory.subarray(0, count), start);
      progress(start + count);
    }
    return result;
  });
}

/** Checks a grid, and a term that is a number or lies on the same cells. */
export function checkTerm(grid: AnyGrid, name: string, term: AnyGrid | number): AnyGrid | number {
  checkGrid(grid);
  if (typeof term === 'object') checkAligned(grid, term, name);
  else checkNumber(name, term);
  return term;
}
