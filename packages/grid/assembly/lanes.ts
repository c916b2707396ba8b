// Arithmetic on four Float32 cells at once, for the kernels of every package.

export function splat(value: f32): v128 {
  return f32x4.splat(value);
}

/** a b + c, rounded twice, so that every processor gives the same bits. */
export function multiplyAdd(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), c);
}

/** a b + c d */
export function dot(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), f32x4.mul(c, d));
}

/** A mask of the lanes that are neither NaN nor infinite: only for those is x - x zero. */
export function isValid(values: v128): v128 {
  return f32x4.eq(f32x4.sub(values, values), splat(0));
}

/**
 * A constant in all lanes, for use inside a loop. V8 builds a literal vector afresh on every turn, in three
 * instructions; one from a table made with `memory.data` is a single load.
 */
export function constant(table: usize, index: usize): v128 {
  return v128.load32_splat(table + 4 * index);
}

/**
 * atan(r) / r in degrees is (a + b u + c u²) / (d + e u + u²) with u = r²: a minimax fit, good to 0.000012°. After those
 * five comes 1, the largest r.
 */
export const ARCTANGENT = memory.data<f32>([332.781291, 219.204086, 13.6510023, 5.80813749, 5.7615564, 1]);

/** The arctangent in degrees of a ratio from 0 to 1, given with its square and the terms of `ARCTANGENT`. */
export function arctangentBy(ratio: v128, u: v128, a: v128, b: v128, c: v128, d: v128, e: v128): v128 {
  return f32x4.mul(ratio, f32x4.div(multiplyAdd(multiplyAdd(u, c, b), u, a), multiplyAdd(f32x4.add(u, e), u, d)));
}

export function arctangent(ratio: v128, u: v128): v128 {
  const terms = ARCTANGENT;
  return inline.always(
    arctangentBy(
      ratio,
      u,
      constant(terms, 0),
      constant(terms, 1),
      constant(terms, 2),
      constant(terms, 3),
      constant(terms, 4),
    ),
  );
}

const ALL_BUT_SIGN = memory.data<u32>([0x7fffffff]);

/** `f32x4.abs`, for which V8 builds the mask afresh each time. */
export function magnitude(values: v128): v128 {
  return v128.and(values, constant(ALL_BUT_SIGN, 0));
}

/** The smaller over the larger of two values that are not negative; NaN if either is NaN or both are 0. */
export function ratioUpToOne(a: v128, b: v128): v128 {
  // pmin and pmax return their first argument if either is NaN, so the two orders carry a NaN from either side.
  return f32x4.div(f32x4.pmin(a, b), f32x4.pmax(b, a));
}

/** `mirror - angle` in the lanes of the mask, and `angle` in the others, for angles from 0 to `mirror`. */
export function reflectWhere(mask: v128, mirror: v128, angle: v128): v128 {
  return magnitude(f32x4.sub(v128.and(mirror, mask), angle));
}
