/**
 * Unknown heights on cells of a lattice, in row order. Each is tied by weights to its unknown neighbours and to known
 * ground. At rest, diagonal[i] z[i] - Σ weight z[neighbour] = load[i].
 */
export interface Membrane {
  readonly columns: Int32Array;
  readonly rows: Int32Array;
  /** The unknown in the next column and in the next row. Where there is none, the weight is 0. */
  readonly right: Int32Array;
  readonly below: Int32Array;
  readonly rightWeights: Float64Array;
  readonly belowWeights: Float64Array;
  readonly diagonal: Float64Array;
}

export function createMembrane(count: number): Membrane {
  const [columns, rows, right, below] = [0, 1, 2, 3].map(() => new Int32Array(count));
  const [rightWeights, belowWeights, diagonal] = [0, 1, 2].map(() => new Float64Array(count));
  return { columns, rows, right, below, rightWeights, belowWeights, diagonal };
}

/** The left side of the equations, for given heights. */
export function forces(membrane: Membrane, heights: Float64Array, target: Float64Array): void {
  const { right, below, rightWeights, belowWeights, diagonal } = membrane;
  target.fill(0);
  for (let cell = 0; cell < heights.length; cell++) {
    const z = heights[cell];
    target[cell] +=
      diagonal[cell] * z - rightWeights[cell] * heights[right[cell]] - belowWeights[cell] * heights[below[cell]];
    target[right[cell]] -= rightWeights[cell] * z;
    target[below[cell]] -= belowWeights[cell] * z;
  }
}

/** Joins the cells of each 2 x 2 block into one. `parents` says where each went. */
export function coarsen(fine: Membrane): { coarse: Membrane; parents: Int32Array } {
  const { columns, rows, right, below, rightWeights, belowWeights, diagonal } = fine;
  const parents = new Int32Array(columns.length);
  let count = 0;
  // Merges the two rows of each band of blocks, so that the blocks too are in row order.
  for (let start = 0; start < rows.length;) {
    let [middle, end] = [start, start];
    while (middle < rows.length && rows[middle] === rows[start]) middle++;
    while (end < rows.length && rows[end] >> 1 === rows[start] >> 1) end++;
    for (let upper = start, lower = middle, block = -1; upper < middle || lower < end;) {
      const cell = lower === end || (upper < middle && columns[upper] <= columns[lower]) ? upper++ : lower++;
      if (columns[cell] >> 1 !== block) count++;
      block = columns[cell] >> 1;
      parents[cell] = count - 1;
    }
    start = end;
  }
  const coarse = createMembrane(count);
  const tie = (parent: number, other: number, weight: number, links: Int32Array, weights: Float64Array): void => {
    if (other === parent) coarse.diagonal[parent] -= 2 * weight;
    else if (weight > 0) {
      links[parent] = other;
      weights[parent] += weight;
    }
  };
  for (let cell = 0; cell < parents.length; cell++) {
    const parent = parents[cell];
    coarse.columns[parent] = columns[cell] >> 1;
    coarse.rows[parent] = rows[cell] >> 1;
    coarse.diagonal[parent] += diagonal[cell];
    tie(parent, parents[right[cell]], rightWeights[cell], coarse.right, coarse.rightWeights);
    tie(parent, parents[below[cell]], belowWeights[cell], coarse.below, coarse.belowWeights);
  }
  return { coarse, parents };
}
