import type { Affine, Bounds, GridGeometry, Point } from '@terrain/grid';
import { applyAffine as place, checkNumber, checkPoint, checkTransform, invalidArgument } from '@terrain/grid/internal';

/** A place in a raster and the same place on the map. `cell` counts from the outer corner of the first cell. */
export interface ControlPoint {
  readonly cell: readonly [column: number, row: number];
  /** Where that position lies, in map coordinates. */
  readonly point: Point;
}

/** One number for both directions, or across and down. */
export type Pair = number | readonly [across: number, down: number];

function pairOf(name: string, pair: Pair): [number, number] {
  const [across, down] = typeof pair === 'number' ? [pair, pair] : pair;
  return [checkNumber(name, across), checkNumber(name, down)];
}

function checked(transform: Affine): Affine {
  checkTransform(transform);
  return transform;
}

/** North-up cells of a given size, through one known point. A negative size turns that axis round. */
export function affineFromTiepoint({ cell, point }: ControlPoint, cellSize: Pair): Affine {
  checkPoint('cell', cell);
  checkPoint('point', point);
  const [across, down] = pairOf('cellSize', cellSize);
  return checked([point[0] - cell[0] * across, across, 0, point[1] + cell[1] * down, 0, -down]);
}

/** North-up cells that fill a box. */
export function affineFromBounds(bounds: Bounds, { width, height }: Pick<GridGeometry, 'width' | 'height'>): Affine {
  const [west, south, east, north] = bounds;
  if (!(west < east && south < north)) throw invalidArgument('bounds', '[west, south, east, north]', bounds);
  const cellSize = [
    (east - west) / checkNumber('width', width, { above: 0 }),
    (north - south) / checkNumber('height', height, { above: 0 }),
  ] as const;
  return affineFromTiepoint({ cell: [0, 0], point: [west, north] }, cellSize);
}

/** Where a transform takes a place. With `invertAffine`, it goes from the map to the raster. */
export function applyAffine(transform: Affine, cell: readonly [number, number]): Point {
  checkPoint('cell', cell);
  return place(checked(transform), ...cell);
}

/** The transform from map coordinates back to fractional columns and rows. One whose cells have no area is an error. */
export function invertAffine(transform: Affine): Affine {
  const [x0, a, b, y0, c, d] = checked(transform);
  const area = a * d - b * c;
  return [(b * y0 - d * x0) / area, d / area, -b / area + 0, (c * x0 - a * y0) / area, -c / area + 0, a / area];
}

/** The transform of a raster that starts this many columns and rows into the old one. */
export function offsetAffine(transform: Affine, offset: Pair): Affine {
  const [x0, y0] = applyAffine(transform, pairOf('offset', offset));
  return [x0, transform[1], transform[2], y0, transform[4], transform[5]];
}

/** The transform of a raster whose cells are this many times as large. */
export function scaleAffine(transform: Affine, scale: Pair): Affine {
  const [x0, a, b, y0, c, d] = checked(transform);
  const [across, down] = pairOf('scale', scale);
  return checked([x0, a * across, b * down, y0, c * across, d * down]);
}
