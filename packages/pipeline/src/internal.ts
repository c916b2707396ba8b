// What the command line needs. Not for users: anything here may change in any release.
export { geoidFor } from './table/geoid-for.js';
export { loadOperation } from './table/load-operation.js';
export { checkOption } from './table/option-spec.js';
