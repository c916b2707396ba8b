import { constant, isValid, multiplyAdd, splat } from './lanes';
import { fitPlane, fittedAcross, fittedDown } from './plane-fit';

/**
 * Turns four cells' rises per ground metre into their results. A NaN rise, which marks a void, must give NaN. `a` to `f`
 * are the six numbers given to `shadeRow`: passed this way they stay in registers, where a global is loaded on each turn.
 */
export interface Shader {
  of(east: v128, north: v128, a: v128, b: v128, c: v128, d: v128, e: v128, f: v128): v128;
}

/** Long enough to hide the cost of a call, short enough that one void slows few cells. */
export const SPAN_BYTES: usize = 2048;

export let above: usize, here: usize, below: usize, result: usize, bytes: usize;
let isHorn: bool;
/** Columns and rows per metre towards east, and then towards north. */
const SCALES = memory.data(16);

/** Rows have NaN beyond both ends. Pointers are to their first cells. */
export function setRows(rowAbove: usize, row: usize, rowBelow: usize, resultRow: usize, rowBytes: usize): void {
  above = rowAbove;
  here = row;
  below = rowBelow;
  result = resultRow;
  bytes = rowBytes;
}

/** The four factors turn rise per column and per row into rise per metre towards east and north. */
export function setGradient(horn: bool, columnsEast: f32, rowsEast: f32, columnsNorth: f32, rowsNorth: f32): void {
  isHorn = horn;
  // Sums of differences are 8 times the rise, or twice for central differences.
  const gain: f32 = horn ? 8 : 2;
  store<f32>(SCALES, columnsEast / gain);
  store<f32>(SCALES, rowsEast / gain, 4);
  store<f32>(SCALES, columnsNorth / gain, 8);
  store<f32>(SCALES, rowsNorth / gain, 12);
}

/**
 * Fills the result row. The shader is compiled into the loop, which is a third faster than passing gradients on. `table`
 * points to its six Float32 numbers, if it has any.
 */
export function shadeRow<S extends Shader>(table: usize = 0): void {
  const isNorthUp = load<f32>(SCALES, 4) == 0 && load<f32>(SCALES, 8) == 0;
  const last = (bytes - 1) & ~15;
  let isAmongVoids = false;
  for (let start: usize = 0; start <= last;) {
    // The first and last vectors always meet an edge.
    const isEdge = start == 0 || start == last;
    const end = isEdge ? start + 16 : min<usize>(start + SPAN_BYTES, last);
    if (isEdge || isAmongVoids || !isNorthUp || !shadeQuickly<S>(start, end, table))
      isAmongVoids = !shadeCarefully<S>(start, end, table, isNorthUp) && !isEdge;
    start = end;
  }
}

/** Shades a span as if it had no voids, and returns whether that was so. */
function shadeQuickly<S extends Shader>(start: usize, end: usize, table: usize): bool {
  if (isHorn) return inline.always(shadeSpan<S>(start, end, table, true));
  return inline.always(shadeSpan<S>(start, end, table, false));
}

function shadeSpan<S extends Shader>(start: usize, end: usize, table: usize, horn: bool): bool {
  const a = constant(table, 0),
    b = constant(table, 1),
    c = constant(table, 2),
    d = constant(table, 3),
    e = constant(table, 4),
    f = constant(table, 5);
  const eastScale = constant(SCALES, 0),
    northScale = constant(SCALES, 3);
  let top = above + start - 4,
    middle = here + start - 4,
    bottom = below + start - 4;
  let check = splat(0);
  for (let target = result + start, stop = result + end; target < stop; target += 16) {
    let across = centralAcross(middle);
    let down = centralDown(top, bottom);
    if (horn) {
      const falling = fallingDiagonal(top, bottom);
      const rising = risingDiagonal(top, bottom);
      across = f32x4.add(f32x4.add(across, across), f32x4.add(falling, rising));
      down = f32x4.add(f32x4.add(down, down), f32x4.sub(falling, rising));
    }
    // A void in a cell itself shows in its neighbour's `across`.
    check = f32x4.add(check, f32x4.mul(across, down));
    const east = f32x4.mul(across, eastScale),
      north = f32x4.mul(down, northScale);
    v128.store(target, inline.always(changetype<S>(0).of(east, north, a, b, c, d, e, f)));
    top += 16;
    middle += 16;
    bottom += 16;
  }
  return i32x4.all_true(isValid(check));
}

/** Gives whole windows the same bits as `shadeQuickly`, and the others a fitted plane. Returns whether all were whole. */
function shadeCarefully<S extends Shader>(start: usize, end: usize, table: usize, isNorthUp: bool): bool {
  const a = constant(table, 0),
    b = constant(table, 1),
    c = constant(table, 2),
    d = constant(table, 3),
    e = constant(table, 4),
    f = constant(table, 5);
  let areAllWhole = true;
  for (let at = start; at < end; at += 16) {
    const top = above + at - 4,
      bottom = below + at - 4;
    let across = centralAcross(here + at - 4);
    let down = centralDown(top, bottom);
    if (isHorn) {
      const falling = fallingDiagonal(top, bottom);
      const rising = risingDiagonal(top, bottom);
      across = f32x4.add(f32x4.add(across, across), f32x4.add(falling, rising));
      down = f32x4.add(f32x4.add(down, down), f32x4.sub(falling, rising));
    }
    const isWhole = isValid(f32x4.add(f32x4.add(across, down), v128.load(here + at)));
    if (!i32x4.all_true(isWhole)) {
      areAllWhole = false;
      fitPlane(above + at, here + at, below + at);
      const gain = splat(isHorn ? 8 : 2);
      across = v128.bitselect(across, f32x4.mul(fittedAcross, gain), isWhole);
      down = v128.bitselect(down, f32x4.mul(fittedDown, gain), isWhole);
    }
    let east = f32x4.mul(across, constant(SCALES, 0));
    let north = f32x4.mul(down, constant(SCALES, 3));
    if (!isNorthUp) {
      east = multiplyAdd(down, constant(SCALES, 1), east);
      north = multiplyAdd(across, constant(SCALES, 2), north);
    }
    v128.store(result + at, inline.always(changetype<S>(0).of(east, north, a, b, c, d, e, f)));
  }
  return areAllWhole;
}

// These take pointers to the window's west column. Differences come before sums, because neighbouring heights subtract
// exactly however high they are.

function centralAcross(middle: usize): v128 {
  return f32x4.sub(v128.load(middle, 8), v128.load(middle));
}

function centralDown(top: usize, bottom: usize): v128 {
  return f32x4.sub(v128.load(bottom, 4), v128.load(top, 4));
}

function fallingDiagonal(top: usize, bottom: usize): v128 {
  return f32x4.sub(v128.load(bottom, 8), v128.load(top));
}

function risingDiagonal(top: usize, bottom: usize): v128 {
  return f32x4.sub(v128.load(top, 8), v128.load(bottom));
}
