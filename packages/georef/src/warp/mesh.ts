import type { CellWindow } from '@terrain/grid';
import { intersectWindows } from '@terrain/grid/internal';
import type { Position } from '../transform/geocentric.js';

/** Cells along the side of the largest block. A test holds it within the bilinear kernel's `longestRow`. */
export const BLOCK = 256;
/** A block this small is transformed cell by cell. */
const SMALLEST = 4;
/** The most that interpolation may be off, in source cells and in metres of height. */
const POSITION_TOLERANCE = 1e-4;
const HEIGHT_TOLERANCE = 1e-3;
/** Where the cubic term that a parabola leaves out is largest. */
const PROBES = [0.21, 0.79];

/** A part of the target, with the place in the source and the change of height at 3 x 3 of its cells, or at its only one. */
export interface Facet extends CellWindow {
  readonly nodes: readonly Position[];
}

/** In steps of a cell from the facet's first column. */
export type Parabola = readonly [constant: number, linear: number, square: number];

type Mapping = (column: number, row: number) => Position;

/**
 * Finds where the centres of a block's cells lie in the source, as far as they are within `clip`. Projecting each would
 * take a microsecond, so nine are projected and the rest interpolated by parabolas. A block where that fails at four
 * other points is split, down to single cells along the antimeridian, round a pole and at the edge of the world.
 */
export function visitFacets(map: Mapping, block: CellWindow, clip: CellWindow, visit: (facet: Facet) => void): void {
  const { column, row, width, height } = block;
  const part = intersectWindows(block, clip);
  if (part.width <= 0 || part.height <= 0) return;
  if (width <= SMALLEST && height <= SMALLEST) {
    for (let down = part.row; down < part.row + part.height; down++) {
      for (let across = part.column; across < part.column + part.width; across++)
        visit({ column: across, row: down, width: 1, height: 1, nodes: [map(across + 0.5, down + 0.5)] });
    }
    return;
  }
  const exact = (across: number, down: number): Position =>
    map(column + 0.5 + across * (width - 1), row + 0.5 + down * (height - 1));
  const nodes = [0, 0.5, 1].flatMap((down) => [0, 0.5, 1].map((across) => exact(across, down)));
  const isSmooth = PROBES.every((down) =>
    PROBES.every((across) => {
      const wanted = exact(across, down);
      const miss = (axis: keyof Position): number =>
        Math.abs(along(surfaceOf(nodes, axis, 1)(down), across) - wanted[axis]);
      return Math.max(miss('x'), miss('y')) < POSITION_TOLERANCE && miss('z') < HEIGHT_TOLERANCE;
    }),
  );
  if (isSmooth) {
    visit({ column, row, width, height, nodes });
    return;
  }
  for (const [top, rows] of halves(height)) {
    for (const [left, columns] of halves(width))
      visitFacets(map, { column: column + left, row: row + top, width: columns, height: rows }, clip, visit);
  }
}

/** One coordinate, along any row of the target. */
export function rowsOf({ nodes, row: top, width, height }: Facet, axis: keyof Position): (row: number) => Parabola {
  if (nodes.length === 1) return () => [nodes[0]![axis], 0, 0];
  const across = surfaceOf(nodes, axis, Math.max(1, width - 1));
  return (row) => across((row - top) / Math.max(1, height - 1));
}

export function along(parabola: Parabola, step: number): number {
  return parabola[0] + step * (parabola[1] + step * parabola[2]);
}

function halves(count: number): [start: number, count: number][] {
  const half = count >> 1;
  return count <= SMALLEST
    ? [[0, count]]
    : [
        [0, half],
        [half, count - half],
      ];
}

/** Through three values, at 0, half of `steps` and all of them. */
function through(first: number, middle: number, last: number, steps: number): Parabola {
  return [first, (4 * middle - 3 * first - last) / steps, (2 * (first - 2 * middle + last)) / (steps * steps)];
}

/** Gives the parabola across the nodes, at any share of the way down them. */
function surfaceOf(nodes: readonly Position[], axis: keyof Position, steps: number): (down: number) => Parabola {
  const column = (at: number): Parabola => through(nodes[at]![axis], nodes[at + 3]![axis], nodes[at + 6]![axis], 1);
  const [first, middle, last] = [column(0), column(1), column(2)];
  return (down) => through(along(first, down), along(middle, down), along(last, down), steps);
}
