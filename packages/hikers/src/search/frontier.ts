import { NEIGHBOURS, PriorityQueue } from '@terrain/grid/internal';
import type { Ground } from './ground.js';

/** A cell's state: 0 until it is reached, then 1 plus the index of the step that reached it, and this bit once final. */
const SETTLED = 128;
const START = 127;

const COLUMNS = Int8Array.from(NEIGHBOURS, ([columns]) => columns);
const ROWS = Int8Array.from(NEIGHBOURS, ([, rows]) => rows);

/**
 * A* over the cells. The estimate is the largest of the cost model's floors, applied to the least run and the net rise
 * to the goal. Floors are linear and the least run is a norm, so the estimate never falls by more than a step costs,
 * and each cell has its least cost when it is settled (Hart, Nilsson and Raphael 1968).
 */
export class Frontier {
  /** The settled cell nearest to the goal. */
  nearest: number;
  private nearestRun: number;
  private readonly wholeRun: number;
  // Both start as zeros, so the system only lends the pages of memory that the search touches.
  private readonly costs: Float64Array;
  private readonly states: Uint8Array;
  private readonly queue = new PriorityQueue();
  private readonly goalColumn: number;
  private readonly goalRow: number;

  constructor(
    private readonly ground: Ground,
    private readonly neighbours: number,
    start: number,
    private readonly goal: number,
  ) {
    const { width, height } = ground;
    this.costs = new Float64Array(width * height);
    this.states = new Uint8Array(width * height);
    this.goalColumn = goal % width;
    this.goalRow = Math.floor(goal / width);
    this.nearest = start;
    this.nearestRun = this.wholeRun = this.runToGoal(start % width, Math.floor(start / width));
    this.states[start] = START;
    if (ground.isOpen(start)) this.queue.push(start, 0);
  }

  get hasArrived(): boolean {
    return this.states[this.goal] >= SETTLED;
  }

  /** How much of the way to the goal has been covered, from 0 to 1. */
  get progress(): number {
    return this.wholeRun > 0 ? 1 - this.nearestRun / this.wholeRun : 0;
  }

  /** Settles up to `count` more cells. Returns whether the search is over. */
  advance(count: number): boolean {
    const { queue, states } = this;
    for (let left = count; left > 0 && queue.size > 0 && !this.hasArrived;) {
      const cell = queue.pop();
      if (states[cell] >= SETTLED) continue;
      states[cell] += SETTLED;
      this.expand(cell);
      left--;
    }
    return this.hasArrived || queue.size === 0;
  }

  /** The cells of the cheapest way to a reached cell, from the start. */
  cellsTo(end: number): number[] {
    const cells = [end];
    for (let cell = end; this.states[cell] % SETTLED !== START;) {
      const step = (this.states[cell] % SETTLED) - 1;
      cell -= ROWS[step] * this.ground.width + COLUMNS[step];
      cells.push(cell);
    }
    return cells.reverse();
  }

  private expand(cell: number): void {
    const { ground, costs, states } = this;
    const { width, height } = ground;
    const column = cell % width;
    const row = (cell - column) / width;
    const run = this.runToGoal(column, row);
    if (run < this.nearestRun) {
      this.nearest = cell;
      this.nearestRun = run;
    }
    for (let step = 0; step < this.neighbours; step++) {
      const nextColumn = column + COLUMNS[step];
      const nextRow = row + ROWS[step];
      if (nextColumn < 0 || nextRow < 0 || nextColumn >= width || nextRow >= height) continue;
      const next = nextRow * width + nextColumn;
      if (states[next] >= SETTLED) continue;
      const best = states[next] === 0 ? Infinity : costs[next];
      const cost = costs[cell] + ground.walk(column, row, COLUMNS[step], ROWS[step], best - costs[cell]);
      if (cost >= best) continue;
      costs[next] = cost;
      states[next] = step + 1;
      this.queue.push(next, cost + this.estimate(next, nextColumn, nextRow));
    }
  }

  private runToGoal(column: number, row: number): number {
    return this.ground.leastRun(this.goalColumn - column, this.goalRow - row);
  }

  private estimate(cell: number, column: number, row: number): number {
    const { heights, model, leastFriction } = this.ground;
    const run = this.runToGoal(column, row);
    const rise = heights[this.goal] - heights[cell];
    let least = 0;
    // A closed goal has no height, and then every floor is NaN and is passed over.
    for (const { perRun, perRise } of model.floors ?? []) {
      const floor = perRun * run + perRise * rise;
      if (floor > least) least = floor;
    }
    return least * leastFriction;
  }
}
