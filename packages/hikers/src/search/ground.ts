import { type AnyGrid, TerrainError, toFloat32 } from '@terrain/grid';
import { cellValue, checkAligned, checkGrid, checkNumber, type GroundSteps, groundSteps } from '@terrain/grid/internal';
import { type CostModel, costModelOf, type StepCost } from '../costs/cost-model.js';
import { tobler } from '../costs/tobler.js';

export interface GroundOptions {
  /** Default `tobler()`. */
  readonly cost?: CostModel | StepCost;
  /** The steepest rise or fall over run that any step may have. On steep ground it gives switchbacks. */
  readonly maxGrade?: number;
  /** Multiplies the cost of crossing each cell. It must not be negative; a void cannot be crossed. */
  readonly friction?: AnyGrid;
  /** Cells that are neither 0 nor void cannot be crossed. */
  readonly barriers?: AnyGrid;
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
  readonly model: CostModel;
  readonly maxGrade: number;
  /** NaN where a cell cannot be entered. */
  readonly heights: Float32Array;
  readonly leastFriction: number = 1;
  private readonly friction?: Float32Array;
  /** At every half row, since a piece is measured at its middle. One entry if all rows are alike. */
  private readonly steps: GroundSteps[];
  private readonly shortest: GroundSteps;

  constructor(dem: AnyGrid, { cost = tobler(), maxGrade = Infinity, friction, barriers }: GroundOptions) {
    checkGrid(dem, 'dem');
    this.width = dem.width;
    this.height = dem.height;
    this.model = costModelOf(cost);
    this.maxGrade = maxGrade === Infinity ? maxGrade : checkNumber('maxGrade', maxGrade, { min: 0 });
    const { data } = toFloat32(dem);
    this.heights = (friction ?? barriers) && data === dem.data ? data.slice() : data;
    if (barriers) {
      checkAligned(dem, barriers, 'barriers');
      for (let cell = 0; cell < data.length; cell++) if (cellValue(barriers, cell)) this.heights[cell] = NaN;
    }
    if (friction) {
      checkAligned(dem, friction, 'friction');
      this.friction = toFloat32(friction).data;
      this.leastFriction = this.closeVoidFriction(this.friction);
    }
    const stepsAt = groundSteps(dem);
    const isUniform = stepsAt(0) === stepsAt(dem.height - 1);
    this.steps = Array.from({ length: isUniform ? 1 : 2 * dem.height - 1 }, (_, half) => stepsAt(half / 2));
    this.shortest = this.steps.reduce((a, b) => [
      Math.min(Math.abs(a[0]), Math.abs(b[0])),
      0,
      0,
      Math.min(Math.abs(a[3]), Math.abs(b[3])),
    ]);
  }

  isOpen(cell: number): boolean {
    return Number.isFinite(this.heights[cell]);
  }

  /** Ground metres that no walk across this many columns and rows can be shorter than. */
  leastRun(columns: number, rows: number): number {
    return lengthOf(this.shortest, columns, rows);
  }

  /**
   * The cost of the walk from an open cell to another cell of the grid; Infinity if it is blocked, too steep or dearer
   * than `budget`. `visit` gets the end of each piece.
   */
  walk(
    column: number,
    row: number,
    columns: number,
    rows: number,
    budget = Infinity,
    visit?: (column: number, row: number, height: number) => void,
  ): number {
    const { heights, friction, width, maxGrade } = this;
    const alongRow = Math.abs(columns) >= Math.abs(rows);
    const pieces = Math.abs(alongRow ? columns : rows);
    const drift = Math.abs(alongRow ? rows : columns);
    const forward = alongRow ? Math.sign(columns) : Math.sign(rows) * width;
    const sideways = alongRow ? Math.sign(rows) * width : Math.sign(columns);
    let cell = row * width + column;
    let height = heights[cell];
    let drag = friction ? friction[cell] : 1;
    let total = 0;
    // The walk is `aside / pieces` of the way from `cell` to the next cell sideways.
    for (let piece = 1, aside = 0; piece <= pieces; piece++) {
      if (drift === pieces && !this.isOpen(cell + forward) && !this.isOpen(cell + sideways)) return Infinity;
      cell += forward;
      aside += drift;
      if (aside >= pieces) {
        aside -= pieces;
        cell += sideways;
      }
      const nextHeight = between(heights, cell, sideways, aside / pieces);
      const nextDrag = friction ? between(friction, cell, sideways, aside / pieces) : 1;
      const rise = nextHeight - height;
      const run = lengthOf(this.stepsAt(row + (rows * (piece - 0.5)) / pieces), columns, rows) / pieces;
      if (!Number.isFinite(rise) || Math.abs(rise) / run > maxGrade) return Infinity;
      const cost = this.model.step(run, rise);
      if (!(cost >= 0)) throw badCost(cost, run, rise);
      total += (cost * (drag + nextDrag)) / 2;
      if (!(total <= budget)) return Infinity;
      visit?.(column + (columns * piece) / pieces, row + (rows * piece) / pieces, nextHeight);
      height = nextHeight;
      drag = nextDrag;
    }
    return total;
  }

  private stepsAt(row: number): GroundSteps {
    const { steps } = this;
    if (steps.length === 1) return steps[0];
    const half = Math.floor(2 * row);
    const share = 2 * row - half;
    if (share === 0) return steps[half];
    const [before, after] = [steps[half], steps[half + 1]];
    return [before[0] + share * (after[0] - before[0]), 0, 0, before[3] + share * (after[3] - before[3])];
  }

  /** Closes the cells whose friction is void, and returns the least friction of the rest. */
  private closeVoidFriction(friction: Float32Array): number {
    let least = Infinity;
    for (let cell = 0; cell < friction.length; cell++) {
      if (friction[cell] < 0) {
        const problem = `friction is ${friction[cell]} at column ${cell % this.width}, row ${Math.floor(cell / this.width)}.`;
        throw new TerrainError('INVALID_ARGUMENT', problem, {
          received: friction[cell],
          remedy: 'Use 0 or more, or a void to forbid the cell.',
        });
      }
      if (Number.isFinite(friction[cell])) least = Math.min(least, friction[cell]);
      else this.heights[cell] = NaN;
    }
    return least;
  }
}

function between(values: Float32Array, cell: number, toNext: number, share: number): number {
  return share === 0 ? values[cell] : values[cell] + share * (values[cell + toNext] - values[cell]);
}

function lengthOf(steps: GroundSteps, columns: number, rows: number): number {
  const east = steps[0] * columns + steps[1] * rows;
  const north = steps[2] * columns + steps[3] * rows;
  return Math.sqrt(east * east + north * north);
}

function badCost(cost: unknown, run: number, rise: number): TerrainError {
  const remedy =
    typeof cost === 'object'
      ? 'Call the model: tobler(), not tobler.'
      : 'Return 0 or more, or Infinity to forbid a step.';
  return new TerrainError(
    'INVALID_ARGUMENT',
    `The cost function gave ${String(cost)} for a run of ${run} m and a rise of ${rise} m.`,
    { received: cost, remedy },
  );
}
