import {
  type AnyGrid,
  cellSpacing,
  type CellWindow,
  createRandom,
  type Grid,
  type OutOptions,
  type ProgressOptions,
} from '@terrain/grid';
import { cellPosition, cellValue, checkGrid, checkNumber, createProgress, resultGrid } from '@terrain/grid/internal';
import { wavelengthOf } from '../noise/octaves.js';
import { latticeRandom } from './lattice-random.js';

export interface MidpointDisplacementOptions extends OutOptions, ProgressOptions {
  /** Metres from one of the largest hills to the next, rounded to a power of two of rows. Default 4000. */
  readonly wavelength?: number;
  /** The most metres by which the coarsest points move. Default a tenth of the wavelength. */
  readonly amplitude?: number;
  /** Each level's displacement as a share of the one before. From 0.4 to 0.6 looks natural. Default 0.5. */
  readonly gain?: number;
  /** Default 0. */
  readonly seed?: number | string;
}

/** The heights of a window of one level's endless lattice. */
interface Patch extends CellWindow {
  readonly data: Float32Array;
}

/** The displacement of a point of one level. */
type Push = (column: number, row: number) => number;

/**
 * Adds a fractal made by the diamond-square method (Fournier, Fussell and Carpenter 1982), on a grid of any size. Its
 * lattice is that of the cells, counted from the map's origin: neighbouring grids with the same cells meet without a
 * seam, and oblong cells stretch the hills. Voids stay voids.
 *
 * @example
 * const crags = midpointDisplacement(plain, { wavelength: 2000, gain: 0.55, seed: 7 });
 */
export function midpointDisplacement(grid: AnyGrid, options: MidpointDisplacementOptions = {}): Grid {
  checkGrid(grid);
  const wavelength = wavelengthOf(options);
  const amplitude = checkNumber('amplitude', options.amplitude ?? wavelength / 10);
  const gain = checkNumber('gain', options.gain ?? 0.5, { min: 0, max: 1 });
  const seed = createRandom(options.seed).integer(2 ** 31);
  const { width, height } = grid;
  const result = resultGrid(grid, options);
  const progress = createProgress(options, 1);

  const origin = cellPosition({ ...grid, crs: undefined }, [0, 0]);
  // Origins commonly lie on a corner or a centre, and the quarter keeps both clear of the rounding.
  const [column, row] = origin.map((each) => -Math.floor(each + 0.25));
  // Measured at the origin, so that all grids on these cells agree.
  const levels = Math.max(0, Math.round(Math.log2(wavelength / 2 / cellSpacing(grid, origin[1]).y)));
  const patchOf = (level: number, window: CellWindow): Patch => {
    const size = amplitude * gain ** level;
    const push: Push = (i, j) => size * (2 * latticeRandom(seed, i, j, level) - 1);
    const patch = level === 0 ? scatter(window, push) : refine(patchOf(level - 1, parentOf(window)), window, push);
    progress(0.9 / 4 ** (levels - level));
    return patch;
  };
  const { data } = patchOf(levels, { column, row, width, height });
  for (let cell = 0; cell < data.length; cell++) result.data[cell] = cellValue(grid, cell) + data[cell];
  progress(1);
  return result;
}

function scatter(window: CellWindow, push: Push): Patch {
  const { column, row, width, height } = window;
  const data = new Float32Array(width * height).map((_, at) =>
    push(column + (at % width), row + Math.floor(at / width)),
  );
  return { ...window, data };
}

/** The points of the level above that a window depends on. */
function parentOf({ column, row, width, height }: CellWindow): CellWindow {
  const [left, top] = [Math.floor(column / 2) - 1, Math.floor(row / 2) - 1];
  const [right, bottom] = [Math.ceil((column + width) / 2) + 1, Math.ceil((row + height) / 2) + 1];
  return { column: left, row: top, width: right - left + 1, height: bottom - top + 1 };
}

/** Halves the spacing, and keeps only the window: a margin that was kept would double at every level. */
function refine(parent: Patch, window: CellWindow, push: Push): Patch {
  const [column, row, width, height] = [2 * parent.column, 2 * parent.row, 2 * parent.width - 1, 2 * parent.height - 1];
  const data = new Float32Array(width * height);
  for (let y = 0; y < parent.height; y++) {
    for (let x = 0; x < parent.width; x++) data[2 * (y * width + x)] = parent.data[y * parent.width + x];
  }
  const displace = (x: number, y: number, first: number, second: number): void => {
    const at = y * width + x;
    data[at] =
      (data[at - first] + data[at + first] + data[at - second] + data[at + second]) / 4 + push(column + x, row + y);
  };
  for (let y = 1; y < height; y += 2) for (let x = 1; x < width; x += 2) displace(x, y, width - 1, width + 1);
  for (let y = 1; y < height - 1; y++) for (let x = 1 + (y % 2); x < width - 1; x += 2) displace(x, y, 1, width);
  for (let y = 0; y < window.height; y++) {
    const start = (window.row - row + y) * width + window.column - column;
    data.copyWithin(y * window.width, start, start + window.width);
  }
  return { ...window, data: data.subarray(0, window.width * window.height) };
}
