import { computed, effect, signal, untracked } from '@preact/signals';
import type { AnyGrid, Point } from '@terrain/grid';
import type { OptionValue } from '@terrain/pipeline';
import type { FormValues, OperationInfo } from '../jobs/layers.js';
import type { Legend } from '../jobs/legend.js';
import { cancelJobs, runJob } from './jobs.js';
import { notify, report } from './notices.js';
import { copyHeights, editor, heightsVersion, track } from './terrain.js';

export interface ShownLayer {
  readonly operation: OperationInfo;
  readonly legend: Legend;
  readonly values: FormValues;
}

export const operations = signal<readonly OperationInfo[]>([]);
/** The operation in the form. */
export const chosen = signal<OperationInfo | undefined>(undefined);
export const values = signal<FormValues>({});
export const shownLayer = signal<ShownLayer | undefined>(undefined);
/** A result set aside, to be the second grid of another operation. */
export const keptLayer = signal<{ readonly name: string; readonly grid: AnyGrid } | undefined>(undefined);
export const opacity = signal(0.8);
/** The option that a click on the map sets. */
export const pickedOption = signal<string | undefined>(undefined);

export const pointOptions = computed(() =>
  Object.entries(chosen.value?.options ?? {}).flatMap(([name, { kind }]) => (kind === 'point' ? [name] : [])),
);
export const missingOptions = computed(() =>
  Object.entries(chosen.value?.options ?? {}).flatMap(([name, { required }]) =>
    required && values.value[name] === undefined ? [name] : [],
  ),
);
/** Whether other heights are shown in place of the terrain's. */
export const isPreviewing = computed(() => shownLayer.value?.operation.result === 'terrain');

export function chooseOperation(name: string | undefined, preset: FormValues = {}): void {
  hideLayer();
  chosen.value = operations.value.find((each) => each.name === name);
  const examples = Object.entries(chosen.value?.options ?? {}).flatMap(([key, spec]): [string, OptionValue][] =>
    spec.required && 'example' in spec && spec.example !== undefined ? [[key, spec.example]] : [],
  );
  values.value = { ...Object.fromEntries(examples), ...preset };
  pickedOption.value = pointOptions.value[0];
  showLayer();
}

export function setOption(name: string, value: OptionValue | undefined): void {
  values.value = { ...values.value, [name]: value };
  showLayer();
}

export function pickPoint(point: Point): void {
  if (pickedOption.value === undefined) return;
  setOption(pickedOption.value, point);
  pickedOption.value = pointOptions.value.find((name) => !values.value[name]) ?? pickedOption.value;
}

export function showLayer(): void {
  const [operation, given] = [chosen.value, values.value];
  if (!operation || missingOptions.value.length > 0) return;
  runJob({ label: `Computing ${operation.name.replaceAll('-', ' ')}`, key: 'layer' }, async (compute) => {
    const dem = await copyHeights();
    const { legend, ...layer } = await compute(
      'computeLayer',
      { dem, name: operation.name, values: given },
      { move: dem },
    );
    shownLayer.value = { operation, legend, values: given };
    await track(editor.call('show', layer, { move: layer }));
  });
}

export function hideLayer(): void {
  cancelJobs('layer');
  if (!shownLayer.value) return;
  shownLayer.value = undefined;
  track(editor.call('show', {})).catch(report);
}

/** Takes away heights that are only being tried, or are about to be. */
export function dropPreview(): void {
  if (chosen.value?.result === 'terrain') chooseOperation(undefined);
}

export function applyLayer(): void {
  runJob({ label: 'Applying' }, async () => {
    shownLayer.value = chosen.value = undefined;
    await track(editor.call('apply', undefined));
  });
}

export function keepLayer({ operation }: ShownLayer): void {
  runJob({ label: 'Copying' }, async () => {
    keptLayer.value = { name: `Kept: ${operation.name}`, grid: await editor.call('layer', null) };
    notify('done', 'Kept. Choose it wherever an operation takes a second grid.');
  });
}

export function setOpacity(share: number): void {
  opacity.value = share;
  track(editor.call('setOpacity', share)).catch(report);
}

// An analysis follows the edits of its terrain.
effect(() => {
  if (heightsVersion.value !== undefined) untracked(() => shownLayer.value && showLayer());
});
