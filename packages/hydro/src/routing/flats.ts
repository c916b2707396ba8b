import { FLAT, SINK, type Drainage } from './directions.js';

// What a cell of the flat in hand goes through before it has a direction.
const GATHERED = 11;
const MEASURED = 12;
const QUEUED = 13;

const LONG_QUEUE = 2 ** 18;

/**
 * Gives directions to flats, towards lower ground and away from higher (Barnes, Lehman and Mulla 2014). Water runs down
 * a potential, 2 x steps from the way out - steps from higher ground, which is held apart from the heights.
 */
export class Flats {
  /** Pairs of a cell of the flat in hand and its direction off the flat. */
  private readonly exits: number[] = [];
  private exitsEnd = 0;
  /** The row that `perMetre` is of. One row's spacing serves for the whole of a flat. */
  private row = -1;
  private readonly perMetre = new Float64Array(8);

  /** `potential` is working space, of one entry per cell. To `redirect` without `drainAll`, give a `queue` as long. */
  constructor(
    private readonly drainage: Drainage,
    private readonly potential: Int32Array,
    private queue: Int32Array = new Int32Array(1024),
  ) {}

  /** Leaves no cell `FLAT`. A flat with no way out drains to its innermost cell, which becomes a `SINK`. */
  drainAll(progress: (cell: number) => void): void {
    const { directions } = this.drainage;
    for (let cell = directions.indexOf(FLAT), due = 0; cell >= 0; cell = directions.indexOf(FLAT, cell)) {
      this.drain(cell);
      if (cell < due) continue;
      progress(cell);
      due = cell + 2 ** 16;
    }
  }

  /** Drains the level floor of a depression anew, through one of its cells. A label in the working space is kept. */
  redirect(exit: number, direction: number): void {
    const { heights, directions, offsets } = this.drainage;
    // The floor has been drained once, so the queue is long enough.
    const { queue, potential } = this;
    const level = heights[exit];
    queue[0] = exit;
    directions[exit] = FLAT;
    for (let head = 0, tail = 1; head < tail; head++) {
      for (let step = 0; step < 8; step++) {
        const next = queue[head] + offsets[step];
        if (heights[next] !== level || directions[next] === FLAT) continue;
        directions[next] = FLAT;
        queue[tail++] = next;
      }
    }
    directions[exit] = direction;
    for (let step = 0; step < 8; step++) {
      if (directions[exit + offsets[step]] !== FLAT) continue;
      const size = this.drain(exit + offsets[step]);
      for (let index = 0; index < size; index++) potential[queue[index]] = potential[exit];
    }
  }

  /** Returns the number of the flat's cells, which are left in the queue. */
  private drain(seed: number): number {
    const { lengths, width } = this.drainage;
    const row = Math.floor(seed / width);
    if (row !== this.row) for (let step = 0; step < 8; step++) this.perMetre[step] = 1 / lengths[8 * row + step];
    this.row = row;
    const size = this.gather(seed);
    const innermost = size === 1 ? seed : this.measureFromHigher(size);
    if (this.exitsEnd === 0) this.addExit(innermost, SINK);
    this.leadToExits(size);
    return size;
  }

  private addExit(cell: number, direction: number): void {
    this.exits[this.exitsEnd++] = cell;
    this.exits[this.exitsEnd++] = direction;
  }

  /** Lists the flat's cells in the queue, and its exits. Cells beside higher ground get a potential of 1, others 0. */
  private gather(seed: number): number {
    const { heights, directions, offsets } = this.drainage;
    const { potential, perMetre } = this;
    let { queue } = this;
    const level = heights[seed];
    let tail = 1;
    this.exitsEnd = 0;
    queue[0] = seed;
    directions[seed] = GATHERED;
    for (let head = 0; head < tail; head++) {
      if (tail + 8 > queue.length) {
        // Memory that is never touched costs nothing, so it grows in two great steps.
        this.queue = new Int32Array(queue.length < LONG_QUEUE ? LONG_QUEUE : directions.length + 8);
        this.queue.set(queue);
        queue = this.queue;
      }
      const cell = queue[head];
      let besideHigher = 0;
      let exit = -1;
      for (let step = 0; step < 8; step++) {
        const next = cell + offsets[step];
        if (heights[next] !== level) besideHigher = 1;
        else if (directions[next] === FLAT) {
          directions[next] = GATHERED;
          queue[tail++] = next;
        } else if (directions[next] !== GATHERED && (exit < 0 || perMetre[step] > perMetre[exit])) exit = step;
      }
      potential[cell] = besideHigher;
      if (exit >= 0) this.addExit(cell, exit);
    }
    return tail;
  }

  /** Sets the potential to the steps from higher ground, and returns the furthest cell. */
  private measureFromHigher(size: number): number {
    const { directions, offsets } = this.drainage;
    const { queue, potential } = this;
    let tail = 0;
    for (let index = 0; index < size; index++) {
      const cell = queue[index];
      if (potential[cell] === 0) continue;
      directions[cell] = MEASURED;
      queue[tail++] = cell;
    }
    for (let head = 0; head < tail && tail < size; head++) {
      const cell = queue[head];
      for (let step = 0; step < 8; step++) {
        const next = cell + offsets[step];
        if (directions[next] !== GATHERED) continue;
        directions[next] = MEASURED;
        potential[next] = potential[cell] + 1;
        queue[tail++] = next;
      }
    }
    return queue[size - 1];
  }

  /** Spreads inwards from the exits. When a cell's turn comes, every neighbour of lower potential has its own. */
  private leadToExits(size: number): void {
    const { heights, directions, offsets } = this.drainage;
    const { queue, exits, potential, perMetre } = this;
    let tail = 0;
    for (let index = 0; index < this.exitsEnd; index += 2) {
      const cell = exits[index];
      directions[cell] = exits[index + 1];
      potential[cell] = -potential[cell];
      queue[tail++] = cell;
    }
    if (tail === size) return;
    const level = heights[queue[0]];
    for (let head = 0, ringEnd = tail, nextRing = 1; head < tail; head++) {
      if (head === ringEnd) {
        ringEnd = tail;
        nextRing++;
      }
      const cell = queue[head];
      let steepest = 0;
      for (let step = 0; step < 8; step++) {
        const next = cell + offsets[step];
        if (heights[next] !== level) continue;
        if (directions[next] === MEASURED || directions[next] === GATHERED) {
          directions[next] = QUEUED;
          potential[next] = 2 * nextRing - potential[next];
          queue[tail++] = next;
        } else if (nextRing > 1) {
          const slope = (potential[cell] - potential[next]) * perMetre[step];
          if (slope <= steepest) continue;
          steepest = slope;
          directions[cell] = step;
        }
      }
    }
  }
}
