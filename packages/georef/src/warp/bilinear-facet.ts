import { type AnyGrid, cellTypeOf, type CellWindow } from '@terrain/grid';
import { copyAsFloat32, intersectWindows } from '@terrain/grid/internal';
import { kernel } from '../generated/bilinear.js';
import { type Facet, rowsOf } from './mesh.js';

/** Cells, and the window of a larger raster that they hold. */
export interface Held {
  readonly grid: AnyGrid;
  readonly window: CellWindow;
}

const FEWEST_CELLS = 64;
/** Copying the source is worth it up to this many of its cells for each one of the result. */
const MOST_COPIED = 8;

/**
 * The usual case of a warp, in SIMD: bilinear, with heights that do not move. It gives `take` each row of `part`, with no
 * finite value where there are not four valid cells. Returns false, having done nothing, if the facet does not suit it.
 */
export function sampleBilinearFacet(
  facet: Facet,
  part: CellWindow,
  source: Held,
  take: (row: number, values: Float32Array, isWhole: boolean) => void,
): boolean {
  const count = part.width * part.height;
  const fitsFloat32 = !/^(float64|u?int32)$/.test(cellTypeOf(source.grid.data));
  if (count < FEWEST_CELLS || !fitsFloat32 || facet.nodes.some(({ z }) => z !== 0)) return false;
  const [column, width] = spanOf(facet, 'x');
  const [row, height] = spanOf(facet, 'y');
  const under = intersectWindows({ column, row, width, height }, source.window);
  const size = under.width * under.height;
  if (under.width < 2 || under.height < 2 || size > MOST_COPIED * count) return false;

  kernel.use(size + part.width + 1, (functions, memory) => {
    const first = (under.row - source.window.row) * source.grid.width + under.column - source.window.column;
    for (let line = 0; line < under.height; line++)
      copyAsFloat32(source.grid, first + line * source.grid.width, under.width, memory, line * under.width);
    functions.setWindow(memory.byteOffset, under.width, under.height, under.column + 0.5, under.row + 0.5);
    const [xAt, yAt] = [rowsOf(facet, 'x'), rowsOf(facet, 'y')];
    const values = memory.subarray(size, size + part.width);
    for (let line = part.row; line < part.row + part.height; line++) {
      const [x, y] = [xAt(line), yAt(line)];
      const step = part.column - facet.column;
      take(line, values, functions.sampleRow(values.byteOffset, step, part.width, x[0], x[1], x[2], y[0], y[1], y[2]));
    }
  });
  return true;
}

/** The source's cells round the nodes. A place that bulges past them is merely left for the careful way. */
function spanOf({ nodes }: Facet, axis: 'x' | 'y'): [first: number, count: number] {
  const places = nodes.map((node) => node[axis]);
  const first = Math.floor(Math.min(...places)) - 2;
  return [first, Math.ceil(Math.max(...places)) + 3 - first];
}
