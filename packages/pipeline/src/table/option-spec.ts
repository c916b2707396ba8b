import type { AnyGrid, Crs, Point } from '@terrain/grid';
import { checkChoice, checkGrid, checkNumber, checkPoint, invalidArgument } from '@terrain/grid/internal';
import type { Track } from '@terrain/path';
import { checkPath } from '@terrain/path/internal';

/** An option with neither a `default` nor `required` may be left out, and its summary says what happens then. */
export interface CommonOption<Value> {
  readonly summary: string;
  readonly default?: Value;
  readonly required?: true;
}

/** The unit of a numeric option and the values that it allows, for checking input and making controls. */
export interface NumberLimits {
  /**
   * What the numbers count, such as `metres`, `square-metres`, `cells`, `degrees`, `grade` or `factor`. `value` is the
   * unit of the grid itself, and a `seed` may also be a string.
   */
  readonly unit: string;
  readonly min?: number;
  readonly max?: number;
  /** An exclusive lower bound. */
  readonly above?: number;
  readonly integer?: boolean;
}

/** One number, with its unit and limits. */
export interface NumberOption extends CommonOption<number>, NumberLimits {
  readonly kind: 'number';
  /** A sensible value other than the default, as a hint in a form. The table's tests run it. */
  readonly example?: number;
}

/** A list of numbers, each within the limits. */
export interface NumbersOption extends CommonOption<readonly number[]>, NumberLimits {
  readonly kind: 'numbers';
  readonly example: readonly number[];
}

/** One of a fixed list, as for a menu. */
export interface ChoiceOption<Choice extends string = string> extends CommonOption<Choice> {
  readonly kind: 'choice';
  readonly choices: readonly Choice[];
}

/** A switch: a flag on the command line, or a checkbox. */
export interface BooleanOption extends CommonOption<boolean> {
  readonly kind: 'boolean';
  readonly default: boolean;
}

/** A point in the map coordinates of the input. */
export interface PointOption extends CommonOption<never> {
  readonly kind: 'point';
}

/** A path or a track in the map coordinates of the input. */
export interface PathOption extends CommonOption<never> {
  readonly kind: 'path';
}

/** A second grid. If the operation has a finite margin, it lies on the same cells as the input. */
export interface GridOption extends CommonOption<never> {
  readonly kind: 'grid';
  /** Only its size and place are used, so it need not match the input's. */
  readonly geometryOnly?: true;
}

/** A second grid on the same cells as the input, or one number for all of them. */
export interface GridOrNumberOption extends CommonOption<number> {
  readonly kind: 'grid-or-number';
}

/** A coordinate system, such as the one to warp to. */
export interface CrsOption extends CommonOption<never> {
  readonly kind: 'crs';
}

/** Plain data, from which command-line flags and form controls are made. */
export type OptionSpec =
  | NumberOption
  | NumbersOption
  | ChoiceOption
  | BooleanOption
  | PointOption
  | PathOption
  | GridOption
  | GridOrNumberOption
  | CrsOption;

/** The value that each kind of option takes. */
export interface OptionKinds {
  number: number;
  numbers: readonly number[];
  choice: string;
  boolean: boolean;
  point: Point;
  path: Track;
  grid: AnyGrid;
  'grid-or-number': AnyGrid | number;
  crs: Crs;
}

/** A value for an option of any kind. */
export type OptionValue = OptionKinds[keyof OptionKinds];

/** An operation's options, by their camel-case names. One that is left out takes its default. */
export type OptionValues = Readonly<Record<string, OptionValue | undefined>>;

/** Throws an error that names the option, unless the value suits it. */
export function checkOption(name: string, spec: OptionSpec, value: unknown): void {
  switch (spec.kind) {
    case 'number':
      if (spec.unit !== 'seed' || typeof value !== 'string') checkNumber(name, value, spec);
      break;
    case 'numbers':
      if (!Array.isArray(value) || value.length === 0) throw invalidArgument(name, 'a list of numbers', value);
      for (const each of value) checkNumber(`Each of ${name}`, each, spec);
      break;
    case 'choice':
      checkChoice(name, value, spec.choices);
      break;
    case 'boolean':
      checkChoice(name, value, [true, false]);
      break;
    case 'point':
      checkPoint(name, value);
      break;
    case 'path':
      checkPath(value as Track, name);
      break;
    case 'grid':
      checkGrid(value as AnyGrid, name);
      break;
    case 'grid-or-number':
      if (typeof value === 'object') checkGrid(value as AnyGrid, name);
      else checkNumber(name, value);
      break;
    case 'crs':
      if (!['geographic', 'projected', 'local'].includes((value as Partial<Crs> | undefined)?.kind ?? ''))
        throw invalidArgument(name, 'a coordinate system', value, 'Make one with loadCrs.');
  }
}
