import type { AnyGrid, Point } from '@terrain/grid';
import type { OptionSpec, OptionValue } from '@terrain/pipeline';
import type { JSX } from 'preact';
import { runJob } from '../state/jobs.js';
import { keptLayer, pickedOption, setOption, values } from '../state/layer.js';
import { drawnRoutes } from '../state/routes.js';
import { status } from '../state/terrain.js';
import { Checkbox, type FieldProps, Select, TextField } from '../ui/controls.js';
import { formatPoint, labelOf } from '../ui/format.js';
import { GradeField, NumberField, parseNumber } from '../ui/number-field.js';
import { pickFiles } from '../ui/pick-files.js';

/** The control for one option of the table. */
export function OptionField({ name, spec }: { name: string; spec: OptionSpec }): JSX.Element {
  const value = values.value[name];
  const set = (next?: OptionValue): void => setOption(name, next);
  const field = { label: labelOf(name), help: spec.summary, aside: 'unit' in spec ? spec.unit : undefined };
  const placeholder = spec.required ? 'Required' : String(spec.default ?? '');
  const none = ['', spec.required ? 'Choose…' : 'None'] as const;
  switch (spec.kind) {
    case 'number':
      if (spec.unit === 'grade') {
        const usual = spec.default === undefined ? undefined : String(100 * spec.default);
        return (
          <GradeField {...field} placeholder={usual} limits={spec} value={value as number | undefined} onChange={set} />
        );
      }
      return (
        <NumberField
          {...{ ...field, placeholder }}
          limits={spec}
          value={value as number | undefined}
          onChange={set}
          onClear={set}
        />
      );
    case 'numbers': {
      const parse = (text: string): number[] =>
        text
          .split(/[\s,;]+/)
          .filter(Boolean)
          .map((each) => parseNumber(each, spec));
      const text = (value as readonly number[] | undefined)?.join(', ') ?? '';
      return (
        <TextField
          {...{ ...field, placeholder }}
          value={text}
          onChange={(next) => set(next ? parse(next) : undefined)}
        />
      );
    }
    case 'choice': {
      const choices = spec.choices.map((choice) => [choice, labelOf(choice)] as const);
      const all = spec.default === undefined ? [none, ...choices] : choices;
      return (
        <Select
          {...field}
          choices={all}
          value={(value as string | undefined) ?? spec.default}
          onChange={(next) => set(next || undefined)}
        />
      );
    }
    case 'boolean':
      return <Checkbox {...field} checked={(value as boolean | undefined) ?? spec.default} onChange={set} />;
    case 'crs':
      return (
        <TextField
          {...field}
          placeholder="Such as EPSG:32616"
          value={(value as string | undefined) ?? ''}
          onChange={(text) => set(text || undefined)}
        />
      );
    case 'point':
      return <PointField {...field} name={name} />;
    case 'path': {
      const routes = drawnRoutes.value;
      return (
        <Select
          {...field}
          help={routes.length > 0 ? spec.summary : 'Plan a hike or open a track first'}
          choices={[none, ...routes.map((route) => [route.id, route.name] as const)]}
          value={routes.find(({ track }) => track === value)?.id}
          onChange={(id) => set(routes.find((route) => route.id === id)?.track)}
        />
      );
    }
    case 'grid':
    case 'grid-or-number':
      return <GridField {...field} name={name} spec={spec} />;
  }
}

function PointField({ name, ...field }: FieldProps & { name: string }): JSX.Element {
  const [point, grid] = [values.value[name] as Point | undefined, status.value?.terrain];
  const parse = (text: string): void => {
    if (!text || !grid) setOption(name, undefined);
    else
      runJob({ label: 'Reading the point' }, async (compute) =>
        setOption(name, await compute('parsePoint', { text, grid })),
      );
  };
  return (
    <TextField
      {...field}
      aside={pickedOption.value === name ? 'click the map' : undefined}
      placeholder="Click the map, or type a point"
      value={point ? formatPoint(point, grid?.crs) : ''}
      onFocus={() => (pickedOption.value = name)}
      onChange={parse}
    />
  );
}

const gridNames = new WeakMap<object, string>();

function GridField({ name, spec, ...field }: FieldProps & { name: string; spec: OptionSpec }): JSX.Element {
  const value = values.value[name];
  const setGrid = (grid: AnyGrid, label: string): void => {
    gridNames.set(grid, label);
    setOption(name, grid);
  };
  const sources = {
    none: () => setOption(name, undefined),
    number: () => setOption(name, typeof spec.default === 'number' ? spec.default : 1),
    terrain: () => setOption(name, 'terrain'),
    kept: () => keptLayer.value && setGrid(keptLayer.value.grid, keptLayer.value.name),
    given: () => undefined,
    file: () =>
      pickFiles((files) =>
        runJob({ label: 'Opening' }, async (compute) => {
          const { dem, demNames } = await compute('readFiles', { files });
          if (!dem) throw new Error(`${field.label} must be a raster.`);
          setGrid(dem, demNames.join(', '));
        }),
      ),
  };
  type Source = keyof typeof sources;
  const choices: [Source, string | false | undefined][] = [
    ['none', spec.required ? 'Choose…' : spec.default === undefined ? 'None' : `Default (${String(spec.default)})`],
    ['given', typeof value === 'object' && gridNames.get(value)],
    ['number', spec.kind === 'grid-or-number' && 'A number'],
    ['terrain', 'The terrain'],
    ['kept', keptLayer.value?.grid !== value && keptLayer.value?.name],
    ['file', 'A file…'],
  ];
  const source: Source =
    value === undefined ? 'none' : value === 'terrain' ? value : typeof value === 'number' ? 'number' : 'given';
  return (
    <>
      <Select
        {...field}
        value={source}
        choices={choices.filter((choice): choice is [Source, string] => Boolean(choice[1]))}
        onChange={(next) => sources[next]()}
      />
      {typeof value === 'number' && (
        <NumberField label={`${field.label}, as a number`} value={value} onChange={(next) => setOption(name, next)} />
      )}
    </>
  );
}
