import { constant, isValid, splat } from './lanes';

const WEIGHTS = memory.data<f32>([1, 2, 4]);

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
    // Each cell's weight, and its rise times that, by the points of the compass.
    const corner = constant(WEIGHTS, 0),
      side = constant(WEIGHTS, 1);
    const nwRise = f32x4.sub(v128.load(above - 4), centre),
      nw = v128.and(isValid(nwRise), corner),
      nwZ = inline.always(weighted(nwRise, nw));
    const nRise = f32x4.sub(v128.load(above), centre),
      n = v128.and(isValid(nRise), side),
      nZ = inline.always(weighted(nRise, n));
    const neRise = f32x4.sub(v128.load(above + 4), centre),
      ne = v128.and(isValid(neRise), corner),
      neZ = inline.always(weighted(neRise, ne));
    const wRise = f32x4.sub(v128.load(here - 4), centre),
      w = v128.and(isValid(wRise), side),
      wZ = inline.always(weighted(wRise, w));
    const eRise = f32x4.sub(v128.load(here + 4), centre),
      e = v128.and(isValid(eRise), side),
      eZ = inline.always(weighted(eRise, e));
    const swRise = f32x4.sub(v128.load(below - 4), centre),
      sw = v128.and(isValid(swRise), corner),
      swZ = inline.always(weighted(swRise, sw));
    const sRise = f32x4.sub(v128.load(below), centre),
      s = v128.and(isValid(sRise), side),
      sZ = inline.always(weighted(sRise, s));
    const seRise = f32x4.sub(v128.load(below + 4), centre),
      se = v128.and(isValid(seRise), corner),
      seZ = inline.always(weighted(seRise, se));
    const west = sum(nw, w, sw),
      east = sum(ne, e, se),
      north = sum(nw, n, ne),
      south = sum(sw, s, se);
    const all = f32x4.add(sum(north, south, constant(WEIGHTS, 2)), f32x4.add(w, e));
    const x = f32x4.sub(east, west),
      y = f32x4.sub(south, north);
    const northZ = sum(nwZ, nZ, neZ);
    const z = f32x4.add(sum(sum(northZ, wZ, eZ), swZ, sZ), seZ);
    const acrossZ = f32x4.add(f32x4.sub(f32x4.add(f32x4.sub(f32x4.sub(neZ, nwZ), wZ), eZ), swZ), seZ);
    const downZ = sum(f32x4.sub(swZ, northZ), sZ, seZ);
    // Covariances times all². Those of x and y are small whole numbers, so the tests against zero are exact.
    const xx = cross(all, f32x4.add(east, west), x, x);
    const yy = cross(all, f32x4.add(south, north), y, y);
    const xy = cross(all, f32x4.sub(f32x4.add(nw, se), f32x4.add(ne, sw)), x, y);
    const xz = cross(all, acrossZ, x, z);
    const yz = cross(all, downZ, y, z);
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

function sum(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(f32x4.add(a, b), c);
}

/** 0 where the rise is not valid. */
function weighted(rise: v128, weight: v128): v128 {
  return f32x4.mul(weight, v128.and(isValid(rise), rise));
}
