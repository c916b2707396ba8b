import type { Grid } from '@terrain/grid';
import { isMirrored } from '../meshes/is-mirrored.js';

type LineVisitor = (x: Float64Array, y: Float64Array, closed: boolean) => void;

/** Follows contours from edge to edge. It stands between a high cell and a low one, and looks at the two ahead. */
export class Tracer {
  /** For each edge, a bit that is set once the level in hand has been traced across it. */
  private readonly crossed: Int32Array;
  /** The line in hand, as columns and rows. */
  private points = new Float64Array(4096);
  private count = 0;
  private readonly isMirrored: boolean;

  constructor(private readonly dem: Grid) {
    this.crossed = new Int32Array((dem.data.length >> 4) + 1);
    this.isMirrored = isMirrored(dem);
  }

  traceLevel(level: number, seeds: readonly number[], visit: LineVisitor): void {
    const { crossed } = this;
    const { width, data } = this.dem;
    for (const edge of seeds) {
      if (crossed[edge >> 5] & (1 << (edge & 31))) continue;
      const first = edge >> 1;
      const second = first + (edge & 1 ? width : 1);
      const [high, low] = data[first] >= level ? [first, second] : [second, first];
      const side = this.isMirrored ? -1 : 1;
      this.count = 0;
      const closed = this.follow(high, low, side, level);
      if (!closed) {
        this.reverse();
        this.follow(high, low, -side, level);
        this.reverse();
      }
      this.emit(closed, visit);
    }
    // Only seeds are ever looked up, but a seed of the next level may be any edge.
    if (seeds.length > 0) crossed.fill(0);
  }

  /** With `side` 1, keeps the high cell on the left as the rows are drawn. Returns whether the line came back. */
  private follow(firstHigh: number, firstLow: number, side: number, level: number): boolean {
    const { crossed } = this;
    const { width, height, data } = this.dem;
    let high = firstHigh;
    let low = firstLow;
    let column = high % width;
    let row = (high - column) / width;
    // From the high cell to the low one.
    let across = (low % width) - column;
    let down = Math.floor(low / width) - row;
    for (;;) {
      const share = (data[high] - level) / (data[high] - data[low]);
      this.add(column + share * across, row + share * down);
      const edge = 2 * Math.min(high, low) + (down & 1);
      crossed[edge >> 5] |= 1 << (edge & 31);

      const columns = side * down;
      const rows = -side * across;
      const isInside = column + columns >= 0 && column + columns < width && row + rows >= 0 && row + rows < height;
      const ahead = rows * width + columns;
      const afterHigh = isInside ? data[high + ahead] : NaN;
      const afterLow = isInside ? data[low + ahead] : NaN;
      const turn = turnAt(afterHigh, afterLow, level, across + columns === down + rows);
      if (turn === END) {
        this.finish(column, row, across, down, side, [data[high], data[low], afterHigh, afterLow], level);
        return false;
      }
      if (turn === AHEAD) {
        high += ahead;
        low += ahead;
        column += columns;
        row += rows;
      } else if (turn === ROUND_HIGH) {
        low = high + ahead;
        across = columns;
        down = rows;
      } else {
        high = low + ahead;
        column += across + columns;
        row += down + rows;
        across = -columns;
        down = -rows;
      }
      if (high === firstHigh && low === firstLow) return true;
    }
  }

  /** Takes a line on to a void or the grid's edge: straight on for half a cell, or to the diagonal of three valid cells. */
  private finish(
    column: number,
    row: number,
    across: number,
    down: number,
    side: number,
    corners: number[],
    level: number,
  ): void {
    const [high, low, afterHigh, afterLow] = corners;
    let [sideways, forward] = [(high - level) / (high - low), 0.5];
    if (Number.isFinite(afterLow)) sideways = forward = (high - level) / (high - afterLow);
    else if (Number.isFinite(afterHigh)) {
      sideways = (afterHigh - level) / (afterHigh - low);
      forward = 1 - sideways;
    }
    this.add(column + sideways * across + forward * side * down, row + sideways * down - forward * side * across);
  }

  /** A line through the centre of a cell meets it by two edges, and gets one point there. */
  private add(column: number, row: number): void {
    const { count } = this;
    if (count > 0 && this.points[count - 2] === column && this.points[count - 1] === row) return;
    if (count === this.points.length) {
      const points = new Float64Array(2 * count);
      points.set(this.points);
      this.points = points;
    }
    this.points[count] = column;
    this.points[count + 1] = row;
    this.count += 2;
  }

  private reverse(): void {
    const points = this.points.subarray(0, this.count).reverse();
    for (let at = 0; at < points.length; at += 2) [points[at], points[at + 1]] = [points[at + 1], points[at]];
  }

  private emit(closed: boolean, visit: LineVisitor): void {
    const { points, count } = this;
    const [x0, xPerColumn, xPerRow, y0, yPerColumn, yPerRow] = this.dem.transform;
    const length = count / 2 - Number(closed && points[0] === points[count - 2] && points[1] === points[count - 1]);
    if (length < 2) return;
    const [x, y] = [new Float64Array(length), new Float64Array(length)];
    for (let at = 0; at < length; at++) {
      const column = points[2 * at] + 0.5;
      const row = points[2 * at + 1] + 0.5;
      x[at] = x0 + column * xPerColumn + row * xPerRow;
      y[at] = y0 + column * yPerColumn + row * yPerRow;
    }
    visit(x, y, closed);
  }
}

const [END, AHEAD, ROUND_HIGH, ROUND_LOW] = [0, 1, 2, 3];

/** `joinsHighs` settles a saddle: whether the high cell and the one after the low lie north-west and south-east. */
function turnAt(afterHigh: number, afterLow: number, level: number, joinsHighs: boolean): number {
  const mayRoundHigh = afterHigh < level && afterHigh > -Infinity;
  const mayRoundLow = afterLow >= level && afterLow < Infinity;
  if (mayRoundHigh && mayRoundLow) return joinsHighs ? ROUND_LOW : ROUND_HIGH;
  if (mayRoundHigh) return ROUND_HIGH;
  if (mayRoundLow) return ROUND_LOW;
  return Number.isFinite(afterHigh + afterLow) ? AHEAD : END;
}
