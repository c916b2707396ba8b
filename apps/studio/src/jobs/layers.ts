import { loadCrs } from '@terrain/georef';
import { type Grid, toFloat32 } from '@terrain/grid';
import { findOperation, type Operation, operations, type OptionValue } from '@terrain/pipeline';
import { colorRamps, colorRange } from '@terrain/render';
import type { Overlay } from '../editor/scene.js';
import type { Control } from '../workers/messages.js';
import { type Legend, legendOf } from './legend.js';

export type OperationInfo = Pick<Operation, 'name' | 'summary' | 'options' | 'result'>;

/** As the table takes them, but that a system is text, and a grid may be `terrain`. */
export type FormValues = Readonly<Record<string, OptionValue | undefined>>;

export interface Layer {
  readonly overlay?: Overlay;
  readonly preview?: Grid;
  readonly legend: Legend;
}

export function listOperations(): OperationInfo[] {
  return operations.map(({ name, summary, options, result }) => ({ name, summary, options, result }));
}

export async function computeLayer(
  { dem, name, values }: { dem: Grid; name: string; values: FormValues },
  control: Control,
): Promise<Layer> {
  const operation = findOperation(name);
  const options = { ...values };
  for (const [key, { kind }] of Object.entries(operation.options)) {
    const value = values[key];
    if (kind === 'crs' && typeof value === 'string') options[key] = await loadCrs(value);
    if (kind.startsWith('grid') && value === 'terrain') options[key] = dem;
  }
  const { onProgress, onWarning, signal } = control;
  const grid = operation.run(dem, options, { onProgress, onWarning, signal });
  const display = operation.display(options);
  const colors = { ...display, range: colorRange(grid, display) };
  const legend = legendOf(colors);
  if (operation.result === 'terrain') return { preview: toFloat32(grid), legend };
  const { ramp = 'terrain', classNames } = display;
  const { kind } = typeof ramp === 'string' ? colorRamps[ramp] : ramp;
  const shrink = classNames || kind === 'cyclic' || kind === 'classes' ? 'nearest' : 'average';
  return { overlay: { grid, shrink, colors }, legend };
}
