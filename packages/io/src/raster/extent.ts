import { type AnyGrid, cellSpacing, heightRange } from '@terrain/grid';
import { invalidArgument } from '@terrain/grid/internal';
import type { HeightmapOptions } from './heightmap-options.js';

/** The true size of a heightmap, as options for `readGrid`. */
export type Extent = Pick<HeightmapOptions, 'groundSize' | 'heightRange' | 'cellSize' | 'heightStep'>;

/**
 * A grid's size on the ground, edge to edge, and its lowest and highest cell, in metres to the millimetre. It is short
 * enough for the name of a heightmap that has no other room for them. A grid that is all void has no `z`.
 *
 * @example
 * encodeExtent(dem); // 'x=40800 y=40800 z=+127 +3687'
 */
export function encodeExtent(grid: AnyGrid): string {
  const range = heightRange(grid);
  const { x, y } = cellSpacing(grid);
  const rounded = (metres: number): number => Number(metres.toFixed(3));
  const signed = (metres: number): string => `${rounded(metres) < 0 ? '' : '+'}${rounded(metres)}`;
  const size = `x=${rounded(x * grid.width)} y=${rounded(y * grid.height)}`;
  return range ? `${size} z=${signed(range.min)} ${signed(range.max)}` : size;
}

const NUMBER = String.raw`\d{1,30}(?:[.,]\d{1,30})?(?:e[-+]?\d{1,3})?`;
const SIZE = new RegExp(
  `x=(${NUMBER})[ _-]y=(${NUMBER})(?:[ _-]z=([-+]?${NUMBER})(?:[ _]|(?=[-+]))([-+]?${NUMBER}))?(?![ _-]z=|[.,]?\\d)`,
  'i',
);
const STEPS = new RegExp(`c=(${NUMBER})(?:[ _-]z=(${NUMBER})?)?`, 'i');

/**
 * Finds what `encodeExtent` wrote anywhere in a text, such as a file name. It also takes `c=3000-z=5`: the size of a
 * cell and of a grey level, in centimetres.
 *
 * @example
 * const dem = await readGrid(file, decodeExtent('alps x=40800 y=40800 z=+127 +3687.png'));
 */
export function decodeExtent(text: string): Extent {
  const [size, steps] = [SIZE, STEPS].map((pattern) =>
    pattern
      .exec(text)
      ?.slice(1)
      .map((part: string | undefined) => (part === undefined ? undefined : Number(part.replace(',', '.')))),
  );
  const [x, y, low, high] = size ?? [];
  const [cell, level] = steps ?? [];
  if (x && y && (low === undefined || high === undefined)) return { groundSize: [x, y] };
  if (x && y && low !== undefined && high !== undefined && low <= high)
    return { groundSize: [x, y], heightRange: { min: low, max: high } };
  if (cell) return { cellSize: cell / 100, ...(level && { heightStep: level / 100 }) };
  throw invalidArgument('text', 'an extent such as "x=40800 y=40800 z=+127 +3687" or "c=3000-z=5"', text);
}
