/** Straight pieces, height = intercept + slope × position, in order and not overlapping. */
export class Pieces {
  count = 0;
  /** Four numbers for each: start, end, intercept and slope. */
  values = new Float64Array(1024);

  add(start: number, end: number, intercept: number, slope: number): void {
    const at = 4 * this.count;
    let { values } = this;
    if (at > 0 && values[at - 2] === intercept && values[at - 1] === slope && values[at - 3] === start) {
      values[at - 3] = end;
      return;
    }
    if (at === values.length) {
      values = new Float64Array(2 * at);
      values.set(this.values);
      this.values = values;
    }
    values[at] = start;
    values[at + 1] = end;
    values[at + 2] = intercept;
    values[at + 3] = slope;
    this.count++;
  }
}

/** The upper outline of all the pieces given so far, over positions from 0 to 1. It begins at -Infinity. */
export class Skyline {
  #outline = new Pieces();
  #spare = new Pieces();

  constructor() {
    this.#outline.add(0, Infinity, -Infinity, 0);
  }

  /** Writes the height at each of the positions 0 to `last` over `parts`, and the least height from each to the next. */
  sample(parts: number, last: number, heights: Float64Array, floors: Float64Array): void {
    const { values } = this.#outline;
    let at = 0;
    let floor = Infinity;
    for (let index = 0; index <= last; index++) {
      const position = index / parts;
      for (let end = values[at + 1]; end < position; end = values[at + 1]) {
        floor = Math.min(floor, values[at + 2] + values[at + 3] * end, values[at + 6] + values[at + 7] * end);
        at += 4;
      }
      const height = values[at + 2] + values[at + 3] * position;
      heights[index] = height;
      if (index > 0) floors[index - 1] = height < floor ? height : floor;
      floor = height;
    }
  }

  /** Takes in the pieces, and empties them. */
  raise(pieces: Pieces): void {
    if (pieces.count === 0) return;
    const [old, added, merged] = [this.#outline.values, pieces.values, this.#spare];
    merged.count = 0;
    let at = 0;
    let position = 0;
    for (let next = 0; position < Infinity;) {
      const isAdding = next < 4 * pieces.count && added[next] <= position;
      const change = next < 4 * pieces.count ? added[isAdding ? next + 1 : next] : Infinity;
      const end = Math.min(old[at + 1], change);
      const intercept = old[at + 2];
      const slope = old[at + 3];
      const leadAtStart = isAdding ? added[next + 2] - intercept + (added[next + 3] - slope) * position : 0;
      const leadAtEnd = isAdding ? added[next + 2] - intercept + (added[next + 3] - slope) * end : 0;
      // The margins keep pieces that meet at a corner from leaving slivers of each other.
      if (leadAtStart <= 1e-12 && leadAtEnd <= 1e-12) merged.add(position, end, intercept, slope);
      else if (leadAtStart >= -1e-12 && leadAtEnd >= -1e-12)
        merged.add(position, end, added[next + 2], added[next + 3]);
      else {
        const crossing = position + ((end - position) * leadAtStart) / (leadAtStart - leadAtEnd);
        if (leadAtStart > 0) {
          merged.add(position, crossing, added[next + 2], added[next + 3]);
          merged.add(crossing, end, intercept, slope);
        } else {
          merged.add(position, crossing, intercept, slope);
          merged.add(crossing, end, added[next + 2], added[next + 3]);
        }
      }
      if (isAdding && end === change) next += 4;
      if (end === old[at + 1]) at += 4;
      position = end;
    }
    [this.#outline, this.#spare] = [merged, this.#outline];
    pieces.count = 0;
  }
}
