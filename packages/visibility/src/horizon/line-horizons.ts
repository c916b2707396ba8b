/**
 * For each of a line's evenly spaced heights, the steepest rise to those from `nearest` to `farthest` steps ahead. Only
 * their upper convex hull can hold it (Stewart 1998). A hull cannot drop its oldest point, so the line is cut into
 * blocks as long as the window: each window is the end of one block and the start of the next.
 */
export class LineHorizons {
  /** The caller fills these. NaN is unknown. */
  readonly heights: Float64Array;
  /** Metres per step; -Infinity where nothing lies ahead. */
  readonly rises: Float64Array;
  /** The steps to the point that makes the horizon. */
  readonly runs: Float64Array;
  readonly #hull: Int32Array;

  constructor(length: number) {
    this.heights = new Float64Array(length);
    this.rises = new Float64Array(length);
    this.runs = new Float64Array(length);
    this.#hull = new Int32Array(length);
  }

  find(first: number, end: number, nearest: number, farthest: number): void {
    const span = farthest - nearest + 1;
    this.rises.fill(-Infinity, first, end);
    for (let start = first + nearest; start < end; start += span) {
      this.#scan(Math.min(end, start + span) - 1, start - 1, -1, nearest, end);
      if (start > first + nearest) this.#scan(start, start + span - 1, 1, farthest, end);
    }
  }

  /** Adds points to a hull one by one, and after each looks at the hull from `lag` steps before that point. */
  #scan(from: number, stop: number, step: number, lag: number, end: number): void {
    const { heights, rises, runs } = this;
    const hull = this.#hull;
    let top = -1;
    let touch = 0;
    for (let added = from; added !== stop; added += step) {
      const height = added < end ? heights[added] : NaN;
      if (!Number.isNaN(height)) {
        for (; top > 0; top--) {
          const base = hull[top - 1];
          const middle = hull[top];
          const excess =
            (heights[middle] - heights[base]) * (added - base) - (height - heights[base]) * (middle - base);
          if (excess * step > 0) break;
        }
        hull[++top] = added;
      }
      const eye = added - lag;
      const level = heights[eye];
      if (top < 0 || Number.isNaN(level)) continue;
      // The rise has one peak along the hull, and it is seldom far from the last eye's.
      if (touch > top) touch = top;
      let rise = heights[hull[touch]] - level;
      let run = hull[touch] - eye;
      for (let way = 1; way >= -1; way -= 2) {
        for (let next = touch + way; next >= 0 && next <= top; next += way) {
          const nextRise = heights[hull[next]] - level;
          const nextRun = hull[next] - eye;
          if (nextRise * run < rise * nextRun) break;
          touch = next;
          rise = nextRise;
          run = nextRun;
        }
      }
      if (rise > rises[eye] * run) {
        rises[eye] = rise / run;
        runs[eye] = run;
      }
    }
  }
}
