import {
  type AnyGrid,
  cellSpacing,
  cellToMap,
  type CellWindow,
  crop,
  getCell,
  type Point,
  type ProgressOptions,
} from '@terrain/grid';
import { checkGrid, checkNumber, createProgress } from '@terrain/grid/internal';
import { percentileOf } from '../summary/distribution.js';
import { modes, pooledShare } from '../summary/frequencies.js';
import { summarize, type Summary } from '../summary/summarize.js';
import { describeSectors, terrainDescriptor } from './descriptors.js';

export interface DescribeBlocksOptions extends ProgressOptions {
  /** The side of a block in metres, which goes to the nearest whole cells. Default 1000. */
  readonly size?: number;
}

/** What cannot be told of a block is undefined: see the function of each name. */
export interface BlockDescription extends Summary {
  /** The block's cells in the grid. */
  readonly window: CellWindow;
  /** The block's middle cell, in map coordinates. The percentile and the descriptors are of this cell. */
  readonly centre: Point;
  /** The most frequent heights. */
  readonly modes: readonly number[];
  /** The share of the modal cells that touch their like, which is high in a lake. */
  readonly contiguousModality: number;
  readonly percentile: number | undefined;
  readonly terrainDescriptor: number | undefined;
  readonly topographyDescriptor: number | undefined;
}

/**
 * Cuts the grid into square blocks of ground and describes each, row by row, so that a landscape can be searched for
 * places of a kind. Blocks at the last row and column may be smaller.
 *
 * @example
 * const hollows = describeBlocks(dem).filter((block) => block.topographyDescriptor === 255);
 */
export function describeBlocks(dem: AnyGrid, options: DescribeBlocksOptions = {}): BlockDescription[] {
  checkGrid(dem, 'dem');
  const size = checkNumber('size', options.size ?? 1000, { above: 0 });
  const progress = createProgress(options, dem.data.length);
  const cells = (spacing: number, left: number): number => Math.min(left, Math.max(1, Math.round(size / spacing)));
  const blocks: BlockDescription[] = [];
  for (let row = 0; row < dem.height;) {
    const height = cells(cellSpacing(dem, row).y, dem.height - row);
    const spacing = cellSpacing(dem, row + (height - 1) / 2).x;
    for (let column = 0; column < dem.width;) {
      const width = cells(spacing, dem.width - column);
      blocks.push(describeBlock(dem, { column, row, width, height }));
      column += width;
      progress(row * dem.width + column * height);
    }
    row += height;
  }
  return blocks;
}

function describeBlock(dem: AnyGrid, window: CellWindow): BlockDescription {
  const block = crop(dem, window);
  const [columns, rows] = [window.width >> 1, window.height >> 1];
  const centre = cellToMap(block, columns, rows);
  const height = getCell(block, columns, rows);
  const blockModes = modes(block);
  const rank = Number.isNaN(height) ? undefined : percentileOf(block, height);
  return {
    window,
    centre,
    ...summarize(block),
    modes: blockModes,
    contiguousModality: pooledShare(block, blockModes),
    percentile: rank?.found ? rank.percentile : undefined,
    terrainDescriptor: terrainDescriptor(dem, { at: centre }),
    topographyDescriptor: describeSectors(block, columns, rows, columns, rows),
  };
}
