import type { AnyGrid } from '@terrain/grid';
import { cellValue, checkGrid } from '@terrain/grid/internal';

/**
 * A terrain with the lowest and highest ground of ever larger blocks, which lets a ray skip all that it passes over. It
 * is plain data. It shares the terrain's cells, so make it again after changing them.
 */
export interface HeightHierarchy {
  readonly dem: AnyGrid;
  /** From the smallest blocks to the one that covers everything: the lowest and highest of each, row by row. */
  readonly levels: readonly Float64Array[];
}

/** The smallest blocks are 2² squares on a side. */
export const FIRST_LEVEL = 2;

/** Blocks of 2^level squares along a side of so many cells. The rim makes one more square than there are cells. */
export function blockCount(cells: number, level: number): number {
  return (cells >> level) + 1;
}

export function topLevel({ width, height }: AnyGrid): number {
  return Math.max(FIRST_LEVEL, 32 - Math.clz32(Math.max(width, height)));
}

/**
 * Prepares a terrain for many rays, in one pass and 1.3 bytes for each cell.
 *
 * @example
 * const terrain = heightHierarchy(dem);
 * const hits = rays.map((ray) => intersectRay(terrain, ray));
 */
export function heightHierarchy(dem: AnyGrid): HeightHierarchy {
  checkGrid(dem, 'dem');
  const levels: Float64Array[] = [];
  for (let level = FIRST_LEVEL; level <= topLevel(dem); level++) {
    const below = levels.at(-1);
    const [columns, rows] = [blockCount(dem.width, level), blockCount(dem.height, level)];
    // The smallest blocks share their outer cells with their neighbours.
    const [span, overlap] = below ? [2, 0] : [2 ** FIRST_LEVEL, 1];
    const [width, height] = [dem.width, dem.height].map((cells) => (below ? blockCount(cells, level - 1) : cells));
    const ranges = new Float64Array(2 * columns * rows);
    for (let block = 0; block < columns * rows; block++) {
      const left = (block % columns) * span;
      const top = Math.floor(block / columns) * span;
      let lowest = Infinity;
      let highest = -Infinity;
      for (let row = Math.max(0, top - overlap); row < Math.min(height, top + span); row++) {
        for (let column = Math.max(0, left - overlap); column < Math.min(width, left + span); column++) {
          const at = row * width + column;
          const low = below ? below[2 * at] : cellValue(dem, at);
          const high = below ? below[2 * at + 1] : low;
          if (low < lowest) lowest = low;
          if (high > highest) highest = high;
        }
      }
      ranges[2 * block] = lowest;
      ranges[2 * block + 1] = highest;
    }
    levels.push(ranges);
  }
  return { dem, levels };
}

/** A bare grid has no levels, and a ray then visits every square under it. */
export function asHierarchy(terrain: AnyGrid | HeightHierarchy): HeightHierarchy {
  const isPrepared = Array.isArray((terrain as Partial<HeightHierarchy> | undefined)?.levels);
  const hierarchy = isPrepared ? (terrain as HeightHierarchy) : { dem: terrain as AnyGrid, levels: [] };
  checkGrid(hierarchy.dem, 'dem');
  return hierarchy;
}
