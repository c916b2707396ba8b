import { PriorityQueue } from '@terrain/grid/internal';
import { junctionAt, lengthOf, meetingsOf, type Network, pointAt } from '../graph/network.js';
import type { Ground } from './sample-ground.js';

/** Metres along the roads that a point in a void may be from a known height. */
const MAX_VOID_REACH = 1000;

/** The roads that can be given heights: those that stay on the DEMs, and go no deeper than the limit into a void. */
export function roadsWithGround(network: Network, { height, doubt }: Ground): number[] {
  const { firstPoint, distance, rules } = network;
  const isOnDem = rules.map(({ isSpan }, road) => {
    const [first, last] = [firstPoint[road], firstPoint[road + 1] - 1];
    // Only the ends of a bridge or a tunnel need the ground.
    return isSpan ? doubt[first] > 0 && doubt[last] > 0 : !doubt.subarray(first, last + 1).includes(0);
  });
  const reach = reachOfJunctions(network, height, isOnDem);

  const kept: number[] = [];
  rules.forEach(({ isSpan }, road) => {
    if (!isOnDem[road]) return;
    const [atStart, atEnd] = [reach[network.from[road]], reach[network.to[road]]];
    let [lastKnown, longestGap] = [-atStart, 0];
    for (let point = firstPoint[road]; point < firstPoint[road + 1] && !isSpan; point++) {
      if (Number.isNaN(height[point])) continue;
      if (point > firstPoint[road] && Number.isNaN(height[point - 1]))
        longestGap = Math.max(longestGap, distance[point] - lastKnown);
      lastKnown = distance[point];
    }
    if (atEnd > 0 && !isSpan) longestGap = Math.max(longestGap, lengthOf(network, road) + atEnd - lastKnown);
    if (Math.max(atStart, atEnd, longestGap / 2) <= MAX_VOID_REACH) kept.push(road);
  });
  return kept;
}

/** How far each junction is from a known height, by Dijkstra's method. Bridges and tunnels add nothing. */
function reachOfJunctions(network: Network, height: Float64Array, isOnDem: readonly boolean[]): Float64Array {
  const { first, ends } = meetingsOf(network);
  const reach = new Float64Array(network.junctionCount).fill(Infinity);
  const queue = new PriorityQueue();
  const offer = (junction: number, metres: number): void => {
    if (metres >= reach[junction]) return;
    reach[junction] = metres;
    queue.push(junction, metres);
  };
  for (const end of ends) {
    if (!isOnDem[end >> 1]) continue;
    const [start, stop] = [pointAt(network, end), pointAt(network, end ^ 1)];
    let point = start;
    while (point !== stop && Number.isNaN(height[point]) && !network.rules[end >> 1].isSpan) point += end & 1 ? -1 : 1;
    if (!Number.isNaN(height[point]))
      offer(junctionAt(network, end), Math.abs(network.distance[point] - network.distance[start]));
  }
  while (queue.size > 0) {
    const junction = queue.pop();
    for (let slot = first[junction]; slot < first[junction + 1]; slot++) {
      const road = ends[slot] >> 1;
      const length = network.rules[road].isSpan ? 0 : lengthOf(network, road);
      if (isOnDem[road]) offer(junctionAt(network, ends[slot] ^ 1), reach[junction] + length);
    }
  }
  return reach;
}
