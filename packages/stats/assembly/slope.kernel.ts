import { arctangent, constant, dot, ratioUpToOne, reflectWhere, splat } from '../../grid/assembly/lanes';

export { gradientRow } from '../../grid/assembly/gradient';

const NUMBERS = memory.data<f32>([1, 90, 180, 360]);

/** Rise over run, times `scale`. */
export function gradeRow(east: usize, north: usize, result: usize, bytes: usize, scale: f32): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    v128.store(result + at, f32x4.mul(f32x4.sqrt(gradeSquared(east + at, north + at)), splat(scale)));
  }
}

export function degreesRow(east: usize, north: usize, result: usize, bytes: usize): void {
  const one = constant(NUMBERS, 0);
  const rightAngle = constant(NUMBERS, 1);
  for (let at: usize = 0; at < bytes; at += 16) {
    const squared = gradeSquared(east + at, north + at);
    const isSteep = f32x4.gt(squared, one);
    // Little ground is steeper than 45°, and the rest needs no reciprocal. Both ways give the same bits.
    if (v128.any_true(isSteep)) {
      const reduced = ratioUpToOne(squared, one);
      v128.store(
        result + at,
        reflectWhere(isSteep, rightAngle, inline.always(arctangent(f32x4.sqrt(reduced), reduced))),
      );
    } else {
      v128.store(result + at, inline.always(arctangent(f32x4.sqrt(squared), squared)));
    }
  }
}

/** The bearing downhill, in [0, 360). Level cells give 0 / 0, which is NaN. */
export function aspectRow(east: usize, north: usize, result: usize, bytes: usize): void {
  const rightAngle = constant(NUMBERS, 1);
  const halfTurn = constant(NUMBERS, 2);
  const turn = constant(NUMBERS, 3);
  // Two short loops overlap their turns better than one long one.
  for (let at: usize = 0; at < bytes; at += 16) {
    const ratio = ratioUpToOne(f32x4.abs(v128.load(east + at)), f32x4.abs(v128.load(north + at)));
    v128.store(result + at, inline.always(arctangent(ratio, f32x4.mul(ratio, ratio))));
  }
  for (let at: usize = 0; at < bytes; at += 16) {
    const risingEast = v128.load(east + at);
    const risingNorth = v128.load(north + at);
    let bearing = reflectWhere(
      f32x4.gt(f32x4.abs(risingEast), f32x4.abs(risingNorth)),
      rightAngle,
      v128.load(result + at),
    );
    bearing = reflectWhere(f32x4.gt(risingNorth, splat(0)), halfTurn, bearing);
    bearing = reflectWhere(f32x4.gt(risingEast, splat(0)), turn, bearing);
    v128.store(result + at, v128.andnot(bearing, f32x4.eq(bearing, turn)));
  }
}

function gradeSquared(east: usize, north: usize): v128 {
  const risingEast = v128.load(east);
  const risingNorth = v128.load(north);
  return dot(risingEast, risingEast, risingNorth, risingNorth);
}
