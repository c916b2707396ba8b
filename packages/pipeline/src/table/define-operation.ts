import { type AnyGrid, type GridGeometry, TerrainError } from '@terrain/grid';
import { describeValue } from '@terrain/grid/internal';
import type { Display, Operation, RunControl } from './operation.js';
import { checkOption, type ChoiceOption, type OptionKinds, type OptionSpec, type OptionValues } from './option-spec.js';

type Specs = Readonly<Record<string, OptionSpec>>;

type Value<Spec extends OptionSpec> =
  | (Spec extends ChoiceOption<infer Choice> ? Choice : OptionKinds[Spec['kind']])
  | (Spec extends { default: unknown } | { required: true } ? never : undefined);

type Values<Options extends Specs> = { readonly [Name in keyof Options]: Value<Options[Name]> };

/** A row of the table. The compiler holds its options to those of the function that it runs. */
type Definition<Options extends Specs> = {
  readonly name: string;
  readonly summary: string;
  readonly options: Options;
  readonly margin: 'global' | ((grid: GridGeometry, options: Values<Options>) => number);
  readonly run: (grid: AnyGrid, options: Values<Options> & RunControl) => AnyGrid;
} & (
  | { readonly result: 'analysis'; readonly display: (options: Values<Options>) => Display }
  | { readonly result: 'terrain'; readonly display?: undefined }
);

export function defineOperation<const Options extends Specs>(definition: Definition<Options>): Operation {
  const { name, summary, options, result, margin, display } = definition;
  const resolve = (given: OptionValues = {}): Values<Options> => resolveOptions(definition, given) as Values<Options>;
  return {
    name,
    summary,
    options,
    result,
    margin: (grid, given) => (margin === 'global' ? Infinity : margin(grid, resolve(given))),
    display: (given) => display?.(resolve(given)) ?? { ramp: 'terrain', unit: 'metres' },
    run: (grid, given, control) => definition.run(grid, { ...resolve(given), ...control }),
  };
}

function resolveOptions({ name, options }: Pick<Operation, 'name' | 'options'>, given: OptionValues): OptionValues {
  const unknown = Object.keys(given).find((key) => !Object.hasOwn(options, key));
  if (unknown !== undefined) {
    throw new TerrainError('INVALID_ARGUMENT', `${name} has no option ${describeValue(unknown)}.`, {
      received: unknown,
      remedy: `It takes ${Object.keys(options).join(', ') || 'none'}.`,
    });
  }
  return Object.fromEntries(
    Object.entries(options).map(([key, spec]) => {
      const value = given[key] ?? spec.default;
      if (value !== undefined) checkOption(key, spec, value);
      else if (spec.required)
        throw new TerrainError('INVALID_ARGUMENT', `${name} needs the option ${key}.`, { remedy: `${spec.summary}.` });
      return [key, value];
    }),
  );
}
