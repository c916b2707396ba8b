import { constant, dot, multiplyAdd, splat } from '../../grid/assembly/lanes';

export { gradientRow } from '../../grid/assembly/gradient';

const ONE = memory.data<f32>([1]);

// With rises p towards east and q towards north, the normal is (-p, -q, 1) / sqrt(1 + p² + q²).

/** max(0, offset + n · light). The light's length scales the result, and `exaggeration` scales the rises. */
export function directRow(
  east: usize,
  north: usize,
  result: usize,
  bytes: usize,
  exaggeration: f32,
  lightEast: f32,
  lightNorth: f32,
  lightUp: f32,
  offset: f32,
): void {
  const one = constant(ONE, 0);
  const stretch = splat(exaggeration * exaggeration);
  const towardEast = splat(lightEast * exaggeration);
  const towardNorth = splat(lightNorth * exaggeration);
  for (let at: usize = 0; at < bytes; at += 16) {
    const p = v128.load(east + at);
    const q = v128.load(north + at);
    const facing = f32x4.sub(splat(lightUp), dot(p, towardEast, q, towardNorth));
    const cosine = f32x4.div(facing, f32x4.sqrt(multiplyAdd(dot(p, p, q, q), stretch, one)));
    v128.store(result + at, clampTo(f32x4.add(cosine, splat(offset)), one));
  }
}

/**
 * Four lights, 45° apart, the third of them towards (towardEast, towardNorth). Each is weighted by the squared cosine of
 * its bearing from the line of steepest slope; four such weights sum to 2.
 */
export function multidirectionalRow(
  east: usize,
  north: usize,
  result: usize,
  bytes: usize,
  exaggeration: f32,
  towardEast: f32,
  towardNorth: f32,
  cosAltitude: f32,
  sinAltitude: f32,
): void {
  const flat = splat(cosAltitude);
  const up = splat(sinAltitude);
  for (let at: usize = 0; at < bytes; at += 16) {
    const p = f32x4.mul(v128.load(east + at), splat(exaggeration));
    const q = f32x4.mul(v128.load(north + at), splat(exaggeration));
    const ahead = dot(p, splat(towardEast), q, splat(towardNorth));
    const left = dot(p, splat(-towardNorth), q, splat(towardEast));
    const aheadLeft = f32x4.mul(f32x4.add(ahead, left), splat(Mathf.SQRT1_2));
    const aheadRight = f32x4.mul(f32x4.sub(ahead, left), splat(Mathf.SQRT1_2));
    const sum = f32x4.add(
      f32x4.add(weightedLight(ahead, flat, up), weightedLight(left, flat, up)),
      f32x4.add(weightedLight(aheadLeft, flat, up), weightedLight(aheadRight, flat, up)),
    );
    const squared = dot(p, p, q, q);
    const divisor = f32x4.mul(f32x4.add(squared, squared), f32x4.sqrt(f32x4.add(squared, splat(1))));
    const isLevel = f32x4.lt(squared, splat(1e-20));
    v128.store(result + at, clampTo(v128.bitselect(up, f32x4.div(sum, divisor), isLevel), splat(1)));
  }
}

function weightedLight(riseToward: v128, flat: v128, up: v128): v128 {
  const facing = f32x4.pmax(multiplyAdd(f32x4.neg(riseToward), flat, up), splat(0));
  return f32x4.mul(f32x4.mul(riseToward, riseToward), facing);
}

/** Between 0 and `most`. NaN stays NaN. */
function clampTo(values: v128, most: v128): v128 {
  return f32x4.pmin(f32x4.pmax(values, splat(0)), most);
}
