/** Evenly spaced coordinates along one axis. */
export interface Lattice {
  readonly first: number;
  /** NaN if there is only one coordinate. */
  readonly step: number;
  readonly count: number;
  /** The place, from the lowest, of each coordinate by its id. */
  readonly places: Uint32Array;
}

/** How far, in cells, rounding may have moved a coordinate. Four decimals of a degree move an arc second by 0.18. */
const MAX_ROUNDING = 0.2;
/** Always allowed, for coordinates that went through 32-bit floats. */
const MIN_ROUNDING = 0.05;

/** Gives each different coordinate an id, so that a point costs two small numbers. */
export class Axis {
  readonly values: number[] = [];
  private readonly ids = new Map<number, number>();
  private last = 0;

  idOf(value: number): number {
    const { values, last } = this;
    // In a file in order, a coordinate is nearly always the last one or the one that followed it before.
    if (last < values.length && values[last] === value) return last;
    if (last + 1 < values.length && values[last + 1] === value) return ++this.last;
    this.last = this.ids.get(value) ?? values.push(value) - 1;
    this.ids.set(value, this.last);
    return this.last;
  }

  /** Undefined unless the coordinates are evenly spaced. Some may be missing. */
  lattice(): Lattice | undefined {
    const sorted = Float64Array.from(this.values).sort();
    const [first, last] = [sorted[0], sorted[sorted.length - 1]];
    const noise = 1e-11 * Math.max(Math.abs(first), Math.abs(last));
    const gaps = sorted.map((value, at) => value - sorted[at - 1]).filter((gap) => gap > noise);
    const least = gaps.reduce((a, b) => Math.min(a, b), Infinity);
    const single = gaps.filter((gap) => gap < 1.6 * least);
    const unit = single.reduce((a, b) => a + b, 0) / single.length;
    const count = gaps.reduce((sum, gap) => sum + Math.round(gap / unit), 1);
    const step = count > 1 ? (last - first) / (count - 1) : NaN;
    const exact = this.values.map((value) => (count > 1 ? (value - first) / step : 0));
    const tolerance = Math.max(MIN_ROUNDING, Math.min(MAX_ROUNDING, lastPlace(sorted) / step || 0));
    if (!exact.every((place) => Math.abs(place - Math.round(place)) <= tolerance)) return undefined;
    return { first, step, count, places: Uint32Array.from(exact, Math.round) };
  }
}

/** The value of the last decimal place that the numbers use. */
function lastPlace(values: Float64Array): number {
  for (let scale = 1; scale < 1e9; scale *= 10)
    if (values.every((value) => Math.round(value * scale) / scale === value)) return 1 / scale;
  return 0;
}
