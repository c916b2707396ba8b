import { type AnyGrid, cloneGrid, type GradientOptions, type Grid } from '@terrain/grid';
import { checkAligned, checkGrid, mapGradient, resultGrid, stageOf } from '@terrain/grid/internal';
import { kernel } from '../generated/slope.js';

/** The three components of a unit vector at each cell. */
export interface Normals {
  readonly east: Grid;
  readonly north: Grid;
  readonly up: Grid;
}

export interface NormalsOptions extends Omit<GradientOptions, 'out'> {
  /** Grids whose cells are reused for the components. One of them may be the input. */
  readonly out?: Partial<Normals>;
}

/**
 * The upward unit normal of each cell, which leans downhill. Edges and voids are treated as by `slope`.
 *
 * @example
 * const { east, north, up } = normals(dem);
 */
export function normals(dem: AnyGrid, options: NormalsOptions = {}): Normals {
  checkGrid(dem, 'dem');
  const [east, north, up] = [options.out?.east, options.out?.north, options.out?.up].map((out) =>
    resultGrid(dem, { out }),
  );
  const source = [east, north].some(({ data }) => data.buffer === dem.data.buffer) ? cloneGrid(dem) : dem;
  [east, north, up].forEach((out, axis) => {
    normalComponent(source, axis, { ...options, ...stageOf(options, axis / 3, (axis + 1) / 3), out });
  });
  return { east, north, up };
}

/**
 * How differently two terrains on the same cells are tilted: 1 minus the cosine of the angle between their normals. It
 * is 0 where they are parallel, whatever their heights. A void in either is a void, and edges are treated as by `slope`.
 *
 * @example
 * const reshaped = gradientDistance(before, after);
 */
export function gradientDistance(dem: AnyGrid, other: AnyGrid, options: GradientOptions = {}): Grid {
  checkGrid(dem, 'dem');
  checkAligned(dem, other, 'other');
  const result = resultGrid(dem, options);
  const sums = new Float32Array(dem.data.length);
  const [first, second] = [resultGrid(dem, {}), resultGrid(dem, {})];
  const stage = (index: number, out: Grid): GradientOptions => ({
    ...options,
    ...stageOf(options, index / 6, (index + 1) / 6),
    out,
  });
  for (let axis = 0; axis < 3; axis++) {
    const a = normalComponent(dem, axis, stage(2 * axis, first)).data;
    const b = normalComponent(other, axis, stage(2 * axis + 1, second)).data;
    // Half the squared chord equals 1 - cos, and loses nothing at small angles.
    for (let index = 0; index < sums.length; index++) sums[index] += (a[index] - b[index]) ** 2 / 2;
  }
  result.data.set(sums);
  return result;
}

function normalComponent(dem: AnyGrid, axis: number, options: GradientOptions): Grid {
  return mapGradient(dem, kernel, options, (functions) => functions.normalRow(axis));
}
