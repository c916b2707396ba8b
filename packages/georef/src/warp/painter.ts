import type { AnyGrid, CellWindow, GridGeometry } from '@terrain/grid';
import { intersectWindows, tilesCovering, wholeWindow } from '@terrain/grid/internal';
import { type Held, sampleBilinearFacet } from './bilinear-facet.js';
import { cellMapping, type Link, type PlacedGeometry, wrapsRound } from './cell-mapping.js';
import { along, type Facet, rowsOf, visitFacets } from './mesh.js';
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
    const [source, target] = [
      { grid: cells, window: under },
      { grid: result, window: over },
    ];
    return (block, clip) => {
      this.visitPatches(block, clip, (facet, patch, stretch) => {
        const sample = stretch === this.stretch ? everywhere : sampler(cells, this.method, stretch, wraps);
        this.paintPatch(facet, patch, sample, source, target);
      });
    };
  }

  /** The source's cells that the filters reach from the blocks, within `clip`. Undefined if there are none. */
  windowUnder(blocks: readonly CellWindow[], clip: CellWindow): CellWindow | undefined {
    const { width, height } = this.source;
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    for (const block of blocks) {
      this.visitPatches(block, clip, (facet, patch, stretch) => {
        const [xAt, yAt] = [rowsOf(facet, 'x'), rowsOf(facet, 'y')];
        const [reachX, reachY] = [2 * stretch[0] + 2, 2 * stretch[1] + 2];
        for (let row = patch.row; row < patch.row + patch.height; row++) {
          const [x, y] = [xAt(row), yAt(row)];
          for (let step = patch.column - facet.column, end = step + patch.width; step < end; step++) {
            const across = along(x, step);
            const down = along(y, step);
            if (!(across >= 0 && down >= 0 && across <= width && down <= height)) continue;
            if (across - reachX < left) left = across - reachX;
            if (across + reachX > right) right = across + reachX;
            if (down - reachY < top) top = down - reachY;
            if (down + reachY > bottom) bottom = down + reachY;
          }
        }
      });
    }
    if (left > right) return undefined;
    if (this.period !== undefined && (left < 0 || right > width)) [left, right] = [0, width];
    const [column, row] = [Math.floor(Math.max(0, left)), Math.floor(Math.max(0, top))];
    const reached = { column, row, width: Math.ceil(right) - column, height: Math.ceil(bottom) - row };
    return intersectWindows(reached, wholeWindow(this.source));
  }

  /** Visits the parts of a block within `clip` that have one facet and one size of filter. */
  private visitPatches(
    block: CellWindow,
    clip: CellWindow,
    visit: (facet: Facet, patch: CellWindow, stretch: Stretch) => void,
  ): void {
    const stretches = new Map<string, Stretch>();
    visitFacets(this.map, block, clip, (facet) => {
      const part = intersectWindows(facet, clip);
      if (this.method !== 'average') {
        visit(facet, part, this.stretch);
        return;
      }
      // The area of a cell varies over the map, so an average measures it afresh for every few rows and columns.
      for (const tile of tilesCovering(part, AVERAGE_PATCH, AVERAGE_PATCH)) {
        const key = `${tile.column} ${tile.row}`;
        const stretch = stretches.get(key) ?? this.stretchAcross(intersectWindows(tile, block));
        stretches.set(key, stretch);
        visit(facet, intersectWindows(tile, part), stretch);
      }
    });
  }

  private stretchAcross({ column, row, width, height }: CellWindow): Stretch {
    const local = localStretch(this.map, column + width / 2, row + height / 2, this.period);
    return local.every((size) => size > 0) ? local : this.stretch;
  }

  private paintPatch(facet: Facet, patch: CellWindow, sample: Sampler, source: Held, target: Held): void {
    const { width, height } = this.source;
    const { data } = target.grid;
    const { column: left, row: top } = source.window;
    const firstStep = patch.column - facet.column;
    const [xAt, yAt, zAt] = [rowsOf(facet, 'x'), rowsOf(facet, 'y'), rowsOf(facet, 'z')];
    const paintRow = (row: number, known?: Float32Array, isWhole?: boolean): void => {
      const first = (row - target.window.row) * target.window.width + patch.column - target.window.column;
      if (known && isWhole) {
        data.set(known, first);
        return;
      }
      const [x, y, z] = [xAt(row), yAt(row), zAt(row)];
      for (let at = 0; at < patch.width; at++) {
        if (known && Number.isFinite(known[at])) {
          data[first + at] = known[at]!;
          continue;
        }
        const across = along(x, firstStep + at);
        const down = along(y, firstStep + at);
        if (!(across >= 0 && down >= 0 && across <= width && down <= height)) continue;
        const value = sample(across - left, down - top);
        if (!Number.isNaN(value)) data[first + at] = value + along(z, firstStep + at);
      }
    };
    const isPlainBilinear = this.method === 'bilinear' && this.stretch[0] <= 1 && this.stretch[1] <= 1;
    if (isPlainBilinear && sampleBilinearFacet(facet, patch, source, paintRow)) return;
    for (let row = patch.row; row < patch.row + patch.height; row++) paintRow(row);
  }
}
