import { TerrainError } from '@terrain/grid';
import { globeFrame } from '@terrain/grid/internal';
import { checkPath } from '../core/check-path.js';
import type { Path } from '../core/path.js';
import { flatten, planeOf } from '../core/plane.js';

/** The closed ring round a cloud, and which of its points lie on it. */
export interface ConvexHull extends Path {
  /** Which of the cloud's points each corner is. */
  readonly indices: Uint32Array;
}

/**
 * The smallest convex ring round a cloud: closed, anticlockwise from the westernmost corner, with the corners' values.
 * Points along a side are left out, so a straight cloud gives its two ends. On the globe, sides are shortest lines.
 *
 * @example
 * const range = convexHull(sightings);
 */
export function convexHull(cloud: Path): ConvexHull {
  checkPath(cloud, 'cloud');
  const { x, y } = withStraightSides(cloud);
  const sorted = Array.from(x.keys())
    .sort((a, b) => x[a] - x[b] || y[a] - y[b])
    .filter((point, rank, all) => rank === 0 || x[point] !== x[all[rank - 1]] || y[point] !== y[all[rank - 1]]);
  // Andrew's (1979) monotone chain: the southern side, then the northern.
  const side = (points: readonly number[]): number[] => {
    const chain: number[] = [];
    for (const c of points) {
      for (; chain.length > 1; chain.pop()) {
        const [a, b] = [chain[chain.length - 2], chain[chain.length - 1]];
        if ((x[b] - x[a]) * (y[c] - y[a]) > (y[b] - y[a]) * (x[c] - x[a])) break;
      }
      chain.push(c);
    }
    return chain.slice(0, -1);
  };
  const indices = Uint32Array.from(sorted.length < 2 ? sorted : [...side(sorted), ...side(sorted.reverse())]);
  const pick = (column: Float64Array): Float64Array => Float64Array.from(indices, (point) => column[point]);
  const { crs } = cloud;
  return { x: pick(cloud.x), y: pick(cloud.y), value: pick(cloud.value), closed: true, ...(crs && { crs }), indices };
}

/** On the globe, the stereographic plane becomes the gnomonic, on which every shortest line is straight. */
function withStraightSides(cloud: Path): Pick<Path, 'x' | 'y'> {
  const { x, y } = flatten(cloud, planeOf(cloud));
  const radius = globeFrame(cloud.crs)?.ellipsoid.semiMajorAxis;
  if (radius === undefined) return { x, y };
  for (let point = 0; point < x.length; point++) {
    const shrink = 1 - (x[point] ** 2 + y[point] ** 2) / (2 * radius) ** 2;
    if (shrink <= 0) {
      throw new TerrainError('UNSUPPORTED', `Point ${point} is over a quarter of the globe from the cloud's middle.`, {
        received: [cloud.x[point], cloud.y[point]],
        remedy: 'A hull needs points on one half of the globe. Split the cloud, or project it with transformPath.',
      });
    }
    x[point] /= shrink;
    y[point] /= shrink;
  }
  return { x, y };
}
