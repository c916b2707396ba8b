// A patch is a piece of the grid with a border, as `mapPatches` lays it out: the heights, then further layers of the
// same shape. In a pyramid's layer of level k, each cell describes the block of 3^k x 3^k cells centred on it.
import { splat } from '../../grid/assembly/lanes';
import { keepVoids } from './voids';

/** A pointer, and then bytes from one row and from one layer to the next. */
export let heights: i32, stride: i32, layer: i32;

/** Also turns infinite cells into NaN, so that kernels meet one kind of void. */
export function setPatch(start: i32, rowBytes: i32, layerBytes: i32): void {
  heights = start;
  stride = rowBytes;
  layer = layerBytes;
  for (let at = start; at != start + layerBytes; at += 16) v128.store(at, keepVoids(v128.load(at), v128.load(at)));
}

export function negateHeights(): void {
  for (let at = heights; at != heights + layer; at += 16) v128.store(at, f32x4.neg(v128.load(at)));
}

/**
 * The lowest or highest of the 3 x 3 blocks of a given side in one layer, into another. A block with no valid cell
 * gets an infinity that loses every comparison. Blocks that stick out of the patch get nonsense, and are never read.
 */
export function joinExtremes(from: i32, to: i32, side: i32, highest: bool): void {
  const across = 4 * side,
    down = stride * side,
    source = heights + from * layer,
    target = heights + to * layer;
  const none = splat(highest ? -Infinity : Infinity);
  for (let at = down + across, end = layer - at; at < end; at += 16) {
    let extreme = none;
    for (let row = -1; row <= 1; row++) {
      const middle = source + at + row * down;
      const a = v128.load(middle - across),
        b = v128.load(middle),
        c = v128.load(middle + across);
      // pmin and pmax keep their first argument when the second is NaN.
      extreme = highest
        ? f32x4.pmax(f32x4.pmax(f32x4.pmax(extreme, a), b), c)
        : f32x4.pmin(f32x4.pmin(f32x4.pmin(extreme, a), b), c);
    }
    v128.store(target + at, extreme);
  }
}
