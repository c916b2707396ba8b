import type { ProgressOptions } from '@terrain/grid';
import { checkNumber, NEIGHBOURS } from '@terrain/grid/internal';
import { stepLengths } from '@terrain/hydro/internal';
import type { MaskOptions } from '../simulation/ground.js';
import { gradeOf, type Process } from '../simulation/process.js';
import { type LayeredGround, runLayeredModel } from './layered-ground.js';
import type { ErodedTerrain, SedimentTerrain } from './sediment-terrain.js';

export interface StabilizeOptions extends MaskOptions, ProgressOptions {
  /** Degrees. Default 40. */
  readonly talusAngle?: number;
  /** Degrees by which sand may be left steeper than that. Less takes longer. Default 0.5. */
  readonly tolerance?: number;
  /** The most metres that a cell sheds at a time. By default there is no limit. */
  readonly maxStep?: number;
}

export function stabilizeModel(ground: LayeredGround, options: StabilizeOptions): Process {
  const talusAngle = options.talusAngle ?? 40;
  const repose = gradeOf('talusAngle', talusAngle);
  const tolerance = checkNumber('tolerance', options.tolerance ?? 0.5, { min: 0.001, max: 90 });
  const limit = gradeOf('tolerance', Math.min(90, talusAngle + tolerance));
  const maxStep = options.maxStep === undefined ? Infinity : checkNumber('maxStep', options.maxStep, { min: 1e-4 });
  const { width, height, heights, rock, areas, mask } = ground;
  const lengths = stepLengths(ground);
  const columnSteps = Int32Array.from(NEIGHBOURS, ([columns]) => columns);
  const rowSteps = Int32Array.from(NEIGHBOURS, ([, rows]) => rows);
  const shares = new Float64Array(8);
  const neighbours = new Int32Array(8);
  const isQueued = new Uint8Array(heights.length);
  let [queue, next] = [new Int32Array(heights.length), new Int32Array(heights.length)];
  let waiting = 0;

  function enqueue(cell: number): void {
    if (isQueued[cell] === 1 || !(heights[cell] > rock[cell]) || mask?.[cell] === 0) return;
    isQueued[cell] = 1;
    next[waiting++] = cell;
  }

  /** Sheds half the largest excess over the repose, among the neighbours by excess over distance. More could swing for ever. */
  function shed(cell: number): void {
    const row = (cell / width) | 0;
    const column = cell - row * width;
    const top = heights[cell];
    let total = 0;
    let largest = 0;
    for (let way = 0; way < 8; way++) {
      const isThere = (column + columnSteps[way]) >>> 0 < width && (row + rowSteps[way]) >>> 0 < height;
      const other = (neighbours[way] = isThere ? cell + rowSteps[way] * width + columnSteps[way] : cell);
      const length = lengths[8 * row + way];
      const drop = top - heights[other];
      shares[way] = 0;
      if (!(drop > limit * length) || mask?.[other] === 0) continue;
      largest = Math.max(largest, drop - repose * length);
      total += shares[way] = drop / length - repose;
    }
    if (total === 0) return;
    const sand = top - rock[cell];
    const amount = Math.min(maxStep, sand, largest / 2);
    heights[cell] = amount === sand ? rock[cell] : top - amount;
    // A step too small for Float64 at this height would be tried for ever.
    if (heights[cell] === top) return;
    for (let way = 0; way < 8; way++) {
      const other = neighbours[way];
      if (other === cell) continue;
      const otherRow = row + rowSteps[way];
      if (shares[way] > 0) heights[other] += (((amount * shares[way]) / total) * areas[row]) / areas[otherRow];
      if (shares[way] > 0 || heights[other] - heights[cell] > limit * lengths[8 * otherRow + way]) enqueue(other);
    }
    enqueue(cell);
  }

  return (function* () {
    for (let cell = 0; cell < heights.length; cell++) enqueue(cell);
    // How long it will take is not known, so the share done follows the length of the queue.
    const first = Math.log1p(waiting);
    for (let done = 0; waiting > 0;) {
      const count = waiting;
      [queue, next, waiting] = [next, queue, 0];
      for (let index = 0; index < count; index++) {
        isQueued[queue[index]] = 0;
        shed(queue[index]);
      }
      yield (done = Math.max(done, 1 - Math.log1p(waiting) / first));
    }
  })();
}

/**
 * Lets sand slide until none lies steeper, towards any of its eight neighbours, than the angle of repose and the
 * tolerance. Only cells that may be unstable are visited. Edges, voids and cells with a mask of 0 are walls.
 *
 * @example
 * const settled = stabilize(createSedimentTerrain(dem, { sand: 5 }), { talusAngle: 33 });
 */
export function stabilize(terrain: SedimentTerrain, options: StabilizeOptions = {}): ErodedTerrain {
  return runLayeredModel(stabilizeModel, terrain, options);
}
