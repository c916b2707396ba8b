import { createGrid, type Grid } from '@terrain/grid';
import type { Case } from './cases.js';
import type { GdalPeer } from './gdal-peer.js';

/** Median seconds, and how far the results differ. The peer's figures are absent without a peer. */
export interface Measurement {
  readonly fresh: number;
  readonly out: number;
  readonly peer?: number;
  readonly meanDifference?: number;
  readonly maxDifference?: number;
}

/** Both sides take turns, so that a change in the machine's load falls on both. A first round warms up, and is dropped. */
export async function measure(
  { name, run, difference }: Case,
  dem: Grid,
  gdal: GdalPeer | undefined,
  rounds: number,
): Promise<Measurement> {
  const out = createGrid({ width: dem.width, height: dem.height });
  const samples: { fresh: number; out: number; peer: number }[] = [];
  for (let round = 0; round <= rounds; round++) {
    samples.push({
      fresh: seconds(() => run(dem, {})),
      out: seconds(() => run(dem, { out })),
      peer: (await gdal?.run(name)) ?? NaN,
    });
  }
  const medianOf = (side: 'fresh' | 'out' | 'peer'): number => median(samples.slice(1).map((sample) => sample[side]));
  const ours = { fresh: medianOf('fresh'), out: medianOf('out') };
  if (!gdal) return ours;
  const theirs = await gdal.result();
  const gaps = out.data
    .map((value, index) => difference(value, theirs[index] ?? NaN))
    .filter((gap) => !Number.isNaN(gap));
  return {
    ...ours,
    peer: medianOf('peer'),
    meanDifference: gaps.reduce((sum, gap) => sum + gap, 0) / gaps.length,
    maxDifference: gaps.reduce((largest, gap) => Math.max(largest, gap), 0),
  };
}

function seconds(work: () => unknown): number {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return ((sorted[(sorted.length - 1) >> 1] ?? NaN) + (sorted[sorted.length >> 1] ?? NaN)) / 2;
}
