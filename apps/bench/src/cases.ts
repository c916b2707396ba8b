import type { Grid, OutOptions } from '@terrain/grid';
import { aspect, slope } from '@terrain/stats';
import { hillshade } from '@terrain/visibility';

export interface Case {
  /** Also gdaldem's name for it. */
  readonly name: string;
  readonly run: (dem: Grid, options: OutOptions) => Grid;
  /** How many times the peer's speed it should reach, into fresh memory and with `out`. */
  readonly targets: { readonly fresh: number; readonly out: number };
  /** How far a cell of ours is from the peer's. */
  readonly difference: (ours: number, theirs: number) => number;
  readonly unit: string;
}

export const CASES: readonly Case[] = [
  {
    name: 'slope',
    run: slope,
    targets: { fresh: 2.5, out: 12 },
    difference: (ours, theirs) => Math.abs(ours - theirs),
    unit: '°',
  },
  {
    name: 'aspect',
    run: aspect,
    targets: { fresh: 2.5, out: 12 },
    difference: (ours, theirs) => 180 - Math.abs(180 - Math.abs(ours - theirs)),
    unit: '°',
  },
  {
    name: 'hillshade',
    run: hillshade,
    targets: { fresh: 1.3, out: 8 },
    // GDAL writes bytes from 1 to 255.
    difference: (ours, theirs) => Math.abs(1 + 254 * ours - theirs),
    unit: ' of 255',
  },
];
