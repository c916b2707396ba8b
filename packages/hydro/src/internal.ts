// What Terrain's packages share among themselves. Not for users: anything here may change in any release.

// `routeFlow` gives each cell a direction, with depressions routed through. A cell's receiver is
// `cell + offsets[directions[cell]]`, which is the cell itself at an outlet, a sink or a void, and the step is
// `lengths[8 * row + direction]` metres long. `flowOrder` lists cells from upstream to downstream. With
// `method: 'multiple'`, the order and `flowShares` follow all of a cell's receivers.
export { cellAreas } from './accumulation/accumulate.js';
export { firstDirection, OUTLET, stepLengths, type Routing } from './routing/directions.js';
export { flowShares } from './routing/receiver-sets.js';
export { FLOW_METHODS, PIT_RULES, routeFlow } from './routing/route-flow.js';
export { flowOrder } from './routing/sweep.js';

// Filling and accumulation in tiles: survey each tile, solve the seams, finish each tile.
export { accumulateTile, fillTile } from './tiles/finish-tile.js';
export { haloWindow, type SeamLayout, type WaterTile } from './tiles/seams.js';
export { solveSeams, type SeamAnswer } from './tiles/solve-seams.js';
export { surveyTile, type TileSurvey } from './tiles/survey-tile.js';
