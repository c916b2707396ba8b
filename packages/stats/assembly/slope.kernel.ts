import { Shader, shadeRow } from '../../grid/assembly/gradient';
import { arctangent, constant, dot, ratioUpToOne, reflectWhere, splat } from '../../grid/assembly/lanes';

export { setGradient, setRows } from '../../grid/assembly/gradient';

const ONE = memory.data<f32>([1]);
const TURNS = memory.data<f32>([90, 180, 360]);

let gradeScale = f32x4(0, 0, 0, 0);

class Grade implements Shader {
  of(east: v128, north: v128): v128 {
    return f32x4.mul(f32x4.sqrt(dot(east, east, north, north)), gradeScale);
  }
}

class Degrees implements Shader {
  of(east: v128, north: v128): v128 {
    const squared = dot(east, east, north, north);
    const isSteep = f32x4.gt(squared, constant(ONE, 0));
    // Little ground is steeper than 45°, and the rest needs no reciprocal. Both ways give the same bits.
    if (!v128.any_true(isSteep)) return inline.always(arctangent(f32x4.sqrt(squared), squared));
    const reduced = ratioUpToOne(squared, constant(ONE, 0));
    return reflectWhere(isSteep, constant(TURNS, 0), inline.always(arctangent(f32x4.sqrt(reduced), reduced)));
  }
}

/** The bearing downhill, in [0, 360). Level cells give 0 / 0, which is NaN. */
class Aspect implements Shader {
  of(east: v128, north: v128): v128 {
    const ratio = ratioUpToOne(f32x4.abs(east), f32x4.abs(north));
    let bearing = inline.always(arctangent(ratio, f32x4.mul(ratio, ratio)));
    bearing = reflectWhere(f32x4.gt(f32x4.abs(east), f32x4.abs(north)), constant(TURNS, 0), bearing);
    bearing = reflectWhere(f32x4.gt(north, splat(0)), constant(TURNS, 1), bearing);
    bearing = reflectWhere(f32x4.gt(east, splat(0)), constant(TURNS, 2), bearing);
    return v128.andnot(bearing, f32x4.eq(bearing, constant(TURNS, 2)));
  }
}

/** Rise over run, times `scale`. */
export function gradeRow(scale: f32): void {
  gradeScale = splat(scale);
  shadeRow<Grade>();
}

export function degreesRow(): void {
  shadeRow<Degrees>();
}

export function aspectRow(): void {
  shadeRow<Aspect>();
}
