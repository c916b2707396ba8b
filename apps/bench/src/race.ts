import { median } from './measure.js';
import type { Row } from './studies/study.js';

export interface Race {
  readonly ours: () => unknown;
  readonly peer: string;
  /** Gives the seconds that it took. Undefined if the peer is not installed. */
  readonly theirs: (() => Promise<number>) | undefined;
  /** Untimed, before each round. */
  readonly prepare?: () => void;
  /** Default 5. */
  readonly rounds?: number;
}

/** Both sides in turn, as a study's columns. */
export async function race({ ours, peer, theirs, prepare, rounds = 5 }: Race): Promise<Row> {
  const [ourTimes, theirTimes]: [number[], number[]] = [[], []];
  for (let round = 0; round < rounds; round++) {
    prepare?.();
    ourTimes.push(await secondsUntil(ours));
    if (theirs) theirTimes.push(await theirs());
  }
  const ms = Math.round(1000 * median(ourTimes));
  if (!theirs) return { ms, peer: `${peer} skipped: not installed` };
  const ratio = Number((median(theirTimes) / median(ourTimes)).toPrecision(3));
  return { ms, peer, 'peer, ms': Math.round(1000 * median(theirTimes)), ratio };
}

export async function secondsUntil(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}
