import { cellValue, checkCellCount } from '../core/cell-types.js';
import { checkGrid, geometryOf, resultGrid } from '../core/check-grid.js';
import type { AnyGrid, CellLimitOptions, Grid, GridGeometry, OutOptions } from '../core/grid.js';
import { type Interpolator, interpolator, SAMPLE_METHODS, type SampleMethod } from '../sampling/interpolate.js';
import { checkChoice, checkOptions, invalidArgument } from '../support/checks.js';
import { createProgress, type ProgressOptions } from '../support/progress.js';
import { rowResampler } from './resample-rows.js';

export interface ResampleOptions extends OutOptions, ProgressOptions, CellLimitOptions {
  /** The number of columns in the result. */
  readonly width: number;
  /** The number of rows in the result. */
  readonly height: number;
  /** `average` weights the valid cells by the area covered, and is the one for shrinking. Default `bilinear`. */
  readonly method?: SampleMethod | 'average';
}

/** The same ground with more or fewer cells. Voids and edges are treated as by `sample`. */
export function resample(grid: AnyGrid, options: ResampleOptions): Grid {
  checkOptions(options);
  const { width, height, method = 'bilinear', out } = options;
  checkGrid(grid);
  checkCellCount(width, height, options);
  checkChoice('method', method, [...SAMPLE_METHODS, 'average']);
  if (out?.data === grid.data) throw invalidArgument('out', 'a grid other than the input', out);
  const result = resultGrid(resizedGeometry(grid, width, height), options);
  const columnsPerCell = grid.width / width;
  const rowsPerCell = grid.height / height;
  const valueAt = method === 'average' ? areaAverage(columnsPerCell, rowsPerCell) : interpolator(method);
  const progress = createProgress(options, height);
  const columns = Float64Array.from({ length: width }, (_, column) => (column + 0.5) * columnsPerCell - 0.5);
  // Whole rows pay only if most of their cells are used.
  const fillQuickly =
    (method === 'bilinear' || method === 'bicubic') && columnsPerCell < 8
      ? rowResampler(grid, columns, method)
      : undefined;
  for (let row = 0; row < height; row++) {
    const cells = result.data.subarray(row * width, (row + 1) * width);
    const down = (row + 0.5) * rowsPerCell - 0.5;
    fillQuickly?.(down, cells);
    for (let column = 0; column < width; column++) {
      if (!fillQuickly || !Number.isFinite(cells[column])) cells[column] = valueAt(grid, columns[column], down);
    }
    progress(row + 1);
  }
  return result;
}

/** The same extent, divided into other numbers of cells. */
export function resizedGeometry(grid: GridGeometry, width: number, height: number): GridGeometry {
  const [x0, xPerColumn, xPerRow, y0, yPerColumn, yPerRow] = grid.transform;
  const across = grid.width / width;
  const down = grid.height / height;
  const transform = [x0, xPerColumn * across, xPerRow * down, y0, yPerColumn * across, yPerRow * down] as const;
  return { ...geometryOf(grid), width, height, transform };
}

function areaAverage(columns: number, rows: number): Interpolator {
  return (grid, centreColumn, centreRow) => {
    const left = Math.max(0, centreColumn + 0.5 - columns / 2);
    const top = Math.max(0, centreRow + 0.5 - rows / 2);
    const right = Math.min(grid.width, left + columns);
    const bottom = Math.min(grid.height, top + rows);
    let sum = 0;
    let total = 0;
    for (let row = Math.floor(top); row < bottom; row++) {
      const rowShare = Math.min(bottom, row + 1) - Math.max(top, row);
      for (let column = Math.floor(left); column < right; column++) {
        const value = cellValue(grid, row * grid.width + column);
        if (Number.isNaN(value)) continue;
        const area = rowShare * (Math.min(right, column + 1) - Math.max(left, column));
        sum += area * value;
        total += area;
      }
    }
    // A sliver that only rounding gave to a valid cell must not fill a void.
    return total > 1e-9 * columns * rows ? sum / total : NaN;
  };
}
