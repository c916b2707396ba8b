import type { ProgressOptions, Random } from '@terrain/grid';
import { gradientGrids, throwIfAborted } from '@terrain/grid/internal';
import { checkGradeLimit } from '@terrain/path/internal';
import { type Footing, NOWHERE } from './footing.js';
import type { UnfinishedHike } from './hike.js';

export interface RamblerOptions extends Pick<ProgressOptions, 'signal'> {
  readonly maxCrossSlope?: number;
}

export interface Errand {
  readonly maxGrade: number;
  /** How strongly the goal draws the hiker: a step's odds are exp(pull x cos(angle from the goal)). */
  readonly pull: number;
  /** Give up after entering this many cells. */
  readonly patience?: number;
}

export interface Ramble {
  readonly hasArrived: boolean;
  /** To the goal, or else to the nearest cell that was reached. */
  readonly cells: number[];
}

const MOST_WALKS = 0xffff;

/**
 * Makes random walks that never enter a cell twice and back out of dead ends. That is a depth-first search in random
 * order: it arrives whenever a way exists, and otherwise ends after seeing each cell once.
 */
export class Rambler {
  private readonly maxCrossSlope: number;
  private readonly gradient?: readonly [east: Float32Array, north: Float32Array];
  /** The number of the last walk to enter each cell, so that nothing need be cleared between walks. */
  private readonly enteredOn: Uint16Array;
  private readonly enteredBy: Uint8Array;
  private readonly odds = new Float64Array(8);
  private walks = 0;

  constructor(
    readonly footing: Footing,
    private readonly options: RamblerOptions,
  ) {
    this.maxCrossSlope = checkGradeLimit('maxCrossSlope', options.maxCrossSlope);
    if (this.maxCrossSlope < Infinity) {
      const [east, north] = gradientGrids(footing.dem);
      this.gradient = [east.data, north.data];
    }
    this.enteredOn = new Uint16Array(footing.heights.length);
    this.enteredBy = new Uint8Array(footing.heights.length);
  }

  walk(start: number, goal: number, errand: Errand, random: Random): Ramble {
    const { footing, enteredOn, enteredBy } = this;
    const { width } = footing;
    if (this.walks === MOST_WALKS) enteredOn.fill((this.walks = 0));
    enteredOn[start] = ++this.walks;
    const [goalColumn, goalRow] = footing.positionOf(goal);
    let [cell, nearest, leastGap] = [start, start, Infinity];
    for (let entered = 0; cell !== goal && entered < (errand.patience ?? Infinity);) {
      const { steps } = footing.compassAt(cell);
      const columns = goalColumn - (cell % width);
      const rows = goalRow - Math.floor(cell / width);
      const east = steps[0] * columns + steps[1] * rows;
      const north = steps[2] * columns + steps[3] * rows;
      const gap = Math.sqrt(east * east + north * north);
      if (gap < leastGap) [nearest, leastGap] = [cell, gap];
      const direction = this.choose(cell, goal, east / gap, north / gap, errand, random);
      if (direction !== NOWHERE) {
        cell = footing.neighbour(cell, direction);
        enteredOn[cell] = this.walks;
        enteredBy[cell] = direction;
        if (entered++ % 4096 === 0) throwIfAborted(this.options.signal);
      } else if (cell === start) break;
      else cell = this.cellBefore(cell);
    }
    const cells = [cell === goal ? goal : nearest];
    while (cells[cells.length - 1] !== start) cells.push(this.cellBefore(cells[cells.length - 1]));
    return { hasArrived: cell === goal, cells: cells.reverse() };
  }

  /** What to report of a walk from the start that did not reach the goal. */
  failure({ cells }: Ramble, random: Random): UnfinishedHike {
    const { footing } = this;
    const unlimited = new Rambler(footing, { signal: this.options.signal });
    const { hasArrived } = unlimited.walk(footing.start, footing.goal, { maxGrade: Infinity, pull: 8 }, random);
    return { found: false, reason: hasArrived ? 'limits' : 'blocked', partial: footing.trackThrough(cells) };
  }

  /** The steeper of the sidehills at the two ends of a step; 0 if they are not limited, and so not known. */
  crossSlope(cell: number, next: number, direction: number): number {
    return Math.max(this.sidehill(cell, direction), this.sidehill(next, (direction + 4) % 8));
  }

  private sidehill(cell: number, direction: number): number {
    if (!this.gradient) return 0;
    const { east, north } = this.footing.compassAt(cell);
    return Math.abs(this.gradient[0][cell] * north[direction] - this.gradient[1][cell] * east[direction]);
  }

  private cellBefore(cell: number): number {
    return this.footing.neighbour(cell, (this.enteredBy[cell] + 4) % 8);
  }

  private choose(cell: number, goal: number, toEast: number, toNorth: number, errand: Errand, random: Random): number {
    const { footing, odds } = this;
    const { heights } = footing;
    const { run, east, north } = footing.compassAt(cell);
    let total = 0;
    for (let direction = 0; direction < 8; direction++) {
      const next = footing.neighbour(cell, direction);
      if (
        next !== NOWHERE &&
        this.enteredOn[next] !== this.walks &&
        Math.abs(heights[next] - heights[cell]) / run[direction] <= errand.maxGrade &&
        this.crossSlope(cell, next, direction) <= this.maxCrossSlope
      ) {
        if (next === goal) return direction;
        total += Math.exp(errand.pull * (east[direction] * toEast + north[direction] * toNorth));
      }
      odds[direction] = total;
    }
    if (total === 0) return NOWHERE;
    const draw = random.next() * total;
    let direction = 0;
    while (odds[direction] <= draw) direction++;
    return direction;
  }
}
