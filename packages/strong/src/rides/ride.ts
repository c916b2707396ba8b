import type { Crs } from '@terrain/grid';
import { createTrack, type Track, trackMetrics } from '@terrain/path';
import type { Network } from '../network/network.js';

/** Lengths and heights are metres, as `trackMetrics` finds them in the track. */
export interface RoadRoute {
  readonly found: true;
  /** In the graph's coordinates, with its cleaned heights. */
  readonly track: Track;
  /** Metres. */
  readonly distance: number;
  readonly ascent: number;
  readonly descent: number;
  /** Of the steepest step, as rise over run. */
  readonly maxGrade: number;
}

/** The shapes of some stretches of road. Stretch i has the points from `firstPoint[i]` up to `firstPoint[i + 1]`. */
export interface Stretches {
  readonly crs?: Crs;
  readonly firstPoint: Uint32Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly height: Float64Array;
}

/** Copies out the links that some rides use, and gives the rides as 2 x stretch, plus 1 against its points. */
export function gatherStretches(
  network: Network,
  rides: readonly (readonly number[])[],
): { stretches: Stretches; ways: Uint32Array[] } {
  const numbers = new Map<number, number>();
  const [points, firstPoint]: number[][] = [[], [0]];
  const renumber = (arc: number): number => {
    let stretch = numbers.get(arc >> 1);
    if (stretch === undefined) {
      numbers.set(arc >> 1, (stretch = numbers.size));
      network.forEachPoint(arc >> 1, (point) => void points.push(point));
      firstPoint.push(points.length);
    }
    return 2 * stretch + (arc & 1);
  };
  const ways = rides.map((arcs) => new Uint32Array(arcs).map(renumber));
  const { crs, points: all } = network.graph;
  const [x, y, height] = [all.x, all.y, all.height].map((values) => Float64Array.from(points, (at) => values[at]));
  return { stretches: { ...(crs && { crs }), firstPoint: new Uint32Array(firstPoint), x, y, height }, ways };
}

export function routeAlong(stretches: Stretches, way: Uint32Array): RoadRoute {
  const { crs, firstPoint } = stretches;
  const points: number[] = [];
  for (const arc of way) {
    const [first, last] = [firstPoint[arc >> 1], firstPoint[(arc >> 1) + 1] - 1];
    for (let step = Math.min(1, points.length); step <= last - first; step++)
      points.push(arc & 1 ? last - step : first + step);
  }
  const [x, y, value] = [stretches.x, stretches.y, stretches.height].map((values) => points.map((at) => values[at]));
  return routeOf(createTrack({ x, y, value }, { crs }));
}

export function routeOf(track: Track): RoadRoute {
  const { distance, ascent, descent, maxGrade } = trackMetrics(track);
  return { found: true, track, distance, ascent, descent, maxGrade };
}
