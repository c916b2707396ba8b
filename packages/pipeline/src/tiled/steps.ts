import { type GridGeometry, TerrainError } from '@terrain/grid';
import { findOperation } from '../table/operations.js';
import type { OptionValue, OptionValues } from '../table/option-spec.js';
import type { TiledInput } from './inputs.js';

/** As for `runOperation`, except that a grid may be any input, and a system may be an EPSG code or a definition. */
export type TiledOptionValues = Readonly<Record<string, OptionValue | TiledInput | undefined>>;

/** One operation of a chain. */
export interface TiledStep {
  /** The name of a row of `operations`. */
  readonly operation: string;
  readonly options?: TiledOptionValues;
}

/** The global operations that are solved by their seams, each with the options that it must have for that. */
const BY_SEAMS: Readonly<Record<string, OptionValues>> = {
  'fill-depressions': { minDrop: 0 },
  'depression-depth': { minDrop: 0 },
  'flow-accumulation': { method: 'd8', pits: 'drain', maxDistance: undefined },
};

export function goesBySeams(operation: string): boolean {
  return Object.hasOwn(BY_SEAMS, operation);
}

/**
 * Why an operation cannot run in tiles on this grid, as a sentence, or undefined if it can.
 *
 * @example
 * const isTileable = !tilingObstacle(source, { operation: 'sky-view', options: { radius: 300 } });
 */
export function tilingObstacle(grid: GridGeometry, { operation, options = {} }: TiledStep): string | undefined {
  const row = findOperation(operation);
  if (operation === 'warp') return undefined;
  if (goesBySeams(operation)) {
    const [name, value] =
      Object.entries(BY_SEAMS[operation] ?? {}).find(([key, needed]) => (options[key] ?? needed) !== needed) ?? [];
    if (name === undefined) return undefined;
    const wanted = value === undefined ? `without ${name}` : `with ${name} ${JSON.stringify(value)}`;
    return `${operation} can run in tiles only ${wanted}.`;
  }
  if (marginOf(grid, { operation, options }) < Infinity) return undefined;
  const hint = Object.keys(row.options).length > 0 ? ' with these options' : '';
  return `${operation} cannot run in tiles, because${hint} it needs the whole grid at once.`;
}

export function checkTileable(grid: GridGeometry, step: TiledStep): void {
  const obstacle = tilingObstacle(grid, step);
  if (obstacle) throw new TerrainError('UNSUPPORTED', obstacle, { received: step.operation });
}

const ANY_GRID = { width: 1, height: 1, transform: [0, 1, 0, 0, 0, -1], data: new Float32Array(1) } as const;

/** No margin depends on the cells of a second grid, so those need not be read. It checks the other options. */
export function marginOf(grid: GridGeometry, step: TiledStep): number {
  const standIns = Object.fromEntries(gridOptions(step).map(([name]) => [name, ANY_GRID]));
  return findOperation(step.operation).margin(grid, { ...step.options, ...standIns } as OptionValues);
}

export function gridOptions({ operation, options = {} }: TiledStep): [name: string, input: TiledInput][] {
  return Object.entries(findOperation(operation).options).flatMap(([name, { kind }]) => {
    const value = options[name];
    const isGrid = value !== undefined && (kind === 'grid' || (kind === 'grid-or-number' && typeof value !== 'number'));
    return isGrid ? [[name, value as TiledInput]] : [];
  });
}
