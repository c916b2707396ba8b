import { createTransform } from '@terrain/georef';
import type { Grid } from '@terrain/grid';
import { readTracks } from '@terrain/io';
import { readOsmWays } from '@terrain/io/osm';
import { buildRoadGraph, type RideFront, type RoadGraph, type StrongOptions, strongSearch } from '@terrain/strong';
import type { Control } from '../workers/messages.js';
import { LINE_FILE } from './read-files.js';

export interface RoadNetwork {
  readonly graph: RoadGraph;
  /** The graph's points in the terrain's system, to draw. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly isOsm: boolean;
}

export async function readRoads(
  { dem, file, offRoad }: { dem: Grid; file: File; offRoad: boolean },
  control: Control,
): Promise<RoadNetwork> {
  const isOsm = !LINE_FILE.test(file.name);
  const ways = isOsm ? await readOsmWays(file, control) : await readTracks(file, control);
  if (ways.length === 0) throw new Error(`"${file.name}" holds no roads.`);
  const graph = buildRoadGraph(ways, { ...control, dem, allow: offRoad ? ['trails', 'footways'] : [] });
  if (graph.roads.from.length === 0) throw new Error(`No road of "${file.name}" lies on this terrain.`);
  const points = { x: graph.points.x, y: graph.points.y };
  const { x, y } = graph.crs && dem.crs ? createTransform(graph.crs, dem.crs).forward(points) : points;
  return { graph, x, y, isOsm };
}

export type RideWish = Pick<StrongOptions, 'from' | 'to' | 'ascent' | 'maxGrade' | 'maxClass' | 'reuse'>;

/** The points of the wish, and the rides, are in the terrain's system. */
export function searchRides(
  { graph, crs, wish }: { graph: RoadGraph; crs: Grid['crs']; wish: RideWish },
  { onProgress, signal }: Control,
): RideFront {
  const move = graph.crs && crs && createTransform(graph.crs, crs);
  const from = move?.inverse(wish.from) ?? wish.from;
  const to = typeof wish.to === 'object' ? (move?.inverse(wish.to) ?? wish.to) : wish.to;
  const front = strongSearch(graph, { ...wish, from, to, onProgress, signal });
  if (!front.connected) throw new Error('No usable road leads from the start to the end.');
  if (front.rides.length === 0) throw new Error('No ride was found from here. Try another start, or looser rules.');
  const { x, y } = front.stretches;
  return { ...front, stretches: { ...front.stretches, ...move?.forward({ x, y }), crs } };
}
