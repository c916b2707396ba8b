import type { CellWindow } from '@terrain/grid';
import type { Position } from '../transform/geocentric.js';

/** Cells along the side of the largest block. */
export const BLOCK = 64;
/** A block this small is transformed cell by cell. */
const SMALLEST = 4;
/** The most that interpolation may be off, in source cells and in metres of height. */
const POSITION_TOLERANCE = 1e-4;
const HEIGHT_TOLERANCE = 1e-3;
/** Where the cubic term that a parabola leaves out is largest. */
const PROBES = [0.21, 0.79];

/** For each cell of a block, row by row with a stride of `BLOCK`: its place in the source, and its change of height. */
export interface BlockPlaces {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly z: Float64Array;
}

type Mapping = (column: number, row: number) => Position;

/**
 * Finds where the centres of a block of cells lie in the source. Projecting each would take a microsecond, so nine
 * are projected and the rest interpolated by parabolas. A block where that fails at four other points is split, down
 * to single cells along the antimeridian, round a pole and at the edge of the world.
 */
export function placeBlock(map: Mapping, block: CellWindow, places: BlockPlaces, offset = 0): void {
  const { column, row, width, height } = block;
  if (width <= SMALLEST && height <= SMALLEST) {
    for (let down = 0; down < height; down++) {
      for (let across = 0, at = offset + down * BLOCK; across < width; across++, at++) {
        ({ x: places.x[at], y: places.y[at], z: places.z[at] } = map(column + across + 0.5, row + down + 0.5));
      }
    }
    return;
  }
  const exact = (across: number, down: number): Position =>
    map(column + 0.5 + across * (width - 1), row + 0.5 + down * (height - 1));
  const nodes = [0, 0.5, 1].flatMap((down) => [0, 0.5, 1].map((across) => exact(across, down)));
  const [xs, ys, zs] = [nodes.map(({ x }) => x), nodes.map(({ y }) => y), nodes.map(({ z }) => z)];
  const isSmooth = PROBES.every((down) =>
    PROBES.every((across) => {
      const { x, y, z } = exact(across, down);
      const miss = (values: number[], wanted: number): number =>
        Math.abs(parabola(...rowNodes(values, down), across) - wanted);
      return Math.max(miss(xs, x), miss(ys, y)) < POSITION_TOLERANCE && miss(zs, z) < HEIGHT_TOLERANCE;
    }),
  );
  if (isSmooth) {
    fill(xs, block, places.x, offset);
    fill(ys, block, places.y, offset);
    fill(zs, block, places.z, offset);
    return;
  }
  for (const [top, rows] of halves(height)) {
    for (const [left, columns] of halves(width)) {
      placeBlock(
        map,
        { column: column + left, row: row + top, width: columns, height: rows },
        places,
        offset + top * BLOCK + left,
      );
    }
  }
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

/** Through the three values at 0, a half and 1. */
function parabola(first: number, middle: number, last: number, at: number): number {
  return first + at * (4 * middle - 3 * first - last + at * 2 * (first - 2 * middle + last));
}

function rowNodes(nodes: readonly number[], down: number): [number, number, number] {
  const along = (index: number): number => parabola(nodes[index]!, nodes[index + 3]!, nodes[index + 6]!, down);
  return [along(0), along(1), along(2)];
}

function fill(nodes: readonly number[], { width, height }: CellWindow, values: Float64Array, offset: number): void {
  const step = 1 / Math.max(1, width - 1);
  for (let down = 0; down < height; down++) {
    const [first, middle, last] = rowNodes(nodes, down / Math.max(1, height - 1));
    for (let across = 0, at = offset + down * BLOCK; across < width; across++)
      values[at++] = parabola(first, middle, last, across * step);
  }
}
