import type { Bounds, GridGeometry } from '@terrain/grid';
import type { Operation, OptionSpec, OptionValue, OptionValues } from '@terrain/pipeline';
import { checkOption } from '@terrain/pipeline/internal';
import { type Command, Option } from 'commander';
import type { InputFlags } from '../files/input-flags.js';
import { readInput } from '../files/open-input.js';
import { addShiftFlag } from '../files/shift-flag.js';
import {
  parseArea,
  parseGrade,
  parseMetres,
  parseNumber,
  parseNumberOrText,
  parseNumbers,
  POINT_HELP,
} from '../terminal/arguments.js';
import { kebabCase } from '../terminal/messages.js';

/** Points, paths, grids and systems are still text here. */
export type OperationFlags = InputFlags & OptionValues & { readonly allowUnknownShift?: boolean };

/** The units that may be written as more than a plain number. */
const UNITS: Readonly<Partial<Record<string, { parse: (text: string) => number | string; hint?: string }>>> = {
  grade: { parse: parseGrade, hint: ', as 30% or 0.3' },
  metres: { parse: parseMetres },
  'square-metres': { parse: parseArea, hint: ', as 5000 or 1.5km2' },
  seed: { parse: parseNumberOrText, hint: '; a number or a word' },
};

export function addOptionFlags(command: Command, { options }: Operation): void {
  for (const [name, spec] of Object.entries(options)) {
    const flag = flagFor(kebabCase(name), spec);
    if (spec.kind !== 'boolean' && spec.default !== undefined) flag.default(spec.default);
    command.addOption(flag.makeOptionMandatory(spec.required ?? false));
  }
  const kinds = Object.values(options).map(({ kind }) => kind);
  if (kinds.includes('point')) command.addHelpText('after', POINT_HELP);
  if (kinds.includes('point') || kinds.includes('path') || kinds.includes('crs')) addShiftFlag(command);
}

function flagFor(name: string, spec: OptionSpec): Option {
  const summary = spec.summary.replace(/^./, (first) => first.toLowerCase());
  const taking = (value: string, hint = ''): Option =>
    new Option(
      `--${name} <${value}>`,
      `${summary.replace(/(?=[;,] by default)|$/, hint)}${spec.required ? ' (required)' : ''}`,
    );
  switch (spec.kind) {
    case 'number': {
      const { parse = parseNumber, hint } = UNITS[spec.unit] ?? {};
      return taking(spec.unit, hint).argParser(parse);
    }
    case 'numbers':
      return taking(`${spec.unit},...`, `, such as ${spec.example.join(',')}`).argParser(parseNumbers);
    case 'choice':
      return taking(spec.choices.every((choice) => /^\d+$/.test(choice)) ? 'count' : 'name').choices(spec.choices);
    case 'boolean':
      return spec.default ? new Option(`--no-${name}`, `turn off: ${summary}`) : new Option(`--${name}`, summary);
    case 'point':
      return taking('point');
    case 'path':
      return taking('file', '; GPX, KML, GeoJSON or CSV');
    case 'grid':
      return taking('file');
    case 'grid-or-number':
      return taking('file|number').argParser(parseNumberOrText);
    case 'crs':
      return taking('crs', ': an EPSG code, WKT, a PROJ string, a .prj file, or utm');
  }
}

/** Refuses an impossible number before the input is read. */
export function checkFlags({ options }: Operation, flags: OperationFlags): void {
  for (const [name, spec] of Object.entries(options)) {
    const value = flags[name];
    if (value !== undefined && typeof value !== 'string') checkOption(`--${kebabCase(name)}`, spec, value);
  }
}

/** A second grid that has not been read yet. */
export interface GridFile {
  readonly path: string;
  readonly bounds?: Bounds;
}

export type FlagValues = Readonly<Record<string, OptionValue | GridFile | undefined>>;

export function isGridFile(value: FlagValues[string]): value is GridFile {
  return typeof value === 'object' && 'path' in value;
}

/** The operation's options, with points placed on the input, and systems loaded. */
export async function optionsFrom(
  { options }: Operation,
  flags: OperationFlags,
  grid: GridGeometry,
): Promise<FlagValues> {
  const values: Record<string, FlagValues[string]> = {};
  for (const [name, spec] of Object.entries(options)) {
    const value = flags[name];
    values[name] = typeof value === 'string' ? await load(spec, value, flags, grid) : value;
  }
  return values;
}

export async function readGridOptions(values: FlagValues, { maxCells }: OperationFlags): Promise<OptionValues> {
  const read: Record<string, OptionValue | undefined> = {};
  for (const [name, value] of Object.entries(values)) {
    read[name] = isGridFile(value) ? await readInput(value.path, { bounds: value.bounds, maxCells }) : value;
  }
  return read;
}

async function load(
  spec: OptionSpec,
  text: string,
  flags: OperationFlags,
  grid: GridGeometry,
): Promise<FlagValues[string]> {
  const { kind } = spec;
  const { bounds, allowUnknownShift } = flags;
  // The other reading flags correct what the input's own file says, and would be wrong for this one.
  if (kind === 'grid' || kind === 'grid-or-number')
    return { path: text, bounds: 'geometryOnly' in spec ? undefined : bounds };
  if (kind === 'path') return (await import('./path-flag.js')).pathFromFlag(text, grid, allowUnknownShift);
  if (kind === 'crs') return (await import('./crs-flag.js')).crsFromFlag(text, grid);
  return kind === 'point' ? (await import('./point-flag.js')).pointFromFlag(text, grid, allowUnknownShift) : text;
}
