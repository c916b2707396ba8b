import { type AnyGrid, cellToMap, type Grid, type OutOptions, type Point } from '@terrain/grid';
import type { PeerName } from '../peers/peer.js';

export interface Case {
  readonly name: string;
  readonly run: (dem: Grid, options: OutOptions) => AnyGrid;
  /** What both sides are given in place of the DEM, made before the timing. */
  readonly input?: (dem: Grid) => Grid;
  readonly peer: PeerName;
  /**
   * The peer's work on the same grid.
   * - GDAL: a Python expression of `gdal` and the dataset `source`.
   * - SciPy: a Python expression of `ndimage`, `numpy` and the array `z`.
   * - scikit-image: a Python expression of `graph`, `numpy` and the array `z`.
   * - GRASS: a command from the map `dem` (and the map `zero`, of zeros) to the map `result`.
   * - SAGA: a command from `dem.tif` to `result.tif`.
   */
  readonly job: (dem: Grid) => string;
  /** The peer's job is other work, and only measures the machine: times are shown as multiples of it, G. */
  readonly isYardstick?: boolean;
  /** The side of the grid. Default 4096. */
  readonly size?: number;
  /** Default 7. */
  readonly rounds?: number;
  /** The peer takes many seconds, so it runs only in the middle round, with no warming up. */
  readonly isPeerSlow?: boolean;
  /** How many times the peer's speed it should reach, into fresh memory and with `out`. */
  readonly targets: { readonly fresh?: number; readonly out?: number };
  /** The most memory it should take besides its input, with its result. */
  readonly bytesPerCell?: number;
  /** How far a cell of ours is from the peer's. By default the absolute difference. */
  readonly difference?: (ours: number, theirs: number) => number;
  /** Of the difference. */
  readonly unit: string;
  /** Cells at each edge that are left out of the comparison, since the peer treats them otherwise. */
  readonly border?: number;
}

export function middleCell(dem: Grid): Point {
  return cellToMap(dem, dem.width >> 1, dem.height >> 1);
}
