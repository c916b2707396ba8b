import type { AnyGrid, Grid, OutOptions, ProgressOptions } from '@terrain/grid';
import { copyAsFloat32, createProgress, groundSteps, resultGrid } from '@terrain/grid/internal';

/** Cubic metres of ground. */
export interface Earthworks {
  /** Taken away. */
  readonly cut: number;
  /** Added. */
  readonly fill: number;
}

/** Terrain after cutting and filling, with the volumes that were moved. It is a grid like any other. */
export interface CarvedGrid extends Grid {
  /** The ground that was cut and filled, in cubic metres. */
  readonly earthworks: Earthworks;
}

/** With the input as `out`, nothing is copied and only the cells in reach are written. */
export interface EarthworksOptions extends OutOptions, ProgressOptions {}

/** Gives a cell, once, a height made from its present one. */
export type MoveGround = (cell: number, heightFrom: (ground: number) => number) => void;

/** Lets `work` move the ground of a copy, and adds up the volumes. Voids stay voids. */
export function withEarthworks(dem: AnyGrid, options: EarthworksOptions, work: (move: MoveGround) => void): CarvedGrid {
  const result = resultGrid(dem, options);
  const progress = createProgress(options, 1);
  const { data, width } = result;
  if (data !== dem.data || dem.nodata !== undefined) {
    copyAsFloat32(dem, 0, data.length, data, 0);
    for (let cell = 0; cell < data.length; cell++) if (Math.abs(data[cell]) === Infinity) data[cell] = NaN;
  }
  const stepsAt = groundSteps(dem);
  const areas = new Float64Array(dem.height);
  const areaOf = (row: number): number => {
    const [eastPerColumn, eastPerRow, northPerColumn, northPerRow] = stepsAt(row);
    return Math.abs(eastPerColumn * northPerRow - eastPerRow * northPerColumn);
  };
  const earthworks = { cut: 0, fill: 0 };
  work((cell, heightFrom) => {
    const ground = data[cell];
    if (!Number.isFinite(ground)) return;
    data[cell] = heightFrom(ground);
    const row = Math.floor(cell / width);
    const volume = (data[cell] - ground) * (areas[row] ||= areaOf(row));
    if (volume < 0) earthworks.cut -= volume;
    else earthworks.fill += volume;
  });
  progress(1);
  return { ...result, earthworks };
}

/** (1 - t²)³: from 1 at t = 0 to 0 at t = 1, and level at both. */
export function fade(t: number): number {
  return t < 1 ? (1 - t * t) ** 3 : 0;
}
