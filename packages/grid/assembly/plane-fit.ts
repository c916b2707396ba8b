import { isValid, multiplyAdd, splat } from './lanes';

/** What `fitPlane` found: the rise per column and per row, NaN at a void. */
export let fittedAcross = f32x4(0, 0, 0, 0);
export let fittedDown = f32x4(0, 0, 0, 0);

/**
 * Fits the least-squares plane through the valid cells of four 3 x 3 windows, weighted 4 at the centre, 2 at the sides
 * and 1 at the corners. On a full window that is Horn's formula. Where the valid cells lie on a line, the rise is along
 * that line; a lone cell is level.
 */
export function fitPlane(above: usize, here: usize, below: usize): void {
  const centre = v128.load(here);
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
  fittedAcross = v128.bitselect(across, splat(NaN), hasCentre);
  fittedDown = v128.bitselect(down, splat(NaN), hasCentre);
}

/** a b - c d */
function cross(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.sub(f32x4.mul(a, b), f32x4.mul(c, d));
}
