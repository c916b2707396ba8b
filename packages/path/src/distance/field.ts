import type { AnyGrid, CellLimitOptions, Grid, GridGeometry, OutOptions, Point, ProgressOptions } from '@terrain/grid';
import {
  cellValue,
  checkAligned,
  checkCellCount,
  checkPoint,
  checkTransform,
  createProgress,
  groundSteps,
  invalidArgument,
  resultGrid,
} from '@terrain/grid/internal';
import { checkPath } from '../core/check-path.js';
import { checkSameCrs } from '../core/check-same-crs.js';
import type { Path } from '../core/path.js';

export interface FieldOptions extends OutOptions, ProgressOptions, CellLimitOptions {
  /**
   * Domain warping: each cell takes the value found this many metres east and north of its centre. Grids of noise make
   * straight shapes look natural. They must have the result's cells, and a void in either gives a void.
   */
  readonly displacement?: { readonly east?: AnyGrid; readonly north?: AnyGrid };
}

/** A value at each point of the map. A grid also passes the index of the cell. */
export type Field = (x: number, y: number, cell: number) => number;

/** Checks a path and the grid that it is to fill, and gives both their shared system. */
export function pathOnGrid<Line extends Path>(
  path: Line,
  grid: GridGeometry,
  limit: CellLimitOptions,
): [Line, GridGeometry] {
  checkPath(path);
  if (!isGeometry(grid)) throw invalidArgument('grid', 'a grid, or its width, height and transform', grid);
  const { width, height, transform } = grid;
  checkCellCount(width, height, limit);
  checkTransform(transform);
  checkSameCrs(path, 'The path', grid, 'the grid');
  const crs = path.crs ?? grid.crs;
  return [
    { ...path, crs },
    { width, height, transform, crs },
  ];
}

/** Reads a path's field at a point, at the points of another path, or at the cells of a grid. */
export function readField(
  path: Path,
  where: Point | Path | GridGeometry,
  options: FieldOptions,
  fieldOf: (path: Path) => Field,
): number | Float64Array | Grid {
  if (isGeometry(where)) {
    const [placed, grid] = pathOnGrid(path, where, options);
    return fillGrid(grid, fieldOf(placed), options);
  }
  checkPath(path);
  if (!('x' in Object(where))) {
    checkPoint('point', where);
    const [x, y] = where as Point;
    return fieldOf(path)(x, y, 0);
  }
  const points = where as Path;
  checkPath(points, 'points');
  checkSameCrs(path, 'The path', points, 'the other');
  const field = fieldOf({ ...path, crs: path.crs ?? points.crs });
  return points.x.map((x, point) => field(x, points.y[point], point));
}

function isGeometry(value: unknown): value is GridGeometry {
  return 'transform' in Object(value);
}

export function fillGrid(grid: GridGeometry, field: Field, options: FieldOptions): Grid {
  const { width, height } = grid;
  const [x0, xPerColumn, xPerRow, y0, yPerColumn, yPerRow] = grid.transform;
  const result = resultGrid(grid, options);
  const fieldOfRow = options.displacement ? warped(grid, field, options.displacement) : (): Field => field;
  const progress = createProgress(options, height);
  for (let row = 0; row < height; row++) {
    const valueAt = fieldOfRow(row);
    for (let column = 0, cell = row * width; column < width; column++, cell++) {
      const x = x0 + (column + 0.5) * xPerColumn + (row + 0.5) * xPerRow;
      result.data[cell] = valueAt(x, y0 + (column + 0.5) * yPerColumn + (row + 0.5) * yPerRow, cell);
    }
    progress(row + 1);
  }
  return result;
}

function warped(
  grid: GridGeometry,
  field: Field,
  displacement: NonNullable<FieldOptions['displacement']>,
): (row: number) => Field {
  const { east, north } = displacement;
  if (!east && !north)
    throw invalidArgument('displacement', 'an object with a grid as east, north or both', displacement);
  if (east) checkAligned(grid, { crs: grid.crs, ...east }, 'displacement.east');
  if (north) checkAligned(grid, { crs: grid.crs, ...north }, 'displacement.north');
  const [, xPerColumn, xPerRow, , yPerColumn, yPerRow] = grid.transform;
  const pole = grid.crs?.kind === 'geographic' ? 90 / grid.crs.unit.degrees : Infinity;
  const stepsAt = groundSteps(grid);
  return (row) => {
    const [eastPerColumn, eastPerRow, northPerColumn, northPerRow] = stepsAt(row);
    const area = eastPerColumn * northPerRow - eastPerRow * northPerColumn;
    return (x, y, cell) => {
      const eastward = east ? cellValue(east, cell) : 0;
      const northward = north ? cellValue(north, cell) : 0;
      if (!Number.isFinite(eastward + northward)) return NaN;
      const columns = (eastward * northPerRow - northward * eastPerRow) / area;
      const rows = (northward * eastPerColumn - eastward * northPerColumn) / area;
      const movedY = Math.max(-pole, Math.min(pole, y + columns * yPerColumn + rows * yPerRow));
      return field(x + columns * xPerColumn + rows * xPerRow, movedY, cell);
    };
  };
}
