import type { AngularUnit, LinearUnit } from '@terrain/grid';

export const METRE: LinearUnit = { name: 'metre', metres: 1 };
export const FOOT: LinearUnit = { name: 'foot', metres: 0.3048 };
export const US_SURVEY_FOOT: LinearUnit = { name: 'US survey foot', metres: 1200 / 3937 };
export const DEGREE: AngularUnit = { name: 'degree', degrees: 1 };

/** By EPSG code. */
export const LINEAR_UNITS: ReadonlyMap<number, LinearUnit> = new Map([
  [9001, METRE],
  [9002, FOOT],
  [9003, US_SURVEY_FOOT],
  [9005, { name: "Clarke's foot", metres: 0.3047972654 }],
  [9014, { name: 'fathom', metres: 1.8288 }],
  [9030, { name: 'nautical mile', metres: 1852 }],
  [9036, { name: 'kilometre', metres: 1000 }],
  [9096, { name: 'yard', metres: 0.9144 }],
  [9098, { name: 'link', metres: 0.201168 }],
  [1025, { name: 'millimetre', metres: 0.001 }],
  [1033, { name: 'centimetre', metres: 0.01 }],
]);

/** By EPSG code. */
export const ANGULAR_UNITS: ReadonlyMap<number, AngularUnit> = new Map([
  [9102, DEGREE],
  [9122, DEGREE],
  [9101, { name: 'radian', degrees: 180 / Math.PI }],
  [9103, { name: 'arc-minute', degrees: 1 / 60 }],
  [9104, { name: 'arc-second', degrees: 1 / 3600 }],
  [9105, { name: 'grad', degrees: 0.9 }],
]);

/** Definitions print sizes to about 15 digits; the two kinds of foot differ in the sixth. */
function sameSize(a: number, b: number): boolean {
  return Math.abs(a / b - 1) < 1e-9;
}

/** The well-known unit of this size, or a new one. */
export function linearUnit(metres: number, name = 'unknown'): LinearUnit {
  return [...LINEAR_UNITS.values()].find((unit) => sameSize(unit.metres, metres)) ?? { name, metres };
}

export function angularUnit(degrees: number, name = 'unknown'): AngularUnit {
  return [...ANGULAR_UNITS.values()].find((unit) => sameSize(unit.degrees, degrees)) ?? { name, degrees };
}

export function unitCode(unit: LinearUnit | AngularUnit): number | undefined {
  return 'metres' in unit
    ? [...LINEAR_UNITS].find(([, known]) => sameSize(known.metres, unit.metres))?.[0]
    : [...ANGULAR_UNITS].find(([, known]) => sameSize(known.degrees, unit.degrees))?.[0];
}

const SPELLINGS: readonly (readonly [RegExp, number])[] = [
  [/^(m|met(re|er)s?)$/, 9001],
  [/^(international)?(ft|foot|feet)$/, 9002],
  [/^(us(survey)?(ft|foot|feet)|(ft|foot|feet)us)$/, 9003],
  [/^(km|kilomet(re|er)s?)$/, 9036],
  [/^(cm|centimet(re|er)s?)$/, 1033],
  [/^(mm|millimet(re|er)s?)$/, 1025],
  [/^(yd|yards?)$/, 9096],
  [/^(fath|fathoms?)$/, 9014],
  [/^links?$/, 9098],
];

/** A unit of length as people and files spell it. */
export function linearUnitNamed(name: string): LinearUnit | undefined {
  const spelling = name.toLowerCase().replace(/[^a-z]/g, '');
  return LINEAR_UNITS.get(SPELLINGS.find(([pattern]) => pattern.test(spelling))?.[1] ?? 0);
}
