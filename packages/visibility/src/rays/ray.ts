import { cellToMap, type GridGeometry, type Point3 } from '@terrain/grid';
import { cellPosition, groundSteps, type GroundSteps, invalidArgument } from '@terrain/grid/internal';
import { cellsAlong } from '../horizon/cells-per-metre.js';
import { checkMaxDistance } from '../sight/sight-options.js';

/** In ground metres, towards grid east, grid north and up. */
export type Direction = readonly [east: number, north: number, up: number];

/**
 * A ray is straight on the map, over a flat Earth. On a longitude/latitude or Mercator grid its metres are those of the
 * row nearest its origin.
 */
export interface Ray {
  /** Map coordinates, and a height in metres. */
  readonly origin: Point3;
  /** Of any length. */
  readonly direction: Direction;
  /** Metres along the ray. By default it is endless. */
  readonly maxDistance?: number;
}

/** Where a ray meets the ground. */
export interface RayHit {
  /** Metres along the ray. */
  readonly distance: number;
  readonly point: Point3;
  /** The unit normal, pointing out of the ground. */
  readonly normal: Direction;
  /** Whether the ray goes into the ground here, rather than out of it. */
  readonly entering: boolean;
}

/** The first hit of a ray, or why it has none. Test `found` before reading `point`. */
export type RayResult = ({ readonly found: true } & RayHit) | { readonly found: false; readonly reason: 'missed' };

/** A ray in columns, rows and metres of height, each as a start and a change per metre along it. */
export interface CellRay {
  readonly start: Point3;
  readonly pace: Point3;
  readonly maxDistance: number;
  readonly steps: GroundSteps;
}

/** Metres along a ray, from and to. It is empty if the first is the larger. */
export type Stretch = readonly [from: number, to: number];

export function checkTriple(name: string, value: unknown, parts: string): void {
  if (!Array.isArray(value) || value.length !== 3 || !value.every(Number.isFinite))
    throw invalidArgument(name, `three finite numbers, [${parts}]`, value);
}

export function toCellRay(grid: GridGeometry, ray: Ray): CellRay {
  const { origin, direction, maxDistance } = { ...ray };
  checkTriple('origin', origin, 'x, y, z');
  checkTriple('direction', direction, 'east, north, up');
  const length = Math.hypot(...direction);
  if (length === 0) throw invalidArgument('direction', 'longer than 0', direction);
  const [column, row] = cellPosition(grid, [origin[0], origin[1]]);
  const steps = groundSteps(grid)(Math.max(0, Math.min(grid.height - 1, row)));
  return {
    start: [column, row, origin[2]],
    pace: [...cellsAlong(steps, direction[0] / length, direction[1] / length), direction[2] / length],
    maxDistance: checkMaxDistance(maxDistance),
    steps,
  };
}

/** The part of a stretch in which one of the ray's coordinates lies between two values. */
export function clip({ start, pace }: CellRay, axis: number, low: number, high: number, [from, to]: Stretch): Stretch {
  if (pace[axis] === 0) return start[axis] >= low && start[axis] <= high ? [from, to] : [Infinity, -Infinity];
  const [atLow, atHigh] = [(low - start[axis]) / pace[axis], (high - start[axis]) / pace[axis]];
  return pace[axis] > 0 ? [Math.max(from, atLow), Math.min(to, atHigh)] : [Math.max(from, atHigh), Math.min(to, atLow)];
}

/** The part of a stretch that lies over the grid, out to the edges of its cells. */
export function clipToGrid(ray: CellRay, { width, height }: GridGeometry, stretch: Stretch): Stretch {
  return clip(ray, 1, -0.5, height - 0.5, clip(ray, 0, -0.5, width - 0.5, stretch));
}

export function pointAlong(grid: GridGeometry, { start, pace }: CellRay, distance: number): Point3 {
  const [column, row, z] = start.map((value, axis) => value + distance * pace[axis]);
  return [...cellToMap(grid, column, row), z];
}

/** Turns rises per column and per row into rises per metre towards east and north. */
export function groundGradient(steps: GroundSteps, perColumn: number, perRow: number): [east: number, north: number] {
  const [eastward, northward] = [cellsAlong(steps, 1, 0), cellsAlong(steps, 0, 1)];
  return [perColumn * eastward[0] + perRow * eastward[1], perColumn * northward[0] + perRow * northward[1]];
}

export function unit(east: number, north: number, up: number): Direction {
  const length = Math.hypot(east, north, up);
  // Adding 0 turns -0 into 0.
  return [east / length + 0, north / length + 0, up / length + 0];
}
