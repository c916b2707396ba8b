import type { AnyGrid, Grid, GridGeometry, OutOptions, ProgressOptions } from '@terrain/grid';
import type { ColorizeOptions } from '@terrain/render';

export interface NumberOption {
  readonly kind: 'number';
  readonly summary: string;
  readonly unit: 'degrees' | 'metres' | 'cells' | 'factor';
  readonly default: number;
  readonly min?: number;
  readonly max?: number;
  /** An exclusive lower bound. */
  readonly above?: number;
}

export interface ChoiceOption<Choice extends string = string> {
  readonly kind: 'choice';
  readonly summary: string;
  readonly choices: readonly Choice[];
  readonly default: Choice;
}

/** Plain data, from which command-line flags and form controls are made. */
export type OptionSpec = NumberOption | ChoiceOption;

export type OptionValues = Readonly<Record<string, number | string | undefined>>;

/** How to show a result: options for `colorize`, and the unit for its legend. */
export interface Display extends ColorizeOptions {
  readonly unit: string;
}

/** A grid-to-grid function, described well enough to be offered and run by name. Options left out take their defaults. */
export interface Operation {
  /** In kebab case, as on the command line. */
  readonly name: string;
  readonly summary: string;
  readonly options: Readonly<Record<string, OptionSpec>>;
  /** How many cells beyond a window are needed to compute that window as the whole grid would. */
  margin(grid: GridGeometry, options?: OptionValues): number;
  display(options?: OptionValues): Display;
  run(grid: AnyGrid, options?: OptionValues, control?: OutOptions & ProgressOptions): Grid;
}
