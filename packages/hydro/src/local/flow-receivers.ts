import type { AnyGrid, Random } from '@terrain/grid';
import { cellValue, checkGrid, checkNumber, checkOptions, invalidArgument, NEIGHBOURS } from '@terrain/grid/internal';
import { stepLengths } from '../routing/directions.js';
import { checkExponent } from '../routing/route-flow.js';

export interface FlowReceiversOptions {
  readonly column: number;
  readonly row: number;
  /** Shares are in proportion to grade^exponent. Default 1. */
  readonly exponent?: number;
  /** Degrees. Only steeper steps count, and by how much their grade exceeds this angle's. Default 0. */
  readonly talusAngle?: number;
}

/** A neighbour that takes some of a cell's water or sand. */
export interface Receiver {
  readonly column: number;
  readonly row: number;
  /** 0 for the row above, then clockwise to 7. */
  readonly direction: number;
  readonly height: number;
  /** Drop over ground distance. */
  readonly grade: number;
  /** The shares of a cell's receivers add up to 1. */
  readonly share: number;
}

/**
 * The lower neighbours of one cell, steepest first. It reads only those nine cells, so it suits terrain that is
 * changing; a pit, a flat or a void has none, and a cell on the edge has those that are on the grid.
 *
 * @example
 * const [steepest] = flowReceivers(dem, { column: 10, row: 20 });
 */
export function flowReceivers(dem: AnyGrid, options: FlowReceiversOptions): Receiver[] {
  checkOptions(options);
  checkGrid(dem, 'dem');
  const { width, height: rowCount } = dem;
  const fromColumn = checkNumber('column', options.column, { integer: true, min: 0, max: width - 1 });
  const fromRow = checkNumber('row', options.row, { integer: true, min: 0, max: rowCount - 1 });
  const exponent = checkExponent(options);
  const repose = Math.tan((checkNumber('talusAngle', options.talusAngle ?? 0, { min: 0, max: 90 }) * Math.PI) / 180);
  const centre = cellValue(dem, fromRow * width + fromColumn);
  const lower = [...stepLengths(dem, fromRow, 1)]
    .map((length, direction) => {
      const [column, row] = [fromColumn + NEIGHBOURS[direction][0], fromRow + NEIGHBOURS[direction][1]];
      const height = column >= 0 && column < width ? cellValue(dem, row * width + column) : NaN;
      return { column, row, direction, height, grade: (centre - height) / length };
    })
    .filter(({ grade }) => grade > repose)
    .sort((a, b) => b.grade - a.grade);
  const weights = lower.map(({ grade }) => ((grade - repose) / (lower[0].grade - repose)) ** exponent);
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return lower.map((receiver, index) => ({ ...receiver, share: weights[index] / total }));
}

export interface RandomReceiverOptions extends FlowReceiversOptions {
  /** From `createRandom(seed)`. Keep one for a whole walk. */
  readonly random: Random;
}

/** One of `flowReceivers`, drawn by share, or undefined if there is none. */
export function randomReceiver(dem: AnyGrid, options: RandomReceiverOptions): Receiver | undefined {
  checkOptions(options);
  const { random } = options;
  if (typeof (random as Partial<Random> | undefined)?.between !== 'function') {
    throw invalidArgument('random', 'a source of random numbers', random, 'Make one with createRandom.');
  }
  const receivers = flowReceivers(dem, options);
  let rest = random.between(0, 1);
  return receivers.find(({ share }) => (rest -= share) < 0) ?? receivers.at(-1);
}
