export {
  generateTerrain,
  LANDSCAPES,
  type GenerateTerrainOptions,
  type Landscape,
} from './generate/generate-terrain.js';
export type { Display, Operation, RunControl } from './table/operation.js';
export { findOperation, operations, runOperation, type RunOperationOptions } from './table/operations.js';
export {
  type BooleanOption,
  type ChoiceOption,
  type CommonOption,
  type CrsOption,
  type GridOption,
  type GridOrNumberOption,
  type NumberLimits,
  type NumberOption,
  type NumbersOption,
  type OptionKinds,
  type OptionSpec,
  type OptionValue,
  type OptionValues,
  type PathOption,
  type PointOption,
} from './table/option-spec.js';
