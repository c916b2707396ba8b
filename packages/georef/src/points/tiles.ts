import type { Bounds } from '@terrain/grid';
import { checkNumber } from '@terrain/grid/internal';
import { WEB_MERCATOR_EXTENT } from '../model/well-known.js';

/** A tile of a web map, as in its URL: `y` counts from the north. */
export interface WebTile {
  readonly z: number;
  readonly x: number;
  readonly y: number;
}

export interface TileBoundsOptions {
  /** Give longitudes and latitudes, in place of Web Mercator metres. */
  readonly geographic?: boolean;
}

/** The box that a web tile covers. */
export function tileBounds({ z, x, y }: WebTile, { geographic }: TileBoundsOptions = {}): Bounds {
  const count = 2 ** checkNumber('z', z, { integer: true, min: 0, max: 30 });
  const range = { integer: true, min: 0, max: count - 1 };
  // From -1 to 1 across the world.
  const west = (2 * checkNumber('x', x, range)) / count - 1;
  const north = 1 - (2 * checkNumber('y', y, range)) / count;
  const across = (share: number): number => share * (geographic ? 180 : WEB_MERCATOR_EXTENT);
  const up = (share: number): number =>
    geographic ? (Math.atan(Math.sinh(Math.PI * share)) * 180) / Math.PI : across(share);
  return [across(west), up(north - 2 / count), across(west + 2 / count), up(north)];
}
