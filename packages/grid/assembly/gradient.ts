import { dot, isValid, multiplyAdd, splat } from './lanes';

/** Long enough to hide the cost of a call, short enough that one void slows few cells. */
const SPAN_BYTES: usize = 2048;

/**
 * Writes the rise per ground metre towards east and north for one row. Pointers are to the first cell of a row, and
 * rows have NaN beyond both ends. The last four arguments turn rise per column and per row into rise per metre.
 */
export function gradientRow(
  above: usize,
  here: usize,
  below: usize,
  east: usize,
  north: usize,
  bytes: usize,
  horn: bool,
  columnsPerEast: f32,
  rowsPerEast: f32,
  columnsPerNorth: f32,
  rowsPerNorth: f32,
): void {
  const isRotated = rowsPerEast != 0 || columnsPerNorth != 0;
  const eastScale: f32 = isRotated ? 1 : columnsPerEast;
  const northScale: f32 = isRotated ? 1 : rowsPerNorth;
  const last = (bytes - 1) & ~15;
  // The first and last vectors always meet an edge, so they are spans of their own.
  for (let at: usize = 0, span: usize; at <= last; at += span) {
    span = at == 0 || at == last ? 16 : min<usize>(SPAN_BYTES, last - at);
    const isWhole = horn
      ? hornSpan(above + at, here + at, below + at, east + at, north + at, span, eastScale, northScale)
      : centralSpan(above + at, here + at, below + at, east + at, north + at, span, eastScale, northScale);
    for (let each = at; !isWhole && each < at + span; each += 16) {
      mendVoids(above + each, here + each, below + each, east + each, north + each, eastScale, northScale);
    }
  }
  for (let at: usize = 0; isRotated && at < bytes; at += 16) {
    const across = v128.load(east + at);
    const down = v128.load(north + at);
    v128.store(east + at, dot(across, splat(columnsPerEast), down, splat(rowsPerEast)));
    v128.store(north + at, dot(across, splat(columnsPerNorth), down, splat(rowsPerNorth)));
  }
}

// A span is computed as if it had no voids, without a branch, and returns whether that was so. Differences come before
// sums, because neighbouring heights subtract exactly however high they are.

function hornSpan(
  above: usize,
  here: usize,
  below: usize,
  east: usize,
  north: usize,
  bytes: usize,
  eastScale: f32,
  northScale: f32,
): bool {
  const acrossFactor = splat(eastScale / 8);
  const downFactor = splat(northScale / 8);
  const aboveLeft = above - 4;
  const hereLeft = here - 4;
  const belowLeft = below - 4;
  let sum = splat(0);
  for (let at: usize = 0; at < bytes; at += 16) {
    const falling = f32x4.sub(v128.load(belowLeft + at, 8), v128.load(aboveLeft + at));
    const rising = f32x4.sub(v128.load(aboveLeft + at, 8), v128.load(belowLeft + at));
    let across = f32x4.sub(v128.load(hereLeft + at, 8), v128.load(hereLeft + at));
    let down = f32x4.sub(v128.load(belowLeft + at, 4), v128.load(aboveLeft + at, 4));
    across = f32x4.add(f32x4.add(across, across), f32x4.add(falling, rising));
    down = f32x4.add(f32x4.add(down, down), f32x4.sub(falling, rising));
    // A void in the centre's own cell shows in its neighbour's `across`.
    sum = f32x4.add(sum, f32x4.add(across, down));
    v128.store(east + at, f32x4.mul(across, acrossFactor));
    v128.store(north + at, f32x4.mul(down, downFactor));
  }
  return i32x4.all_true(isValid(sum));
}

function centralSpan(
  above: usize,
  here: usize,
  below: usize,
  east: usize,
  north: usize,
  bytes: usize,
  eastScale: f32,
  northScale: f32,
): bool {
  let sum = splat(0);
  for (let at: usize = 0; at < bytes; at += 16) {
    const across = f32x4.sub(v128.load(here + at + 4), v128.load(here + at - 4));
    const down = f32x4.sub(v128.load(below + at), v128.load(above + at));
    sum = f32x4.add(sum, f32x4.add(across, down));
    v128.store(east + at, f32x4.mul(across, splat(eastScale / 2)));
    v128.store(north + at, f32x4.mul(down, splat(northScale / 2)));
  }
  return i32x4.all_true(isValid(sum));
}

/**
 * Redoes those of four cells whose windows hold voids, with the least-squares plane through the
 * valid cells, weighted 4 at the centre, 2 at the sides and 1 at the corners. On a full window that is Horn's formula.
 * Where the valid cells lie on a line, the rise is along that line; a lone cell is level.
 */
function mendVoids(
  above: usize,
  here: usize,
  below: usize,
  east: usize,
  north: usize,
  eastScale: f32,
  northScale: f32,
): void {
  const centre = v128.load(here);
  const complete = isValid(f32x4.add(centre, f32x4.add(v128.load(east), v128.load(north))));
  if (i32x4.all_true(complete)) return;
  const hasCentre = isValid(centre);
  const zero = splat(0);
  let across = zero;
  let down = zero;
  if (v128.any_true(hasCentre)) {
    let w = zero,
      x = zero,
      y = zero,
      z = zero,
      xx = zero,
      yy = zero,
      xy = zero,
      xz = zero,
      yz = zero;
    for (let row = -1; row <= 1; row++) {
      const line = row < 0 ? above : row > 0 ? below : here;
      for (let column = -1; column <= 1; column++) {
        const rise = f32x4.sub(v128.load(line + 4 * column), centre);
        const valid = isValid(rise);
        const share: i32 = 4 >> (column * column + row * row);
        const weight = v128.and(valid, splat(f32(share)));
        const weighted = f32x4.mul(weight, v128.and(valid, rise));
        w = f32x4.add(w, weight);
        z = f32x4.add(z, weighted);
        x = multiplyAdd(weight, splat(f32(column)), x);
        y = multiplyAdd(weight, splat(f32(row)), y);
        xx = multiplyAdd(weight, splat(f32(column * column)), xx);
        yy = multiplyAdd(weight, splat(f32(row * row)), yy);
        xy = multiplyAdd(weight, splat(f32(column * row)), xy);
        xz = multiplyAdd(weighted, splat(f32(column)), xz);
        yz = multiplyAdd(weighted, splat(f32(row)), yz);
      }
    }
    // Covariances times w². Those of x and y are small whole numbers, so the tests against zero are exact.
    xx = cross(w, xx, x, x);
    yy = cross(w, yy, y, y);
    xy = cross(w, xy, x, y);
    xz = cross(w, xz, x, z);
    yz = cross(w, yz, y, z);
    const determinant = cross(xx, yy, xy, xy);
    const isPlane = f32x4.gt(determinant, zero);
    const divisor = v128.bitselect(determinant, f32x4.pmax(f32x4.add(xx, yy), splat(1)), isPlane);
    across = f32x4.div(v128.bitselect(cross(yy, xz, xy, yz), xz, isPlane), divisor);
    down = f32x4.div(v128.bitselect(cross(xx, yz, xy, xz), yz, isPlane), divisor);
  }
  across = v128.bitselect(f32x4.mul(across, splat(eastScale)), splat(NaN), hasCentre);
  down = v128.bitselect(f32x4.mul(down, splat(northScale)), splat(NaN), hasCentre);
  v128.store(east, v128.bitselect(v128.load(east), across, complete));
  v128.store(north, v128.bitselect(v128.load(north), down, complete));
}

/** a b - c d */
function cross(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.sub(f32x4.mul(a, b), f32x4.mul(c, d));
}
