import { type Affine, type Point, TerrainError } from '@terrain/grid';
import { applyAffine, checkPoint, invalidArgument } from '@terrain/grid/internal';
import type { ControlPoint } from './affine.js';

/** The transform that best fits control points, and how far it misses them. */
export interface AffineFit {
  readonly transform: Affine;
  /** For each control point, where it is said to be less where the transform puts it, in map units. */
  readonly residuals: readonly Point[];
  /** The root mean square of the residuals' lengths. */
  readonly rootMeanSquare: number;
}

/** The transform through three control points exactly. */
export function affineFromTriangle(points: readonly [ControlPoint, ControlPoint, ControlPoint]): Affine {
  if ((points.length as number) !== 3)
    throw invalidArgument('The number of control points', '3', points.length, 'For more, use fitAffine.');
  return fitAffine(points).transform;
}

/**
 * The least-squares transform through three or more control points.
 *
 * @example
 * const { transform, residuals } = fitAffine(cornersOfTheScan);
 */
export function fitAffine(points: readonly ControlPoint[]): AffineFit {
  if (points.length < 3) throw invalidArgument('The number of control points', 'at least 3', points.length);
  checkDistinct(points, 'cell', 'raster');
  checkDistinct(points, 'point', 'map');
  // Sums are taken about the means, since map coordinates are often in the millions.
  const rows = points.map(({ cell, point }) => [cell[0], cell[1], point[0], point[1]] as const);
  const mean = (at: Column): number => rows.reduce((sum, row) => sum + row[at], 0) / rows.length;
  const means = [mean(0), mean(1), mean(2), mean(3)] as const;
  const product = (a: Column, b: Column): number =>
    rows.reduce((sum, row) => sum + (row[a] - means[a]) * (row[b] - means[b]), 0);
  const spread = (a: Column, b: Column, where: string): number => {
    const determinant = product(a, a) * product(b, b) - product(a, b) ** 2;
    if (determinant > 1e-12 * product(a, a) * product(b, b)) return determinant;
    throw new TerrainError('INVALID_ARGUMENT', `The control points lie on one line ${where}.`, {
      remedy: 'Add one off that line.',
    });
  };
  const determinant = spread(0, 1, 'in the raster');
  spread(2, 3, 'on the map');
  const solve = (axis: Column): [number, number, number] => {
    const perColumn = (product(1, 1) * product(0, axis) - product(0, 1) * product(1, axis)) / determinant;
    const perRow = (product(0, 0) * product(1, axis) - product(0, 1) * product(0, axis)) / determinant;
    return [means[axis] - perColumn * means[0] - perRow * means[1], perColumn, perRow];
  };
  const transform: Affine = [...solve(2), ...solve(3)];
  const residuals = points.map(({ cell, point }): Point => {
    const [x, y] = applyAffine(transform, ...cell);
    return [point[0] - x, point[1] - y];
  });
  return {
    transform,
    residuals,
    rootMeanSquare: Math.sqrt(residuals.reduce((sum, [x, y]) => sum + x * x + y * y, 0) / points.length),
  };
}

type Column = 0 | 1 | 2 | 3;

function checkDistinct(points: readonly ControlPoint[], key: keyof ControlPoint, where: string): void {
  const seen = new Map<string, number>();
  points.forEach((each, index) => {
    checkPoint(`The ${key} of control point ${index}`, each[key]);
    const place = each[key].join(', ');
    const twin = seen.get(place);
    if (twin !== undefined) {
      throw new TerrainError(
        'INVALID_ARGUMENT',
        `Control points ${twin} and ${index} (counting from 0) have the same ${where} position, (${place}).`,
        { received: [twin, index], remedy: 'Correct or remove one.' },
      );
    }
    seen.set(place, index);
  });
}
