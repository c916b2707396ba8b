import type { ProgressOptions, WarningOptions } from '@terrain/grid';
import type { Stage } from '../tiled/stage.js';

/** Where tiles are computed. It holds nothing open between runs, and may serve any number. */
export interface Executor {
  readonly kind: 'in-process' | 'threads' | 'bullmq';
  /** @internal `runTiled` calls this once for each run. */
  start(stages: readonly Stage[], control: Pick<ProgressOptions, 'signal'> & WarningOptions): Promise<Session>;
}

export interface Session {
  /** Makes these tiles of a stage. `report` takes how many are done, and throws if the run was cancelled. */
  run(stage: Stage, tiles: readonly number[], report: (done: number) => void): Promise<void>;
  close(): Promise<void>;
}
