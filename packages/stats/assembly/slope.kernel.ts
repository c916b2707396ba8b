import { Shader, shadeRow } from '../../grid/assembly/gradient';
import {
  ARCTANGENT,
  arctangentBy,
  constant,
  dot,
  magnitude,
  ratioUpToOne,
  reflectWhere,
  splat,
} from '../../grid/assembly/lanes';
import { degreesBy } from './steepness';

export { setGradient, setRows } from '../../grid/assembly/gradient';

const TURNS = memory.data<f32>([90, 180, 360]);
const SCALE = memory.data(24);

class Grade implements Shader {
  of(east: v128, north: v128, scale: v128, _b: v128, _c: v128, _d: v128, _e: v128, _f: v128): v128 {
    return f32x4.mul(f32x4.sqrt(dot(east, east, north, north)), scale);
  }
}

class Degrees implements Shader {
  of(east: v128, north: v128, a: v128, b: v128, c: v128, d: v128, e: v128, f: v128): v128 {
    return inline.always(degreesBy(dot(east, east, north, north), a, b, c, d, e, f));
  }
}

/** The bearing downhill, in [0, 360). Level cells give 0 / 0, which is NaN. */
class Aspect implements Shader {
  of(east: v128, north: v128, a: v128, b: v128, c: v128, d: v128, e: v128, _f: v128): v128 {
    const eastward = magnitude(east),
      northward = magnitude(north);
    const ratio = ratioUpToOne(eastward, northward);
    let bearing = inline.always(arctangentBy(ratio, f32x4.mul(ratio, ratio), a, b, c, d, e));
    bearing = inline.always(reflectWhere(f32x4.gt(eastward, northward), constant(TURNS, 0), bearing));
    bearing = inline.always(reflectWhere(f32x4.gt(north, splat(0)), constant(TURNS, 1), bearing));
    bearing = inline.always(reflectWhere(f32x4.gt(east, splat(0)), constant(TURNS, 2), bearing));
    return v128.andnot(bearing, f32x4.eq(bearing, constant(TURNS, 2)));
  }
}

/** Rise over run, times `scale`. */
export function gradeRow(scale: f32): void {
  store<f32>(SCALE, scale);
  shadeRow<Grade>(SCALE);
}

export function degreesRow(): void {
  shadeRow<Degrees>(ARCTANGENT);
}

export function aspectRow(): void {
  shadeRow<Aspect>(ARCTANGENT);
}

let normalAxis: i32 = 0;

/** The upward unit normal is (-east, -north, 1) over its length. */
class Normal implements Shader {
  of(east: v128, north: v128, _a: v128, _b: v128, _c: v128, _d: v128, _e: v128, _f: v128): v128 {
    const length = f32x4.sqrt(f32x4.add(dot(east, east, north, north), splat(1)));
    return f32x4.div(normalAxis == 2 ? splat(1) : f32x4.sub(splat(0), normalAxis == 0 ? east : north), length);
  }
}

/** The axes are east, north and up. */
export function normalRow(axis: i32): void {
  normalAxis = axis;
  shadeRow<Normal>();
}
