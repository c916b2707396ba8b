import { ARCTANGENT, arctangentBy, constant, ratioUpToOne, reflectWhere } from '../../grid/assembly/lanes';

const RIGHT_ANGLE = memory.data<f32>([90]);

/** The angle of a grade, given its square and the numbers of `ARCTANGENT`. */
export function degreesBy(squared: v128, a: v128, b: v128, c: v128, d: v128, e: v128, one: v128): v128 {
  const isSteep = f32x4.gt(squared, one);
  // Little ground is steeper than 45°, and the rest needs no reciprocal. Both ways give the same bits.
  if (!v128.any_true(isSteep)) return inline.always(arctangentBy(f32x4.sqrt(squared), squared, a, b, c, d, e));
  const reduced = ratioUpToOne(squared, one);
  const angle = inline.always(arctangentBy(f32x4.sqrt(reduced), reduced, a, b, c, d, e));
  return inline.always(reflectWhere(isSteep, constant(RIGHT_ANGLE, 0), angle));
}

export function degreesOf(squared: v128): v128 {
  const terms = ARCTANGENT;
  return inline.always(
    degreesBy(
      squared,
      constant(terms, 0),
      constant(terms, 1),
      constant(terms, 2),
      constant(terms, 3),
      constant(terms, 4),
      constant(terms, 5),
    ),
  );
}
