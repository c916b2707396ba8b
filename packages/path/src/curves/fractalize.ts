import { createRandom } from '@terrain/grid';
import { checkChoice, checkNumber } from '@terrain/grid/internal';
import type { Track } from '../core/path.js';
import type { PointLimitOptions } from '../core/point-limit.js';
import { checkControl, type DisplaceOptions, pushMidpoints } from './displace.js';
import { type Line, reshape } from './reshape.js';
import { checkedDivisions } from './splines.js';

export interface FractalizeOptions extends DisplaceOptions, PointLimitOptions {
  /** How many times to halve every edge. Default 4. */
  readonly iterations?: number;
  /** The standard deviation of a push, as a share of its edge's length. Default 0.3. */
  readonly sigma?: number;
  /** What sigma is multiplied by after each iteration. Default 1. */
  readonly gain?: number;
  /** Which way to push. Default `both`. An open path's inside is towards the line between its ends, or else its right. */
  readonly side?: 'both' | 'outward' | 'inward';
}

/**
 * Roughens a path like a coast, by pushing the middle of every edge sideways at random, over and over. The given points
 * stay, and more iterations add detail to the same shape.
 *
 * @example
 * const coast = fractalize(island, { iterations: 6, sigma: 0.2, seed: 7 });
 */
export function fractalize(path: Track, options: FractalizeOptions = {}): Track {
  const { iterations = 4, sigma = 0.3, gain = 1, side = 'both', seed = 1, control, maxPoints } = options;
  const parts = 2 ** checkNumber('iterations', iterations, { integer: true, min: 0, max: 30 });
  checkedDivisions(path, { divisions: parts, maxPoints });
  checkNumber('sigma', sigma, { min: 0 });
  checkNumber('gain', gain, { min: 0 });
  checkChoice('side', side, ['both', 'outward', 'inward']);
  checkControl(path, control);
  const random = createRandom(seed);
  const streams = Array.from({ length: iterations }, (_, iteration) => random.fork(iteration));
  return reshape(path, parts, (line, plane) => {
    const leftward = runsAnticlockwise(line) === (side === 'inward') ? 1 : -1;
    return streams.reduce(
      (coarse, stream, iteration) =>
        pushMidpoints(coarse, plane, control, () => {
          const share = sigma * gain ** iteration * stream.normal();
          return side === 'both' ? share : leftward * Math.abs(share);
        }),
      line,
    );
  });
}

/** By the shoelace formula. The margin keeps rounding from deciding for a straight line. */
function runsAnticlockwise({ x, y }: Line): boolean {
  let [area, scale] = [0, 0];
  for (let point = 2; point < x.length; point++) {
    area += (x[point - 1] - x[0]) * (y[point] - y[0]) - (y[point - 1] - y[0]) * (x[point] - x[0]);
    scale += (x[point] - x[0]) ** 2 + (y[point] - y[0]) ** 2;
  }
  return area > 1e-12 * scale;
}
