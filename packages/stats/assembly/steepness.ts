import { arctangent, constant, ratioUpToOne, reflectWhere } from '../../grid/assembly/lanes';

const ONE = memory.data<f32>([1]);
const RIGHT_ANGLE = memory.data<f32>([90]);

/** The angle of a grade, given its square. */
export function degreesOf(squared: v128): v128 {
  const isSteep = f32x4.gt(squared, constant(ONE, 0));
  // Little ground is steeper than 45°, and the rest needs no reciprocal. Both ways give the same bits.
  if (!v128.any_true(isSteep)) return inline.always(arctangent(f32x4.sqrt(squared), squared));
  const reduced = ratioUpToOne(squared, constant(ONE, 0));
  return reflectWhere(isSteep, constant(RIGHT_ANGLE, 0), inline.always(arctangent(f32x4.sqrt(reduced), reduced)));
}
