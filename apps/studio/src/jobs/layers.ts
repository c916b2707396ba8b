import { loadCrs } from '@terrain/georef';
import { type AnyGrid, createGrid, type Grid, toFloat32 } from '@terrain/grid';
import { type Display, findOperation, type Operation, operations, type OptionValue } from '@terrain/pipeline';
import { colorize, colorRange } from '@terrain/render';
import type { Overlay } from '../editor/scene.js';
import type { Control } from '../workers/messages.js';

export type OperationInfo = Pick<Operation, 'name' | 'summary' | 'options' | 'result'>;

/** As the table takes them, but that a system is text, and a grid may be `terrain`. */
export type FormValues = Readonly<Record<string, OptionValue | undefined>>;

export interface Legend {
  readonly unit: string;
  readonly range: readonly [low: number, high: number];
  /** CSS colours: one for each class, or else evenly along the range. */
  readonly colors: readonly string[];
  readonly classNames?: readonly string[];
}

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
  const legend = legendOf(grid, display);
  if (operation.result === 'terrain') return { preview: toFloat32(grid), legend };
  return { overlay: { grid, colors: { ...display, range: legend.range } }, legend };
}

const RAMP_SAMPLES = 48;

function legendOf(grid: AnyGrid, display: Display): Legend {
  const { unit, classNames } = display;
  const range = colorRange(grid, display);
  const values =
    classNames?.map((_, index) => index) ??
    Array.from({ length: RAMP_SAMPLES }, (_, step) => range[0] + ((range[1] - range[0]) * step) / (RAMP_SAMPLES - 1));
  const { data } = colorize(createGrid({ width: values.length, height: 1, data: values }), { ...display, range });
  const colors = values.map((_, index) => `rgb(${data.subarray(4 * index, 4 * index + 3).join()})`);
  return { unit, range, colors, classNames };
}
