import { Shader, shadeRow } from '../../grid/assembly/gradient';
import { constant, dot, multiplyAdd, splat } from '../../grid/assembly/lanes';

export { setGradient, setRows } from '../../grid/assembly/gradient';

// With rises p towards east and q towards north, the normal is (-p, -q, 1) / sqrt(1 + p² + q²).

const NUMBERS = memory.data<f32>([0.70710678, 1e-20]);
/** What the shaders are given. The light's level part and `stretch` carry the exaggeration, once and squared. */
const LIGHT = memory.data<f32>([1, 0, 0, 0, 0, 0]);

class Direct implements Shader {
  of(p: v128, q: v128, one: v128, towardEast: v128, towardNorth: v128, up: v128, stretch: v128, ambient: v128): v128 {
    const facing = f32x4.sub(up, dot(p, towardEast, q, towardNorth));
    const cosine = f32x4.div(facing, f32x4.sqrt(multiplyAdd(dot(p, p, q, q), stretch, one)));
    return clampTo(f32x4.add(cosine, ambient), one);
  }
}

/** Each light is weighted by the squared cosine of its bearing from the line of steepest slope. The weights sum to 2. */
class Multidirectional implements Shader {
  of(p: v128, q: v128, one: v128, towardEast: v128, towardNorth: v128, up: v128, stretch: v128, flat: v128): v128 {
    const ahead = dot(p, towardEast, q, towardNorth);
    const left = dot(p, f32x4.neg(towardNorth), q, towardEast);
    const aheadLeft = f32x4.mul(f32x4.add(ahead, left), constant(NUMBERS, 0));
    const aheadRight = f32x4.mul(f32x4.sub(ahead, left), constant(NUMBERS, 0));
    const sum = f32x4.add(
      f32x4.add(weightedLight(ahead, up, flat), weightedLight(left, up, flat)),
      f32x4.add(weightedLight(aheadLeft, up, flat), weightedLight(aheadRight, up, flat)),
    );
    const squared = f32x4.mul(dot(p, p, q, q), stretch);
    const divisor = f32x4.mul(f32x4.add(squared, squared), f32x4.sqrt(f32x4.add(squared, one)));
    const isLevel = f32x4.lt(squared, constant(NUMBERS, 1));
    return clampTo(v128.bitselect(up, f32x4.div(sum, divisor), isLevel), one);
  }
}

function weightedLight(riseToward: v128, up: v128, flat: v128): v128 {
  const facing = f32x4.pmax(f32x4.sub(up, f32x4.mul(riseToward, flat)), splat(0));
  return f32x4.mul(f32x4.mul(riseToward, riseToward), facing);
}

/** Between 0 and `most`. NaN stays NaN. */
function clampTo(values: v128, most: v128): v128 {
  return f32x4.pmin(f32x4.pmax(values, splat(0)), most);
}

function setLight(exaggeration: f32, east: f32, north: f32, upward: f32, last: f32): void {
  store<f32>(LIGHT, east * exaggeration, 4);
  store<f32>(LIGHT, north * exaggeration, 8);
  store<f32>(LIGHT, upward, 12);
  store<f32>(LIGHT, exaggeration * exaggeration, 16);
  store<f32>(LIGHT, last, 20);
}

/** max(0, offset + n · light). The light's length scales the result. */
export function directRow(exaggeration: f32, east: f32, north: f32, upward: f32, offset: f32): void {
  setLight(exaggeration, east, north, upward, offset);
  shadeRow<Direct>(LIGHT);
}

/** Four lights, 45° apart, the third of them along the level unit vector (east, north). */
export function multidirectionalRow(
  exaggeration: f32,
  east: f32,
  north: f32,
  cosAltitude: f32,
  sinAltitude: f32,
): void {
  setLight(exaggeration, east, north, sinAltitude, cosAltitude);
  shadeRow<Multidirectional>(LIGHT);
}
