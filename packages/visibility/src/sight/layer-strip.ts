import type { AnyGrid } from '@terrain/grid';

/** Float32 cells in a cache line. */
export const STRIP_LAYERS = 16;

/** Marks a cell of a strip that is not to be written back. */
export const UNTOUCHED = -1;

/**
 * A few layers of an octant, each laid out in one piece. A layer may be a column of the grid, which on its own would
 * cost a cache miss for every cell.
 */
export class LayerStrip {
  readonly layers: readonly Float64Array[];
  readonly #cells: Float64Array;
  /** For the outer and the inner loop of a copy: the stride in the grid, and in the strip. */
  readonly #strides: readonly [number, number, number, number];
  readonly #isColumns: boolean;

  /** How many numbers a strip takes. A layer has room for one more cell, and an odd length spreads layers over the cache. */
  static lengthFor(sides: number): number {
    return STRIP_LAYERS * ((sides + 10) | 1);
  }

  constructor(cells: Float64Array, layerStride: number, sideStride: number) {
    const pitch = cells.length / STRIP_LAYERS;
    this.#cells = cells;
    this.layers = Array.from({ length: STRIP_LAYERS }, (_, at) => this.#cells.subarray(at * pitch, (at + 1) * pitch));
    this.#isColumns = Math.abs(layerStride) < Math.abs(sideStride);
    this.#strides = this.#isColumns ? [sideStride, 1, layerStride, pitch] : [layerStride, pitch, sideStride, 1];
  }

  read({ data }: AnyGrid, first: number, layerCount: number, sideCount: number): void {
    const cells = this.#cells;
    const [runs, length] = this.#isColumns ? [sideCount, layerCount] : [layerCount, sideCount];
    const [gridRun, stripRun, gridStep, stripStep] = this.#strides;
    for (let run = 0; run < runs; run++) {
      for (let left = length, from = first + run * gridRun, to = run * stripRun; left > 0; left--) {
        cells[to] = data[from];
        from += gridStep;
        to += stripStep;
      }
    }
  }

  write(data: Float32Array, first: number, layerCount: number, sideCount: number): void {
    const cells = this.#cells;
    const [runs, length] = this.#isColumns ? [sideCount, layerCount] : [layerCount, sideCount];
    const [gridRun, stripRun, gridStep, stripStep] = this.#strides;
    for (let run = 0; run < runs; run++) {
      for (let left = length, to = first + run * gridRun, from = run * stripRun; left > 0; left--) {
        if (cells[from] !== UNTOUCHED) data[to] = cells[from];
        from += stripStep;
        to += gridStep;
      }
    }
  }
}
