export type { Executor } from './executors/executor.js';
export { inProcessExecutor } from './executors/in-process-executor.js';
export { threadExecutor, type ThreadOptions } from './executors/thread-executor.js';
export type { InputLocation, TiledInput } from './tiled/inputs.js';
export type { LayerLocation, TiledOutput, TiledOutputOptions } from './tiled/outputs.js';
export { runTiled, type RunTiledOptions, type TiledResult } from './tiled/run-tiled.js';
export { tilingObstacle, type TiledOptionValues, type TiledStep } from './tiled/steps.js';
