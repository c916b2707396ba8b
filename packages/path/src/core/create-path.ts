import type { Crs } from '@terrain/grid';
import { invalidArgument } from '@terrain/grid/internal';
import { checkPath } from './check-path.js';
import type { Path, Track } from './path.js';

/** Points one by one, or as parallel arrays. Either way they are copied. */
export type PathPoints =
  | readonly (readonly [x: number, y: number, value?: number])[]
  | { readonly x: ArrayLike<number>; readonly y: ArrayLike<number>; readonly value?: ArrayLike<number> };

export interface CreatePathOptions {
  /** Whether an edge runs from the last point back to the first. */
  readonly closed?: boolean;
  /** Without one, coordinates are metres. */
  readonly crs?: Crs;
}

export interface CreateTrackOptions extends CreatePathOptions {
  readonly name?: string;
  /** Milliseconds since 1970, one for each point. */
  readonly times?: ArrayLike<number>;
  /** The index of each segment's first point, rising from 0. */
  readonly segments?: ArrayLike<number>;
}

/**
 * Makes a path. Points without a value get NaN.
 *
 * @example
 * const triangle = createPath([[0, 0], [30, 0], [0, 40]], { closed: true });
 */
export function createPath(points: PathPoints, { closed = false, crs }: CreatePathOptions = {}): Path {
  const path = { ...columnsOf(points), closed, ...(crs && { crs }) };
  checkPath(path);
  return path;
}

/**
 * Makes a track: a path whose values are elevations.
 *
 * @example
 * const walk = createTrack([[1.52, 42.5, 1020], [1.53, 42.51, 1180]], { crs: WGS84, name: 'Morning' });
 */
export function createTrack(points: PathPoints, options: CreateTrackOptions = {}): Track {
  const { name, times, segments } = options;
  const track = {
    ...createPath(points, options),
    ...(name !== undefined && { name }),
    ...(times && { times: Float64Array.from(times) }),
    ...(segments && { segments: Uint32Array.from(segments) }),
  };
  checkPath(track, 'track');
  return track;
}

function columnsOf(points: PathPoints): Pick<Path, 'x' | 'y' | 'value'> {
  if (Array.isArray(points)) {
    const column = (index: number): Float64Array =>
      Float64Array.from(points as (readonly number[] | undefined)[], (point) => point?.[index] ?? NaN);
    return { x: column(0), y: column(1), value: column(2) };
  }
  const { x, y, value } = Object(points) as Partial<Path>;
  if (!x || !y) throw invalidArgument('points', 'an array of [x, y], or arrays x and y', points);
  return {
    x: Float64Array.from(x),
    y: Float64Array.from(y),
    value: value ? Float64Array.from(value) : new Float64Array(x.length).fill(NaN),
  };
}
