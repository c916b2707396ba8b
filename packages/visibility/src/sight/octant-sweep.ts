import { Pieces, Skyline } from './skyline.js';

/** A cell beside a void reaches halfway to it. This much more settles lines that pass exactly there. */
const OVERLAP = 1e-11;

/**
 * An eighth of the view, swept outward layer by layer. The cell `side` steps along layer k, at height z above the eye,
 * appears at position side / k and height z / k. That is a perspective, so the straight lines between neighbouring
 * centres stay straight, and their skyline is exact (Haverkort, Toma and Wei 2013).
 */
export class OctantSweep {
  readonly #skyline = new Skyline();
  readonly #along = new Pieces();
  readonly #outward = new Pieces();
  readonly #floors: Float64Array;
  readonly #previous: Float64Array;
  /** The skyline in front of each cell of the last layer, as height over layer number. */
  readonly horizons: Float64Array;

  constructor(sides: number) {
    this.#floors = new Float64Array(sides + 2);
    this.#previous = new Float64Array(sides + 2);
    this.horizons = new Float64Array(sides + 2);
  }

  /** Takes the next layer's heights above the eye, from side 0 to `last`, with room for one more. NaN is a void. */
  advance(layer: number, heights: Float64Array, last: number): void {
    const [floors, previous, along, outward] = [this.#floors, this.#previous, this.#along, this.#outward];
    const edges = Math.min(last + 1, layer);
    heights[last + 1] = NaN;
    this.#skyline.sample(layer, edges, this.horizons, floors);
    const [scale, previousScale] = [1 / layer, 1 / (layer - 1)];
    for (let side = 0; side < edges; side++) {
      const here = heights[side];
      const beside = heights[side + 1];
      const before = side > 0 ? previous[side] : here;
      const floor = floors[side];
      // Most ground is well hidden.
      if (here * scale <= floor && beside * scale <= floor && before * previousScale <= floor) continue;
      const start = side / layer;
      const end = (side + 1) / layer;
      const rise = beside - here;
      if (!Number.isNaN(rise)) along.add(start, end, (here - rise * side) * scale, rise);
      else if (!Number.isNaN(here)) along.add(start, (side + 0.5) * scale + OVERLAP, here * scale, 0);
      else if (!Number.isNaN(beside)) along.add((side + 0.5) * scale - OVERLAP, end, beside * scale, 0);
      if (side === 0) continue;

      const inner = side / (layer - 1);
      const climb = here - before;
      if (!Number.isNaN(climb)) {
        const isCovered = before * previousScale <= here * scale + rise * (inner - start);
        if (!isCovered) outward.add(start, inner, climb, (here - climb * layer) / side);
      } else if (!Number.isNaN(here)) outward.add(start, side / (layer - 0.5) + OVERLAP, 0, here / side);
      else if (!Number.isNaN(before)) outward.add(side / (layer - 0.5) - OVERLAP, inner, 0, before / side);
    }
    this.#skyline.raise(along);
    this.#skyline.raise(outward);
    previous.set(heights.subarray(0, last + 1));
  }
}
