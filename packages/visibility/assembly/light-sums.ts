import { arctangent, dot, multiplyAdd, ratioUpToOne, reflectWhere, splat } from '../../grid/assembly/lanes';
import { eastRises, height, northRises, rowBytes, width } from './planes';

// Horizons are tangents h. With rises p and q the normal is (-p, -q, 1) / sqrt(1 + p² + q²), and g is the rise of the
// cell's own plane along the bearing.

/** A ray that grazes the ground within rounding is clear. */
const GRAZING: f32 = 1e-6;

/** Adds 1 where the horizon is no higher than a light. */
export function addLit(sum: usize, horizon: usize, tangent: f32): void {
  const end = <usize>height * rowBytes;
  for (let at: usize = 0; at < end; at += 16) {
    const isLit = f32x4.le(v128.load(horizon + at), splat(tangent + GRAZING));
    v128.store(sum + at, f32x4.add(v128.load(sum + at), v128.and(splat(1), isLit)));
  }
}

/** Adds max(0, n · light) to a row, where the light clears a blend of two horizons. Its length is its strength. */
export function addLight(
  sum: usize,
  before: usize,
  after: usize,
  shareAfter: f32,
  row: i32,
  tangent: f32,
  east: f32,
  north: f32,
  up: f32,
): void {
  const start = row * rowBytes;
  for (let at = start; at < start + 4 * width; at += 16) {
    const p = v128.load(eastRises + at);
    const q = v128.load(northRises + at);
    const horizon = dot(v128.load(before + at), splat(1 - shareAfter), v128.load(after + at), splat(shareAfter));
    const facing = f32x4.pmax(f32x4.sub(splat(up), dot(p, splat(east), q, splat(north))), splat(0));
    const light = v128.and(f32x4.div(facing, normalLength(p, q)), f32x4.le(horizon, splat(tangent + GRAZING)));
    v128.store(sum + at, f32x4.add(v128.load(sum + at), light));
  }
}

/**
 * Adds the open share along one bearing: of the sky, or of the hemisphere about the normal; by solid angle, or weighted
 * by the cosine from the normal. About the normal it is 1 less what is blocked, so that an open plane is exactly 1.
 */
export function addSky(sum: usize, horizon: usize, east: f32, north: f32, aboutNormal: bool, byCosine: bool): void {
  const end = <usize>height * rowBytes;
  for (let at: usize = 0; at < end; at += 16) {
    const p = v128.load(eastRises + at);
    const q = v128.load(northRises + at);
    const g = dot(p, splat(east), q, splat(north));
    let h = v128.load(horizon + at);
    if (aboutNormal || byCosine) h = f32x4.pmax(h, g);
    if (!aboutNormal) h = f32x4.pmax(h, splat(0));
    let open = byCosine ? inline.always(cosineAbove(h, g)) : solidAngleAbove(h);
    if (aboutNormal) open = f32x4.sub(open, byCosine ? inline.always(cosineAbove(g, g)) : solidAngleAbove(g));
    if (byCosine) open = f32x4.div(open, normalLength(p, q));
    if (aboutNormal) open = f32x4.add(open, splat(1));
    v128.store(sum + at, f32x4.add(v128.load(sum + at), open));
  }
}

function normalLength(p: v128, q: v128): v128 {
  return f32x4.sqrt(f32x4.add(dot(p, p, q, q), splat(1)));
}

/** 1 - sin(atan h) */
function solidAngleAbove(h: v128): v128 {
  return f32x4.sub(splat(1), f32x4.div(h, f32x4.sqrt(multiplyAdd(h, h, splat(1)))));
}

/** (1 + g h) / (1 + h²) - g (π/2 - atan h), still to be divided by the normal's length (Dozier and Frew 1990). */
function cosineAbove(h: v128, g: v128): v128 {
  const one = splat(1);
  const size = f32x4.abs(h);
  const ratio = ratioUpToOne(size, one);
  const acute = reflectWhere(f32x4.lt(size, one), splat(90), arctangent(ratio, f32x4.mul(ratio, ratio)));
  const fromZenith = f32x4.mul(reflectWhere(f32x4.lt(h, splat(0)), splat(180), acute), splat(Mathf.PI / 180));
  return f32x4.sub(f32x4.div(multiplyAdd(g, h, one), multiplyAdd(h, h, one)), f32x4.mul(g, fromZenith));
}
