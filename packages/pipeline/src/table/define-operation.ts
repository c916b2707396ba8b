import {
  type AnyGrid,
  type Grid,
  type GridGeometry,
  type OutOptions,
  type ProgressOptions,
  TerrainError,
} from '@terrain/grid';
import { checkChoice, checkNumber, describeValue } from '@terrain/grid/internal';
import type { ChoiceOption, Display, Operation, OptionSpec, OptionValues } from './operation.js';

type Specs = Readonly<Record<string, OptionSpec>>;

type Values<Options extends Specs> = {
  readonly [Name in keyof Options]: Options[Name] extends ChoiceOption<infer Choice> ? Choice : number;
};

/** A row of the table. The compiler holds its options to those of the function that it runs. */
interface Definition<Options extends Specs> {
  readonly name: string;
  readonly summary: string;
  readonly options: Options;
  readonly margin: (grid: GridGeometry, options: Values<Options>) => number;
  readonly display: (options: Values<Options>) => Display;
  readonly run: (grid: AnyGrid, options: Values<Options> & OutOptions & ProgressOptions) => Grid;
}

export function defineOperation<const Options extends Specs>(definition: Definition<Options>): Operation {
  const { name, summary, options } = definition;
  const resolve = (given: OptionValues = {}): Values<Options> => resolveOptions(definition, given) as Values<Options>;
  return {
    name,
    summary,
    options,
    margin: (grid, given) => definition.margin(grid, resolve(given)),
    display: (given) => definition.display(resolve(given)),
    run: (grid, given, control) => definition.run(grid, { ...resolve(given), ...control }),
  };
}

function resolveOptions({ name, options }: Pick<Operation, 'name' | 'options'>, given: OptionValues): OptionValues {
  const unknown = Object.keys(given).find((key) => !Object.hasOwn(options, key));
  if (unknown !== undefined) {
    throw new TerrainError('INVALID_ARGUMENT', `${name} has no option ${describeValue(unknown)}.`, {
      received: unknown,
      remedy: `It takes ${Object.keys(options).join(', ')}.`,
    });
  }
  return Object.fromEntries(
    Object.entries(options).map(([key, spec]) => {
      const value = given[key] ?? spec.default;
      return [key, spec.kind === 'number' ? checkNumber(key, value, spec) : checkChoice(key, value, spec.choices)];
    }),
  );
}
