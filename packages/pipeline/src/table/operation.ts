import type { TransformOptions } from '@terrain/georef';
import type {
  AnyGrid,
  GridGeometry,
  CellLimitOptions,
  OutOptions,
  ProgressOptions,
  WarningOptions,
} from '@terrain/grid';
import type { ColorizeOptions } from '@terrain/render';
import type { OptionSpec, OptionValues } from './option-spec.js';

/** How to show a result: options for `colorize`, and the unit for its legend. */
export interface Display extends ColorizeOptions {
  readonly unit: string;
  /** Where the values are classes, the name of each, from 0. */
  readonly classNames?: readonly string[];
}

/** What steers a run, as opposed to what it computes. */
export interface RunControl
  extends
    OutOptions,
    ProgressOptions,
    WarningOptions,
    CellLimitOptions,
    Pick<TransformOptions, 'allowUnknownShift' | 'geoid'> {}

/** A grid-to-grid function, described well enough to be offered and run by name. Options left out take their defaults. */
export interface Operation {
  /** In kebab case, as on the command line. */
  readonly name: string;
  readonly summary: string;
  readonly options: Readonly<Record<string, OptionSpec>>;
  /** Whether the result is heights, which a picture file must keep, or an analysis, which it shows in colour. */
  readonly result: 'terrain' | 'analysis';
  /**
   * How many cells beyond a window are needed to compute that window as the whole grid would. `Infinity` if the
   * operation is global: it needs the whole grid, or its result lies on other cells.
   */
  margin(grid: GridGeometry, options?: OptionValues): number;
  /** How to colour and label the result of these options. */
  display(options?: OptionValues): Display;
  /** Computes the result for a whole grid in memory, on this thread. */
  run(grid: AnyGrid, options?: OptionValues, control?: RunControl): AnyGrid;
}
