import { checkNumber, invalidArgument } from '@terrain/grid/internal';

/** Infinity where there is no limit. */
export function checkGradeLimit(name: string, limit: number | undefined): number {
  if ((limit ?? Infinity) === Infinity) return Infinity;
  const grade = checkNumber(name, limit, { min: 0 });
  // Nobody means 2000%, and reading it so would quietly remove the limit.
  if (Number.isInteger(grade) && grade >= 5 && grade <= 100)
    throw invalidArgument(name, 'rise over run', grade, `Write ${grade / 100} for ${grade}%.`);
  return grade;
}
