// A window's own transform is rounded, so places and spacings worked out from it differ from the whole grid's in their
// last bits. An anchored window works them out from the whole grid's transform instead.
import type { Affine, CellWindow, GridGeometry } from '../core/grid.js';
import { checkGeometry } from '../support/checks.js';

/** The grid that a window is part of, and the cell of it where the window begins. */
export interface Anchor {
  readonly whole: GridGeometry;
  readonly column: number;
  readonly row: number;
}

/** It rides on the transform, so results on the same cells inherit it and anything that moves the cells drops it. */
const ANCHOR = Symbol('anchor');

export function anchorWindow<Part extends GridGeometry>(part: Part, whole: GridGeometry, window: CellWindow): Part {
  const value: Anchor = { whole, column: window.column, row: window.row };
  return { ...part, transform: Object.defineProperty([...part.transform], ANCHOR, { value }) };
}

/** Undefined for a grid that stands alone. */
export function anchorIfAny(grid: GridGeometry): Anchor | undefined {
  checkGeometry(grid);
  return (grid.transform as Affine & { [ANCHOR]?: Anchor })[ANCHOR];
}

export function anchorOf(grid: GridGeometry): Anchor {
  return anchorIfAny(grid) ?? { whole: grid, column: 0, row: 0 };
}
