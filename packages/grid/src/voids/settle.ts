import { coarsen, forces, type Membrane } from './membrane.js';

/** Blocks that move as one are too stiff, so their correction is stretched (Braess 1995). */
const OVERCORRECTION = 1.8;
/** The share of the first error at which to stop. It is below what Float32 shows. */
const TOLERANCE = 1e-8;

/**
 * The heights at which a membrane rests: conjugate gradients, with a multigrid cycle as the preconditioner, so that the
 * number of rounds hardly grows with the size of a hole. `load` is used up. `progress` gets a share from 0 to 1.
 */
export function settle(membrane: Membrane, load: Float64Array, progress: (share: number) => void): Float64Array {
  const [heights, direction, scratch] = [0, 1, 2].map(() => new Float64Array(load.length));
  const estimate = estimator(membrane);
  for (let previous = Infinity, first = 0; ;) {
    estimate(load, scratch);
    const error = dot(load, scratch);
    first ||= error;
    if (!(error > TOLERANCE ** 2 * first)) return heights;
    progress(Math.log(error / first) / Math.log(TOLERANCE ** 2));
    const keep = error / previous;
    for (let cell = 0; cell < load.length; cell++) direction[cell] = scratch[cell] + keep * direction[cell];
    forces(membrane, direction, scratch);
    const step = error / dot(direction, scratch);
    for (let cell = 0; cell < load.length; cell++) {
      heights[cell] += step * direction[cell];
      load[cell] -= step * scratch[cell];
    }
    previous = error;
  }
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += a[index] * b[index];
  return sum;
}

/** One multigrid cycle: a Gauss-Seidel sweep forwards, a correction from the blocks, and a sweep backwards. */
function estimator(membrane: Membrane): (load: Float64Array, heights: Float64Array) => void {
  const { right, below, rightWeights, belowWeights, diagonal } = membrane;
  const count = diagonal.length;
  if (!rightWeights.some((weight) => weight > 0) && !belowWeights.some((weight) => weight > 0)) {
    return (load, heights) => {
      for (let cell = 0; cell < count; cell++) heights[cell] = load[cell] / diagonal[cell];
    };
  }
  const { coarse, parents } = coarsen(membrane);
  const estimateCoarse = estimator(coarse);
  const [coarseLoad, correction] = [0, 1].map(() => new Float64Array(coarse.diagonal.length));
  // The load on a cell, with the pull of the neighbours that come before it.
  const pull = new Float64Array(count);
  const pullLater = (cell: number, z: number): void => {
    pull[right[cell]] += rightWeights[cell] * z;
    pull[below[cell]] += belowWeights[cell] * z;
  };
  return (load, heights) => {
    pull.set(load);
    for (let cell = 0; cell < count; cell++) pullLater(cell, (heights[cell] = pull[cell] / diagonal[cell]));
    // The sweep left each cell out of balance by just the pull of the neighbours that come after it.
    coarseLoad.fill(0);
    for (let cell = 0; cell < count; cell++)
      coarseLoad[parents[cell]] +=
        rightWeights[cell] * heights[right[cell]] + belowWeights[cell] * heights[below[cell]];
    estimateCoarse(coarseLoad, correction);
    for (let cell = 0; cell < count; cell++) pullLater(cell, OVERCORRECTION * correction[parents[cell]]);
    for (let cell = count - 1; cell >= 0; cell--) {
      const later = rightWeights[cell] * heights[right[cell]] + belowWeights[cell] * heights[below[cell]];
      heights[cell] = (pull[cell] + later) / diagonal[cell];
    }
  };
}
