import type { AnyGrid, CellWindow, GridGeometry } from '@terrain/grid';
import { intersectWindows, tilesCovering, wholeWindow } from '@terrain/grid/internal';
import { cellMapping, type Link, type PlacedGeometry, wrapsRound } from './cell-mapping.js';
import { BLOCK, type BlockPlaces, placeBlock } from './mesh.js';
import { type Sampler, sampler, type Stretch, type WarpMethod } from './samplers.js';
import { filterStretch, localStretch } from './stretch.js';

const AVERAGE_PATCH = 16;

/** Paints what one source shows of the target, a block at a time. */
export class Painter {
  private readonly source: GridGeometry;
  private readonly map: ReturnType<typeof cellMapping>;
  /** The source's width, if it wraps round. */
  private readonly period: number | undefined;
  private readonly stretch: Stretch;
  private readonly places: BlockPlaces = {
    x: new Float64Array(BLOCK ** 2),
    y: new Float64Array(BLOCK ** 2),
    z: new Float64Array(BLOCK ** 2),
  };

  constructor(
    link: Link,
    target: PlacedGeometry,
    private readonly method: WarpMethod,
    antialias: boolean,
  ) {
    this.source = link.source;
    this.map = cellMapping(link, target);
    this.period = wrapsRound(link.source) ? link.source.width : undefined;
    const isFiltered = antialias && (method === 'bilinear' || method === 'bicubic');
    this.stretch =
      isFiltered || method === 'average' ? filterStretch(this.map, link.source, target, this.period) : [1, 1];
  }

  /**
   * Returns a function that paints the part of a block that lies in `clip`. `cells` hold the window `under` of the
   * source, and `result` the window `over` of the target.
   */
  from(
    cells: AnyGrid,
    under: CellWindow,
    result: AnyGrid,
    over: CellWindow,
  ): (block: CellWindow, clip: CellWindow) => void {
    const wraps = under.width === this.period;
    const everywhere = sampler(cells, this.method, this.stretch, wraps);
    return (block, clip) => {
      for (const [patch, stretch] of this.patchesOf(block, clip)) {
        const sample = stretch === this.stretch ? everywhere : sampler(cells, this.method, stretch, wraps);
        this.paintPatch(patch, sample, under, result.data, over);
      }
    };
  }

  /** The source's cells that the filters reach from the blocks, within `clip`. Undefined if there are none. */
  windowUnder(blocks: readonly CellWindow[], clip: CellWindow): CellWindow | undefined {
    const { width, height } = this.source;
    const { x, y } = this.places;
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    for (const block of blocks) {
      for (const [patch, stretch] of this.patchesOf(block, clip)) {
        const [reachX, reachY] = [2 * stretch[0] + 2, 2 * stretch[1] + 2];
        for (let row = patch.row; row < patch.row + patch.height; row++) {
          for (let at = (row % BLOCK) * BLOCK + (patch.column % BLOCK), end = at + patch.width; at < end; at++) {
            const across = x[at]!;
            const down = y[at]!;
            if (!(across >= 0 && down >= 0 && across <= width && down <= height)) continue;
            if (across - reachX < left) left = across - reachX;
            if (across + reachX > right) right = across + reachX;
            if (down - reachY < top) top = down - reachY;
            if (down + reachY > bottom) bottom = down + reachY;
          }
        }
      }
    }
    if (left > right) return undefined;
    if (this.period !== undefined && (left < 0 || right > width)) [left, right] = [0, width];
    const [column, row] = [Math.floor(Math.max(0, left)), Math.floor(Math.max(0, top))];
    const reached = { column, row, width: Math.ceil(right) - column, height: Math.ceil(bottom) - row };
    return intersectWindows(reached, wholeWindow(this.source));
  }

  /** Finds the places of a block, and lists its parts within `clip` with the size of the filter in each. */
  private patchesOf(block: CellWindow, clip: CellWindow): [CellWindow, Stretch][] {
    placeBlock(this.map, block, this.places);
    const part = intersectWindows(block, clip);
    if (this.method !== 'average') return [[part, this.stretch]];
    // The area of a cell varies over the map, so an average measures it afresh for every few rows and columns.
    return tilesCovering(part, AVERAGE_PATCH, AVERAGE_PATCH).map((tile) => {
      const { column, row, width, height } = intersectWindows(tile, block);
      const local = localStretch(this.map, column + width / 2, row + height / 2, this.period);
      return [intersectWindows(tile, part), local.every((size) => size > 0) ? local : this.stretch];
    });
  }

  private paintPatch(
    patch: CellWindow,
    sample: Sampler,
    under: CellWindow,
    data: AnyGrid['data'],
    over: CellWindow,
  ): void {
    const { width, height } = this.source;
    const { x, y, z } = this.places;
    const { column: left, row: top } = under;
    for (let row = patch.row; row < patch.row + patch.height; row++) {
      let at = (row % BLOCK) * BLOCK + (patch.column % BLOCK);
      const first = (row - over.row) * over.width + patch.column - over.column;
      for (let index = first, end = first + patch.width; index < end; index++, at++) {
        const across = x[at]!;
        const down = y[at]!;
        if (!(across >= 0 && down >= 0 && across <= width && down <= height)) continue;
        const value = sample(across - left, down - top);
        if (!Number.isNaN(value)) data[index] = value + z[at]!;
      }
    }
  }
}
