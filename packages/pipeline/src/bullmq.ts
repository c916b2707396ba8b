export { bullmqExecutor, type BullmqExecutorOptions } from './executors/bullmq-executor.js';
export type { ClusterOptions } from './executors/redis.js';
export { startWorker, type StartWorkerOptions, type TileWorker } from './executors/start-worker.js';
