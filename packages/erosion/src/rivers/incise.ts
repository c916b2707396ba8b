import { OUTLET } from '@terrain/hydro/internal';
import type { Ground } from '../simulation/ground.js';
import type { Network } from './network.js';
import { channelCatchment, gradedSlope, type RiverLaw } from './river-law.js';

/** Rivers stop cutting at this share of the graded slope, so that they can still furrow their own fans. */
const THRESHOLD = 0.7;

/**
 * Goes upstream, lowering each cell towards the new height of its steepest receiver, or towards the sea. Being implicit
 * (Braun and Willett 2013), it is stable at any length of step. What it cuts becomes the load, whose volume it returns.
 */
export function incise(
  { width, heights, areas, softness }: Ground,
  { routing, order, carried }: Network,
  law: RiverLaw,
): number {
  const { directions, offsets, lengths } = routing;
  const { incision, areaExponent, slopeExponent, seaLevel, grain, largestArea, fanGrade, rillSpacing } = law;
  let loosened = 0;
  for (let index = order.length - 1; index >= 0; index--) {
    const cell = order[index];
    const down = directions[cell];
    carried[2 * cell + 1] = 0;
    if (down >= OUTLET) continue;
    const row = (cell / width) | 0;
    const length = lengths[8 * row + down];
    const catchment = carried[2 * cell];
    let fall = heights[cell] - Math.max(heights[cell + offsets[down]], seaLevel);
    if (fanGrade > 0) fall -= THRESHOLD * gradedSlope(fanGrade, areas[row], catchment) * length;
    const weakness = (softness ? softness[cell] : 1) * (grain ? grain[cell] : 1);
    if (!(fall > 0 && weakness > 0)) continue;
    const channel = rillSpacing > 0 ? channelCatchment(catchment, Math.sqrt(areas[row]), rillSpacing) : catchment;
    const power = (incision * weakness * raise(Math.min(channel, largestArea), areaExponent)) / length;
    const cut = fall * (1 - fallKept(power, fall / length, slopeExponent));
    heights[cell] -= cut;
    loosened += carried[2 * cell + 1] = cut * areas[row];
  }
  return loosened;
}

/** The share x of its fall that a cell keeps: the root of x + power grade^(n - 1) x^n = 1. */
function fallKept(power: number, grade: number, n: number): number {
  if (n === 1) return 1 / (1 + power);
  if (n === 2) return 2 / (1 + Math.sqrt(1 + 4 * power * grade));
  const factor = power * grade ** (n - 1);
  // Newton's method, from a bound above the root. In log x the function is convex for any n, so it never overshoots.
  let kept = Math.min(1, factor ** (-1 / n));
  for (let round = 0; round < 50 && kept > 0; round++) {
    const term = factor * kept ** n;
    const step = (kept + term - 1) / (kept + n * term);
    if (!(step > 1e-9)) break;
    kept *= Math.exp(-step);
  }
  return kept >= 0 ? kept : 1;
}

/** `**` takes half of a step's time, so the usual exponents go by square roots. */
function raise(base: number, exponent: number): number {
  if (exponent === 0.5) return Math.sqrt(base);
  return exponent === 0.75 ? Math.sqrt(base * Math.sqrt(base)) : base ** exponent;
}
