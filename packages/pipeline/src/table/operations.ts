import type { AnyGrid } from '@terrain/grid';
import { invalidArgument } from '@terrain/grid/internal';
import { arithmeticOperations } from './arithmetic-operations.js';
import { carvingOperations } from './carving-operations.js';
import { erosionOperations } from './erosion-operations.js';
import { filterOperations } from './filter-operations.js';
import { generatorOperations } from './generator-operations.js';
import { gradientOperations } from './gradient-operations.js';
import { hikingOperations } from './hiking-operations.js';
import { landformOperations } from './landform-operations.js';
import { lightOperations } from './light-operations.js';
import type { Operation, RunControl } from './operation.js';
import type { OptionValues } from './option-spec.js';
import { reliefOperations } from './relief-operations.js';
import { reshapeOperations } from './reshape-operations.js';
import { sightOperations } from './sight-operations.js';
import { surfaceOperations } from './surface-operations.js';
import { voidAndDistanceOperations } from './void-and-distance-operations.js';
import { warpOperation } from './warp-operation.js';
import { waterOperations } from './water-operations.js';

/** Every grid-to-grid function. The commands of `terrain` and their help are made from this table. */
export const operations: readonly Operation[] = [
  // One family to a line.
  warpOperation,
  ...gradientOperations,
  ...surfaceOperations,
  ...reliefOperations,
  ...landformOperations,
  ...lightOperations,
  ...sightOperations,
  ...waterOperations,
  ...hikingOperations,
  ...erosionOperations,
  ...generatorOperations,
  ...carvingOperations,
  ...voidAndDistanceOperations,
  ...filterOperations,
  ...arithmeticOperations,
  ...reshapeOperations,
];

/** The operation with this kebab-case name. An unknown name is an error that lists the known ones. */
export function findOperation(name: string): Operation {
  const operation = operations.find((each) => each.name === name);
  if (operation) return operation;
  throw invalidArgument('The operation', `one of ${operations.map((each) => each.name).join(', ')}`, name);
}

export interface RunOperationOptions extends RunControl {
  /** The name of a row of `operations`. */
  readonly operation: string;
  /** As plain data, so that they can come from a form or a message. One that the operation lacks is an error. */
  readonly options?: OptionValues;
}

/**
 * Runs an operation by name.
 *
 * @example
 * const steepness = runOperation(dem, { operation: 'slope', options: { unit: 'percent' } });
 */
export function runOperation(grid: AnyGrid, { operation, options, ...control }: RunOperationOptions): AnyGrid {
  return findOperation(operation).run(grid, options, control);
}
