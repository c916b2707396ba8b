export type { CostFloor, CostModel, StepCost } from './costs/cost-model.js';
export { naismith } from './costs/naismith.js';
export { tobler, type ToblerOptions } from './costs/tobler.js';
export type { GroundOptions } from './search/ground.js';
export {
  leastCostPath,
  RouteSearch,
  type FoundRoute,
  type LeastCostPathOptions,
  type NoRoute,
  type Route,
  type RouteOptions,
} from './search/least-cost-path.js';
