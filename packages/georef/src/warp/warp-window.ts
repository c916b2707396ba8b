import { type AnyGrid, cellTypeOf, type CellWindow, type GridLayout, type GridSource } from '@terrain/grid';
import {
  allocateCells,
  geometryOf,
  intersectWindows,
  tilesCovering,
  wholeWindow,
  windowGeometry,
} from '@terrain/grid/internal';
import { BLOCK } from './mesh.js';
import { Painter } from './painter.js';
import { emptyResult, planWarp, type WarpOptions } from './warp.js';

/** A window whose source cells are more than this is made in halves. */
const MOST_SOURCE_CELLS = 2 ** 22;

/** `warp` a window at a time. */
export interface WindowedWarp {
  readonly layout: GridLayout;
  /** The very cells that `warp` gives there. */
  read(source: GridSource, window: CellWindow): Promise<AnyGrid>;
}

export function windowedWarp(input: GridLayout, options: Omit<WarpOptions, 'out'>): WindowedWarp {
  const unlimited = { ...options, maxCells: Number.MAX_SAFE_INTEGER };
  const { links, target, geometry, method, mayKeepType } = planWarp([geometryOf(input)], unlimited);
  const painter = new Painter(links[0]!, target, method, options.antialias ?? true);
  const specimen = { ...input, data: allocateCells(input.cellType, 1, 1) };
  const empty = (window: CellWindow): AnyGrid =>
    emptyResult([specimen], windowGeometry(geometry, window), mayKeepType, {});
  const { data, nodata } = empty({ column: 0, row: 0, width: 1, height: 1 });

  const paint = async (source: GridSource, part: CellWindow, result: AnyGrid, window: CellWindow): Promise<void> => {
    // The mesh is that of the whole result, so that places are interpolated between the same points.
    const blocks = tilesCovering(part, BLOCK, BLOCK).map((block) => intersectWindows(block, wholeWindow(target)));
    const under = painter.windowUnder(blocks, part);
    if (!under) return;
    if (under.width * under.height > MOST_SOURCE_CELLS && part.width * part.height > 1) {
      for (const half of halves(part)) await paint(source, half, result, window);
      return;
    }
    const paintBlock = painter.from(await source.read(under), under, result, window);
    for (const block of blocks) paintBlock(block, part);
  };
  return {
    layout: { ...geometryOf(geometry), cellType: cellTypeOf(data), ...(nodata !== undefined && { nodata }) },
    async read(source, window) {
      const result = empty(window);
      await paint(source, window, result, window);
      return result;
    },
  };
}

function halves(window: CellWindow): CellWindow[] {
  const [size, start] = window.width > window.height ? (['width', 'column'] as const) : (['height', 'row'] as const);
  const half = window[size] >> 1;
  return [
    { ...window, [size]: half },
    { ...window, [start]: window[start] + half, [size]: window[size] - half },
  ];
}
