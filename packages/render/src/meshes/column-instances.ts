import { type AnyGrid, heightRange } from '@terrain/grid';
import { cellValue, checkAligned, checkCellCount, checkGrid, checkNumber } from '@terrain/grid/internal';
import { isMirrored } from './is-mirrored.js';
import { localPlaces } from './local-places.js';
import type { ExaggerationOptions, LocalFrame } from './mesh.js';

export interface ColumnOptions extends ExaggerationOptions {
  /** What the columns stand on: a height, or another layer. By default, 10 m below sea level or the lowest cell. */
  readonly baseHeight?: number | AnyGrid;
  /** A column takes 68 bytes. Default 2^24. */
  readonly maxCells?: number;
}

/** Where to draw one box for each valid cell, for terrain in the style of blocks. */
export interface ColumnInstances extends LocalFrame {
  readonly count: number;
  /** For each column, the 4 x 4 matrix, column by column, that takes a unit cube centred on the origin to it. */
  readonly matrices: Float32Array<ArrayBuffer>;
  /** The index of each one's cell. */
  readonly cells: Uint32Array<ArrayBuffer>;
}

/**
 * The terrain as a box on every cell, for instanced drawing. Voids, and cells no higher than the base, have none.
 *
 * @example
 * const rock = columnInstances(bedrock);
 * const sand = columnInstances(surface, { baseHeight: bedrock });
 */
export function columnInstances(dem: AnyGrid, options: ColumnOptions = {}): ColumnInstances {
  checkGrid(dem, 'dem');
  checkCellCount(dem.width, dem.height, { maxCells: options.maxCells ?? 2 ** 24 });
  const exaggeration = checkNumber('exaggeration', options.exaggeration ?? 1, { above: 0 });
  const { baseHeight = Math.min(0, heightRange(dem)?.min ?? 0) - 10 } = options;
  if (typeof baseHeight === 'object') checkAligned(dem, baseHeight, 'baseHeight');
  else checkNumber('baseHeight', baseHeight);
  const footOf = (cell: number): number => (typeof baseHeight === 'number' ? baseHeight : cellValue(baseHeight, cell));
  const cells = new Uint32Array(dem.data.length)
    .map((_, cell) => cell)
    .filter((cell) => cellValue(dem, cell) > footOf(cell));

  const { frame, placeOf } = localPlaces(dem);
  // A mirroring matrix would turn the cube inside out.
  const halfRow = isMirrored(dem) ? -0.5 : 0.5;
  const matrices = new Float32Array(16 * cells.length);
  cells.forEach((cell, index) => {
    const [column, row] = [cell % dem.width, Math.floor(cell / dem.width)];
    const side = (columns: number, rows: number): number[] => {
      const [ahead, behind] = [placeOf(column + columns, row + rows), placeOf(column - columns, row - rows)];
      return [ahead[0] - behind[0], 0, ahead[1] - behind[1], 0];
    };
    const [foot, top] = [exaggeration * footOf(cell), exaggeration * cellValue(dem, cell)];
    const [x, z] = placeOf(column, row);
    const down = side(0, halfRow);
    matrices.set([...side(0.5, 0), 0, top - foot, 0, 0, ...down, x, (top + foot) / 2, z, 1], 16 * index);
  });
  return { ...frame, count: cells.length, matrices, cells };
}
