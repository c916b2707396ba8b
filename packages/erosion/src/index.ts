export type { TalusOptions } from './drops/cave-in.js';
export type { DropletOptions } from './drops/droplets.js';
export { hydraulicErosion, type HydraulicErosionOptions } from './drops/hydraulic-erosion.js';
export { rainErosion, type RainErosionOptions } from './drops/rain-erosion.js';
export { streamPowerErosion, type StreamPowerErosionOptions } from './rivers/stream-power-erosion.js';
export { multiScaleErosion, type MultiScaleErosionOptions } from './scales/multi-scale-erosion.js';
export type { ScaleOptions } from './scales/series.js';
export { smoothBreach, type SmoothBreachOptions } from './scales/smooth-breach.js';
export type { ErodedGrid, HardnessOptions, MaskOptions, MassBalance } from './simulation/ground.js';
export type { ErosionOptions } from './simulation/process.js';
export { thermalErosion, type ThermalErosionOptions } from './slopes/thermal-erosion.js';
export { ErosionSimulation, type ErosionSimulationOptions } from './simulation/erosion-simulation.js';
export type { Simulation } from './simulation/simulation.js';
export {
  flattenBedrock,
  levelBedrock,
  smoothBedrock,
  uplift,
  type FlattenBedrockOptions,
  type LevelBedrockOptions,
  type SmoothBedrockOptions,
  type UpliftOptions,
} from './sediment/bedrock.js';
export { SedimentSimulation, type SedimentSimulationOptions } from './sediment/sediment-simulation.js';
export {
  createSedimentTerrain,
  sandCover,
  subdivideLayers,
  surfaceOf,
  type CreateSedimentTerrainOptions,
  type ErodedTerrain,
  type SandCoverOptions,
  type SedimentTerrain,
  type SubdivideLayersOptions,
} from './sediment/sediment-terrain.js';
export { stabilize, type StabilizeOptions } from './sediment/stabilize.js';
export { transportSediment, type TransportSedimentOptions } from './sediment/transport-sediment.js';
export { weather, type WeatheredTerrain, type WeatherOptions } from './sediment/weather.js';
