import { checkGrid } from '../core/check-grid.js';
import type { Affine, CellArray, Grid, GridGeometry } from '../core/grid.js';
import { applyAffine } from '../geometry/coordinates.js';
import { cellSpacing } from '../geometry/ground.js';
import { checkChoice, checkOptions } from '../support/checks.js';
import { createProgress } from '../support/progress.js';
import { layoutOf } from './crop.js';
import { markVoids, type RearrangeOptions, resultLike } from './result-like.js';

/** Turns are clockwise. `transpose` keeps the first cell where it is, and `anti-transpose` swaps it with the last. */
export type GridSymmetry =
  'none' | 'turn-90' | 'turn-180' | 'turn-270' | 'flip-left-right' | 'flip-top-bottom' | 'transpose' | 'anti-transpose';

export interface OrientOptions<Cells extends CellArray = CellArray> extends RearrangeOptions<Cells> {
  readonly symmetry: GridSymmetry;
  /** Turn the ground itself about its centre, and keep the grid's axes. By default each cell keeps its place on the map. */
  readonly moveGround?: boolean;
}

/** The step in the input for a step of one column in the result, then for one row. */
const STEPS: Record<GridSymmetry, readonly [columns: number, rows: number, columns: number, rows: number]> = {
  none: [1, 0, 0, 1],
  'turn-90': [0, -1, 1, 0],
  'turn-180': [-1, 0, 0, -1],
  'turn-270': [0, 1, -1, 0],
  'flip-left-right': [-1, 0, 0, 1],
  'flip-top-bottom': [1, 0, 0, -1],
  transpose: [0, 1, 1, 0],
  'anti-transpose': [0, -1, -1, 0],
};

export const GRID_SYMMETRIES = Object.keys(STEPS) as readonly GridSymmetry[];

/** Cells are moved in squares of this side, so that a quarter turn stays in the cache. */
const BLOCK = 32;

/**
 * Turns or flips the cells, keeping their type. The transform follows them, unless `moveGround` is set.
 *
 * @example
 * const variant = orient(island, { symmetry: 'turn-90', moveGround: true });
 */
export function orient<Cells extends CellArray>(grid: Grid<Cells>, options: OrientOptions<Cells>): Grid<Cells> {
  checkOptions(options);
  checkGrid(grid);
  const [a, b, c, d] = STEPS[checkChoice('symmetry', options.symmetry, GRID_SYMMETRIES)];
  const swapsAxes = a === 0;
  const [width, height] = swapsAxes ? [grid.height, grid.width] : [grid.width, grid.height];
  const [startsRight, startsBelow] = [Number(a + c < 0), Number(b + d < 0)];
  const [x0, y0] = applyAffine(grid.transform, startsRight * grid.width, startsBelow * grid.height);
  const [, xPerColumn, xPerRow, , yPerColumn, yPerRow] = grid.transform;
  // Adding 0 turns -0 into 0.
  const x = (columns: number, rows: number): number => columns * xPerColumn + rows * xPerRow + 0;
  const y = (columns: number, rows: number): number => columns * yPerColumn + rows * yPerRow + 0;
  let transform: Affine = [x0, x(a, b), x(c, d), y0, y(a, b), y(c, d)];
  if (options.moveGround) transform = swapsAxes ? withSidesSwapped(grid) : grid.transform;

  const result = resultLike({ ...layoutOf(grid), width, height, transform }, [grid], options);
  const progress = createProgress(options, height);
  const [source, target] = [grid.data, result.data];
  const first = startsRight * (grid.width - 1) + startsBelow * (grid.height - 1) * grid.width;
  const [perColumn, perRow] = [a + b * grid.width, c + d * grid.width];
  for (let top = 0; top < height; top += BLOCK) {
    for (let left = 0; left < width; left += BLOCK) {
      const right = Math.min(width, left + BLOCK);
      for (let row = top; row < Math.min(height, top + BLOCK); row++) {
        for (let column = left; column < right; column++)
          target[row * width + column] = source[first + row * perRow + column * perColumn];
      }
    }
    progress(top + BLOCK);
  }
  markVoids(result);
  return result as Grid<Cells>;
}

/** The same centre and axes, with the cells' ground width and height exchanged, and their counts. */
function withSidesSwapped(grid: GridGeometry): Affine {
  const { x, y } = cellSpacing(grid);
  const [, xPerColumn, xPerRow, , yPerColumn, yPerRow] = grid.transform;
  const [centreX, centreY] = applyAffine(grid.transform, grid.width / 2, grid.height / 2);
  const [a, b, c, d] = [xPerColumn * (y / x), xPerRow * (x / y), yPerColumn * (y / x), yPerRow * (x / y)];
  const [x0, y0] = applyAffine([centreX, a, b, centreY, c, d], -grid.height / 2, -grid.width / 2);
  return [x0, a, b, y0, c, d];
}
