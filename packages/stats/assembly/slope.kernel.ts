import { Shader, shadeRow } from '../../grid/assembly/gradient';
import { arctangent, constant, dot, ratioUpToOne, reflectWhere, splat } from '../../grid/assembly/lanes';
import { degreesOf } from './steepness';

export { setGradient, setRows } from '../../grid/assembly/gradient';

const TURNS = memory.data<f32>([90, 180, 360]);

let gradeScale = f32x4(0, 0, 0, 0);

class Grade implements Shader {
  of(east: v128, north: v128): v128 {
    return f32x4.mul(f32x4.sqrt(dot(east, east, north, north)), gradeScale);
  }
}

class Degrees implements Shader {
  of(east: v128, north: v128): v128 {
    return inline.always(degreesOf(dot(east, east, north, north)));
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

let normalAxis: i32 = 0;

/** The upward unit normal is (-east, -north, 1) over its length. */
class Normal implements Shader {
  of(east: v128, north: v128): v128 {
    const length = f32x4.sqrt(f32x4.add(dot(east, east, north, north), splat(1)));
    return f32x4.div(normalAxis == 2 ? splat(1) : f32x4.sub(splat(0), normalAxis == 0 ? east : north), length);
  }
}

/** The axes are east, north and up. */
export function normalRow(axis: i32): void {
  normalAxis = axis;
  shadeRow<Normal>();
}
