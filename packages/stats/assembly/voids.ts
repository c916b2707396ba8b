import { isValid, splat } from '../../grid/assembly/lanes';

export function orZero(values: v128): v128 {
  return v128.and(values, isValid(values));
}

/** 1 in the valid lanes, and 0 in the others. */
export function countValid(values: v128): v128 {
  return v128.and(splat(1), isValid(values));
}

/** The results, with NaN where the cells themselves are voids. */
export function keepVoids(results: v128, centre: v128): v128 {
  return v128.bitselect(results, splat(NaN), isValid(centre));
}
