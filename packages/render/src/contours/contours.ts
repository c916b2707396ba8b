import { type AnyGrid, heightRange, type ProgressOptions, TerrainError, toFloat32 } from '@terrain/grid';
import { checkGrid, checkNumber, createProgress, invalidArgument, stageOf } from '@terrain/grid/internal';
import type { Path } from '@terrain/path';
import { roundAxis } from '../charts/axis.js';
import { findSeeds } from './find-seeds.js';
import { Tracer } from './tracer.js';

export interface ContourOptions extends ProgressOptions {
  /** Metres between levels. By default a round number that gives up to about 20. */
  readonly interval?: number;
  /** A height that the levels count from. Default 0. */
  readonly offset?: number;
  /** The heights to trace, in place of an interval. */
  readonly levels?: readonly number[];
}

/** A path in the DEM's coordinates, with higher ground on its left. Every value is its elevation. */
export interface Contour extends Path {
  /** The height that the line follows, in metres. */
  readonly elevation: number;
}

const MOST_LEVELS = 100_000;

/**
 * Lines of equal height, joined, from the lowest level up. They are interpolated between the centres of cells (marching
 * squares, with saddles split as a mesh splits them), and run on to the edge of the grid or of a void. A cell right at
 * a level counts as above it.
 *
 * @example
 * const lines = contours(dem, { interval: 100 });
 */
export function contours(dem: AnyGrid, options: ContourOptions = {}): Contour[] {
  checkGrid(dem, 'dem');
  const heights = toFloat32(dem);
  const levels = options.levels === undefined ? evenLevels(heights, options) : givenLevels(options.levels, options);
  // Levels are rounded as the heights were, or a cell right at one could fall below it.
  const traced = dem.data instanceof Float64Array ? levels.map(Math.fround) : levels;
  const seeds = findSeeds(heights, traced, stageOf(options, 0, 0.3));
  const report = createProgress(stageOf(options, 0.3, 1), levels.length);
  const tracer = new Tracer(heights);
  const lines: Contour[] = [];
  levels.forEach((elevation, index) => {
    report(index);
    tracer.traceLevel(traced[index], seeds[index], (x, y, closed) => {
      const value = new Float64Array(x.length).fill(elevation);
      lines.push(dem.crs ? { x, y, value, closed, crs: dem.crs, elevation } : { x, y, value, closed, elevation });
    });
  });
  report(levels.length);
  return lines;
}

function givenLevels(levels: readonly number[], { interval, offset }: ContourOptions): Float64Array {
  if ((interval ?? offset) !== undefined)
    throw new TerrainError('INVALID_ARGUMENT', 'Give levels, or an interval and an offset, but not both.');
  if (typeof levels !== 'object' || !(Symbol.iterator in Object(levels)))
    throw invalidArgument('levels', 'a list of heights', levels);
  return Float64Array.from(new Set(levels), (level) => checkNumber('Each of levels', level)).sort();
}

function evenLevels(dem: AnyGrid, options: ContourOptions): Float64Array {
  const { min, max } = heightRange(dem) ?? { min: 0, max: 0 };
  const [first, second] = roundAxis(min, max, 20).ticks;
  const interval = checkNumber('interval', options.interval ?? second - first, { above: 0 });
  const offset = checkNumber('offset', options.offset ?? 0);
  const lowest = Math.floor((min - offset) / interval);
  const count = Math.ceil((max - offset) / interval) - lowest + 1;
  if (!(count <= MOST_LEVELS)) {
    const problem = `An interval of ${interval} gives more than ${MOST_LEVELS} levels between ${min} and ${max}.`;
    throw new TerrainError('LIMIT_EXCEEDED', problem, {
      received: interval,
      remedy: 'Widen it. If one of those heights marks a void, set nodata when reading.',
    });
  }
  // Rounded, so that the level after 0.2 is 0.3.
  return new Float64Array(count).map((_, index) => Number((offset + (lowest + index) * interval).toPrecision(12)));
}
