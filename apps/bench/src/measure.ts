import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type AnyGrid, type Grid, toFloat32 } from '@terrain/grid';
import type { Case } from './cases/case.js';
import type { Peer } from './peers/peer.js';

/** Median seconds, and how far the results differ. The peer's figures are absent without a peer. */
export interface Measurement {
  readonly fresh: number;
  /** Absent if the result is not Float32, and so cannot be reused. */
  readonly out?: number;
  /** A plain copy of the input into a fresh array, which no operation can beat. */
  readonly copy: number;
  readonly peer?: number;
  readonly meanDifference?: number;
  readonly maxDifference?: number;
}

/** Both sides take turns, so that a change in the machine's load falls on both. Each first runs once to warm up. */
export async function measure(each: Case, dem: Grid, peer: Peer | undefined, rounds: number): Promise<Measurement> {
  const { run } = each;
  const job = each.job(dem);
  const result = run(dem, {});
  const out = result.data instanceof Float32Array ? (result as Grid) : undefined;
  await peer?.load(dem);
  if (!each.isPeerSlow) await peer?.run(job);
  const times: Record<'fresh' | 'out' | 'copy' | 'peer', number[]> = { fresh: [], out: [], copy: [], peer: [] };
  for (let round = 0; round < rounds; round++) {
    times.fresh.push(seconds(() => run(dem, {})));
    if (out) times.out.push(seconds(() => run(dem, { out })));
    times.copy.push(seconds(() => dem.data.slice()));
    if (peer && (!each.isPeerSlow || round === rounds >> 1)) times.peer.push(await peer.run(job));
  }
  const ours = { fresh: median(times.fresh), out: out && median(times.out), copy: median(times.copy) };
  if (!peer) return ours;
  return { ...ours, peer: median(times.peer), ...(!each.isYardstick && compare(each, result, await peer.result())) };
}

/** The peak memory of a case beyond its input, in bytes per cell. */
export function weigh({ name }: Case, { data, ...geometry }: Grid, folder: string): number {
  const path = join(folder, 'weighed.f32');
  writeFileSync(path, data);
  const script = fileURLToPath(new URL('weigh-case.js', import.meta.url));
  return Number(execFileSync(process.execPath, [script, name, path, JSON.stringify(geometry)]));
}

/** Over the cells that both sides computed. */
export function compare(
  { difference = (a, b) => Math.abs(a - b), border = 0 }: Pick<Case, 'difference' | 'border'>,
  ours: AnyGrid,
  theirs: Float32Array,
): Pick<Measurement, 'meanDifference' | 'maxDifference'> {
  const { width, height, data } = toFloat32(ours);
  let [count, sum, maxDifference] = [0, 0, 0];
  for (let row = border; row < height - border; row++) {
    for (let index = row * width + border; index < (row + 1) * width - border; index++) {
      const gap = difference(data[index] ?? NaN, theirs[index] ?? NaN);
      if (Number.isNaN(gap)) continue;
      count++;
      sum += gap;
      maxDifference = Math.max(maxDifference, gap);
    }
  }
  return count > 0 ? { meanDifference: sum / count, maxDifference } : {};
}

export function seconds(work: () => unknown): number {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return ((sorted[(sorted.length - 1) >> 1] ?? NaN) + (sorted[sorted.length >> 1] ?? NaN)) / 2;
}
