import type { GridGeometry } from '@terrain/grid';
import type { Position } from '../transform/geocentric.js';
import type { Stretch } from './samplers.js';

type Mapping = (column: number, row: number) => Position;

/** How many source cells the target cell at a place spans. `period` is the source's width, if it wraps round. */
export function localStretch(map: Mapping, column: number, row: number, period = Infinity): Stretch {
  const step = 1 / 16;
  const [here, right, below] = [map(column, row), map(column + step, row), map(column, row + step)];
  const across = ({ x }: Position): number => Math.min(Math.abs(x - here.x), Math.abs(period - Math.abs(x - here.x)));
  return [Math.hypot(across(right), across(below)) / step, Math.hypot(right.y - here.y, below.y - here.y) / step];
}

/**
 * How far to widen the filter so that shrinking does not alias. It is GDAL's figure, the size of the source window over
 * the size of the target, so that the two agree; but the typical local figure where a seam, a pole or a rotation makes
 * that window far larger than the ground needs.
 */
export function filterStretch(map: Mapping, source: GridGeometry, target: GridGeometry, period?: number): Stretch {
  const shares = Array.from({ length: 21 }, (_, step) => step / 20);
  const lattice = shares.flatMap((down) =>
    shares.map((across) => [across * target.width, down * target.height] as const),
  );
  const places = lattice.map(([column, row]) => map(column, row));
  const isOnSource = (_: unknown, index: number): boolean => {
    const { x, y } = places[index]!;
    return x >= 0 && y >= 0 && x <= source.width && y <= source.height;
  };
  const local = (lattice.some(isOnSource) ? lattice.filter(isOnSource) : lattice).map(([column, row]) =>
    localStretch(map, column, row, period),
  );

  const along = (axis: 'x' | 'y'): number => {
    const [sourceCells, targetCells] = axis === 'x' ? [source.width, target.width] : [source.height, target.height];
    const reached = places.map((place) => place[axis]).filter(Number.isFinite);
    const ratio = (Math.min(sourceCells, Math.max(...reached)) - Math.max(0, Math.min(...reached))) / targetCells;
    const sizes = local
      .map((each) => each[axis === 'x' ? 0 : 1])
      .filter(Number.isFinite)
      .sort((a, b) => a - b);
    const typical = sizes.at(sizes.length >> 1) ?? 1;
    const size = ratio < 1.25 * typical && ratio > typical / 2 ? ratio : typical;
    return Math.abs(size - Math.round(size)) < 0.05 ? Math.round(size) : size;
  };
  const [across, down] = [along('x'), along('y')];
  return Math.max(across, down) <= 1 / 0.95 ? [1, 1] : [Math.max(1, across), Math.max(1, down)];
}
