import { type AnyGrid, TerrainError, toFloat32 } from '@terrain/grid';
import { cellValue, checkAligned, checkChoice, checkGrid, gradientGrids, groundOffset } from '@terrain/grid/internal';
import { checkGradeLimit } from '@terrain/path/internal';
import { checkedCost, type CostModel, costModelOf, type StepCost } from '../costs/cost-model.js';
import { tobler } from '../costs/tobler.js';
import { StepLengths } from './step-lengths.js';

export interface GroundOptions {
  /** Default `tobler()`. */
  readonly cost?: CostModel | StepCost;
  /** The steepest rise or fall over run that any step may have. On steep ground it gives switchbacks. */
  readonly maxGrade?: number;
  /** The steepest that the ground may be across the direction of travel, as rise over run. */
  readonly maxCrossSlope?: number;
  /** Multiplies the cost of crossing each cell. It must not be negative; a void cannot be crossed. */
  readonly friction?: AnyGrid;
  /** Cells that are neither 0 nor void cannot be crossed. */
  readonly barriers?: AnyGrid;
  /** How many directions a step may take. Default 16. */
  readonly neighbours?: 8 | 16 | 32;
}

/** What a search adds up, and what it may not exceed. */
export interface StepRules {
  readonly model: CostModel;
  readonly maxGrade: number;
  readonly maxCrossSlope: number;
  readonly neighbours: number;
  readonly friction?: Float32Array;
  readonly leastFriction: number;
  /** -1 for a search that works back from the end of a journey, so that each step is paid for as if taken in reverse. */
  readonly direction: 1 | -1;
}

/** What all searches of one DEM share. */
export interface Surface {
  readonly dem: AnyGrid;
  /** Not finite where a cell cannot be entered. */
  readonly heights: Float32Array;
  readonly lengths: StepLengths;
  /** Rise per metre east and north. Only a limit on the cross slope needs it. */
  readonly gradient?: readonly Float32Array[];
}

export type PieceVisitor = (column: number, row: number, height: number) => void;

export function groundOf(dem: AnyGrid, options: GroundOptions): Ground {
  checkGrid(dem, 'dem');
  const { cost = tobler(), barriers } = options;
  const rules = {
    model: costModelOf(cost),
    maxGrade: checkGradeLimit('maxGrade', options.maxGrade),
    maxCrossSlope: checkGradeLimit('maxCrossSlope', options.maxCrossSlope),
    neighbours: checkChoice('neighbours', options.neighbours ?? 16, [8, 16, 32]),
  };
  let heights = toFloat32(dem).data;
  const close = (cell: number): void => {
    if (heights === dem.data) heights = heights.slice();
    heights[cell] = NaN;
  };
  if (barriers) {
    checkAligned(dem, barriers, 'barriers');
    for (let cell = 0; cell < heights.length; cell++) if (cellValue(barriers, cell)) close(cell);
  }
  if (options.friction) checkAligned(dem, options.friction, 'friction');
  const friction = options.friction && toFloat32(options.friction).data;
  const leastFriction = friction ? checkFriction(friction, dem.width, close) : 1;
  const gradient = rules.maxCrossSlope < Infinity ? gradientGrids(dem).map(({ data }) => data) : undefined;
  return new Ground(
    { dem, heights, lengths: new StepLengths(dem), gradient },
    { ...rules, friction, leastFriction, direction: 1 },
  );
}

/**
 * What it costs to walk straight from one cell's centre to another's.
 *
 * A walk is cut into pieces wherever it crosses the centre line of a column (or of a row, if it runs more north-south).
 * There its height and friction are interpolated between the two cells that it passes between, so a long step pays
 * for the ground under it and is blocked by any of those cells. A diagonal is blocked when both cells beside it are.
 */
export class Ground {
  readonly width: number;
  readonly height: number;
  /** The steepest grade of the last walk that was allowed. */
  steepest = 0;

  constructor(
    readonly surface: Surface,
    readonly rules: StepRules,
  ) {
    this.width = surface.dem.width;
    this.height = surface.dem.height;
  }

  /** The same cells under other rules. */
  with(changes: Partial<StepRules>): Ground {
    return new Ground(this.surface, { ...this.rules, ...changes });
  }

  /** The same cells, where only voids and barriers stop a step and only the model prices it. */
  unrestricted(model: CostModel): Ground {
    return this.with({ model, maxGrade: Infinity, maxCrossSlope: Infinity, friction: undefined, leastFriction: 1 });
  }

  isOpen(cell: number): boolean {
    return Number.isFinite(this.surface.heights[cell]);
  }

  /** The cost of one piece, before friction. */
  private price(run: number, rise: number): number {
    const { model, maxGrade, direction } = this.rules;
    if (!Number.isFinite(rise) || (maxGrade < Infinity && Math.abs(rise) / run > maxGrade)) return Infinity;
    return checkedCost(model.step, run, direction * rise);
  }

  /**
   * The cost of the walk from an open cell to another cell of the grid; Infinity if it is blocked, breaks a limit or is
   * dearer than `budget`. `visit` gets the end of each piece.
   */
  walk(column: number, row: number, columns: number, rows: number, budget: number, visit?: PieceVisitor): number {
    const { width } = this;
    const { heights, lengths } = this.surface;
    const { friction, maxCrossSlope } = this.rules;
    const alongRow = Math.abs(columns) >= Math.abs(rows);
    const pieces = Math.abs(alongRow ? columns : rows);
    const drift = Math.abs(alongRow ? rows : columns);
    const forward = alongRow ? Math.sign(columns) : Math.sign(rows) * width;
    const sideways = alongRow ? Math.sign(rows) * width : Math.sign(columns);
    let cell = row * width + column;
    let height = heights[cell];
    let drag = friction ? friction[cell] : 1;
    let total = 0;
    let steepest = 0;
    if (maxCrossSlope < Infinity && this.crossSlope(cell, 0, 0, columns, rows) > maxCrossSlope) return Infinity;
    // The walk is `aside / pieces` of the way from `cell` to the next cell sideways.
    for (let piece = 1, aside = 0; piece <= pieces; piece++) {
      if (drift === pieces && !this.isOpen(cell + forward) && !this.isOpen(cell + sideways)) return Infinity;
      cell += forward;
      aside += drift;
      if (aside >= pieces) {
        aside -= pieces;
        cell += sideways;
      }
      const nextHeight = between(heights, cell, sideways, aside, pieces);
      const nextDrag = friction ? between(friction, cell, sideways, aside, pieces) : 1;
      const run = lengths.ofPiece(row, columns, rows, piece, pieces);
      total += (this.price(run, nextHeight - height) * (drag + nextDrag)) / 2;
      if (!(total <= budget) || total === Infinity) return Infinity;
      if (maxCrossSlope < Infinity && this.crossSlope(cell, sideways, aside / pieces, columns, rows) > maxCrossSlope)
        return Infinity;
      steepest = Math.max(steepest, Math.abs(nextHeight - height) / run);
      visit?.(column + (columns * piece) / pieces, row + (rows * piece) / pieces, nextHeight);
      height = nextHeight;
      drag = nextDrag;
    }
    this.steepest = steepest;
    return total;
  }

  /** `walk` between cells given by index. */
  walkBetween(from: number, to: number, budget = Infinity, visit?: PieceVisitor): number {
    const { width } = this;
    const [column, row] = [from % width, Math.floor(from / width)];
    return this.walk(column, row, (to % width) - column, Math.floor(to / width) - row, budget, visit);
  }

  /** The gradient across a heading, at a share of the way from a cell to the next. */
  private crossSlope(cell: number, toNext: number, share: number, columns: number, rows: number): number {
    const { lengths, gradient = [] } = this.surface;
    const [east, north] = groundOffset(lengths.near(Math.floor(cell / this.width)), columns, rows);
    const across =
      between(gradient[0], cell, toNext, share, 1) * north - between(gradient[1], cell, toNext, share, 1) * east;
    return Math.abs(across) / Math.sqrt(east * east + north * north);
  }
}

/** Written so that a walk and its reverse meet exactly the same heights, and so agree on a grade right at the limit. */
function between(values: Float32Array, cell: number, toNext: number, aside: number, pieces: number): number {
  return aside === 0 ? values[cell] : (values[cell] * (pieces - aside) + values[cell + toNext] * aside) / pieces;
}

/** Closes the cells whose friction is void, and returns the least friction of the rest. */
function checkFriction(friction: Float32Array, width: number, close: (cell: number) => void): number {
  let least = Number.MAX_VALUE;
  for (let cell = 0; cell < friction.length; cell++) {
    const value = friction[cell];
    if (!(value < Infinity)) close(cell);
    else if (value < least) least = value;
    if (least < 0) {
      const problem = `friction is ${value} at column ${cell % width}, row ${Math.floor(cell / width)}.`;
      throw new TerrainError('INVALID_ARGUMENT', problem, {
        received: value,
        remedy: 'Use 0 or more, or a void to forbid the cell.',
      });
    }
  }
  return least;
}
