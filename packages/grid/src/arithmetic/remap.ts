import { heightRange } from '../core/cells.js';
import { checkGrid } from '../core/check-grid.js';
import type { AnyGrid, Grid } from '../core/grid.js';
import { checkLimits, checkNumber, checkOptions, invalidArgument } from '../support/checks.js';
import { applyFormula, type ArithmeticOptions } from './apply-formula.js';

export interface ClampOptions extends ArithmeticOptions {
  /** By default there is no floor. */
  readonly min?: number;
  /** By default there is no ceiling. */
  readonly max?: number;
}

/** Raises cells below `min` to it, and lowers those above `max`. Voids stay voids. */
export function clamp(grid: AnyGrid, options: ClampOptions): Grid {
  checkOptions(options);
  checkGrid(grid);
  const [p, q] = checkLimits(options);
  return applyFormula(grid, { name: 'clamp', p, q }, options);
}

export interface NormalizeOptions extends ArithmeticOptions {
  /** What the lowest cell becomes. Default 0. */
  readonly min?: number;
  /** What the highest cell becomes. Default 1. */
  readonly max?: number;
}

/** Stretches the cells to run from `min` to `max`. A level grid becomes `min`. Voids stay voids. */
export function normalize(grid: AnyGrid, options: NormalizeOptions = {}): Grid {
  const ends = checkLimits({ min: checkNumber('min', options.min ?? 0), max: checkNumber('max', options.max ?? 1) });
  return stretch(grid, () => ends, 0, options);
}

export interface InvertOptions extends ArithmeticOptions {
  /** The height of the mirror: 0 changes the sign. By default half way up, so that the range stays as it is. */
  readonly about?: number;
}

/** Turns the terrain upside down. Voids stay voids. */
export function invert(grid: AnyGrid, options: InvertOptions = {}): Grid {
  if (options.about === undefined) return stretch(grid, (min, max) => [max, min], 0, options);
  checkGrid(grid);
  // Twice the way to the mirror.
  return applyFormula(grid, { name: 'blend', p: checkNumber('about', options.about), q: 2, r: 1 }, options);
}

export interface TerraceOptions extends ArithmeticOptions {
  /** How many heights remain, from the lowest cell to the highest. Each takes an equal band of the range. Default 8. */
  readonly levels?: number;
  /** In place of `levels`: each cell drops to a multiple of this many metres, so that neighbouring grids match. */
  readonly interval?: number;
}

/** Cuts the terrain into level steps. Voids stay voids. */
export function terrace(grid: AnyGrid, options: TerraceOptions = {}): Grid {
  const { levels, interval } = options;
  if (interval === undefined)
    return stretch(
      grid,
      (min, max) => [min, max],
      checkNumber('levels', levels ?? 8, { integer: true, min: 2 }),
      options,
    );
  if (levels !== undefined) throw invalidArgument('levels', 'left out beside an interval', levels);
  checkGrid(grid);
  return applyFormula(grid, { name: 'step', p: checkNumber('interval', interval, { above: 0 }), q: 2 ** -24 }, options);
}

function stretch(
  grid: AnyGrid,
  endsFor: (min: number, max: number) => readonly [number, number],
  levels: number,
  options: ArithmeticOptions,
): Grid {
  const range = heightRange(grid);
  // The kernel sees the cells as Float32.
  const [min, max] = [Math.fround(range?.min ?? 0), Math.fround(range?.max ?? 0)];
  return applyFormula(
    grid,
    { name: 'stretch', p: min, q: max - min || 1, r: levels, ends: endsFor(min, max) },
    options,
  );
}
