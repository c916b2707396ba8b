import { dot, isValid, splat } from './lanes';
import { fitPlane, fittedAcross, fittedDown } from './plane-fit';

/** Turns four cells' rises per ground metre into their results. A NaN rise, which marks a void, must give NaN. */
export interface Shader {
  of(east: v128, north: v128): v128;
}

/** Long enough to hide the cost of a call, short enough that one void slows few cells. */
export const SPAN_BYTES: usize = 2048;

export let above: usize, here: usize, below: usize, result: usize, bytes: usize;
let isHorn: bool;
let columnsPerEast: f32, rowsPerEast: f32, columnsPerNorth: f32, rowsPerNorth: f32;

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
  columnsPerEast = columnsEast / gain;
  rowsPerEast = rowsEast / gain;
  columnsPerNorth = columnsNorth / gain;
  rowsPerNorth = rowsNorth / gain;
}

/** Fills the result row. The shader is compiled into the loop, which is a third faster than passing gradients on. */
export function shadeRow<S extends Shader>(): void {
  const isNorthUp = rowsPerEast == 0 && columnsPerNorth == 0;
  const last = (bytes - 1) & ~15;
  for (let start: usize = 0; start <= last;) {
    // The first and last vectors always meet an edge.
    const isEdge = start == 0 || start == last;
    const end = isEdge ? start + 16 : min<usize>(start + SPAN_BYTES, last);
    if (isEdge || !isNorthUp || !shadeQuickly<S>(start, end)) shadeCarefully<S>(start, end, isNorthUp);
    start = end;
  }
}

/** Shades a span as if it had no voids, and returns whether that was so. */
function shadeQuickly<S extends Shader>(start: usize, end: usize): bool {
  const top = above - 4,
    middle = here - 4,
    bottom = below - 4,
    target = result;
  const horn = isHorn;
  const eastScale = splat(columnsPerEast);
  const northScale = splat(rowsPerNorth);
  let check = splat(0);
  for (let at = start; at < end; at += 16) {
    let across = centralAcross(middle + at);
    let down = centralDown(top + at, bottom + at);
    if (horn) {
      const falling = fallingDiagonal(top + at, bottom + at);
      const rising = risingDiagonal(top + at, bottom + at);
      across = f32x4.add(f32x4.add(across, across), f32x4.add(falling, rising));
      down = f32x4.add(f32x4.add(down, down), f32x4.sub(falling, rising));
    }
    // A void in a cell itself shows in its neighbour's `across`.
    check = f32x4.add(check, f32x4.mul(across, down));
    v128.store(
      target + at,
      inline.always(changetype<S>(0).of(f32x4.mul(across, eastScale), f32x4.mul(down, northScale))),
    );
  }
  return i32x4.all_true(isValid(check));
}

/** Gives cells with whole windows the same bits as `shadeQuickly`, and the others a fitted plane. */
function shadeCarefully<S extends Shader>(start: usize, end: usize, isNorthUp: bool): void {
  for (let at = start; at < end; at += 16) {
    const top = above + at - 4,
      bottom = below + at - 4;
    let across = centralAcross(here + at - 4);
    let down = centralDown(top, bottom);
    if (isHorn) {
      across = f32x4.add(
        f32x4.add(across, across),
        f32x4.add(fallingDiagonal(top, bottom), risingDiagonal(top, bottom)),
      );
      down = f32x4.add(f32x4.add(down, down), f32x4.sub(fallingDiagonal(top, bottom), risingDiagonal(top, bottom)));
    }
    const isWhole = isValid(f32x4.add(f32x4.add(across, down), v128.load(here + at)));
    if (!i32x4.all_true(isWhole)) {
      fitPlane(above + at, here + at, below + at);
      const gain = splat(isHorn ? 8 : 2);
      across = v128.bitselect(across, f32x4.mul(fittedAcross, gain), isWhole);
      down = v128.bitselect(down, f32x4.mul(fittedDown, gain), isWhole);
    }
    const east = isNorthUp
      ? f32x4.mul(across, splat(columnsPerEast))
      : dot(across, splat(columnsPerEast), down, splat(rowsPerEast));
    const north = isNorthUp
      ? f32x4.mul(down, splat(rowsPerNorth))
      : dot(across, splat(columnsPerNorth), down, splat(rowsPerNorth));
    v128.store(result + at, inline.always(changetype<S>(0).of(east, north)));
  }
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
