export type { ChoiceOption, Display, NumberOption, Operation, OptionSpec, OptionValues } from './table/operation.js';
export { findOperation, operations, runOperation, type RunOperationOptions } from './table/operations.js';
