/** Over one step, dz = -incision A^m S^n + deposition Qs / A, where Qs is the sediment that leaves the cell. */
export interface RiverLaw {
  /** Erodibility times duration. */
  readonly incision: number;
  readonly areaExponent: number;
  readonly slopeExponent: number;
  /** G of Davy and Lague (2009). With 0, nothing settles anywhere. */
  readonly deposition: number;
  readonly flow: 'd8' | 'multiple';
  /** -Infinity for none. */
  readonly seaLevel: number;
  /** Multiplies the incision of each cell. */
  readonly grain: Float32Array | undefined;
  /** Square metres of catchment beyond which a river cuts no faster. */
  readonly largestArea: number;
  /** See `channelCatchment`. With 0, each cell is one channel. */
  readonly rillSpacing: number;
  /** See `gradedSlope`. With 0, rivers carry their load down any slope. */
  readonly fanGrade: number;
  /** The most metres by which the floor of a hollow rises in a step. The rest of its load goes over the sill. */
  readonly floorRise: number;
}

/** The grade that a river needs to move its load. It falls with the fourth root of the catchment, in cells. */
export function gradedSlope(fanGrade: number, cellArea: number, catchment: number): number {
  return fanGrade * Math.sqrt(Math.sqrt(cellArea / catchment));
}

/** Metres of slope down which water runs in rills before it gathers into a river. */
const RILL_LENGTH = 1000;

/**
 * The catchment of one channel in a cell. On a slope, a cell's catchment is in proportion to its width, so it is shared
 * among rills a fixed distance apart. A river keeps its own. Neither then depends on the size of the cells.
 */
export function channelCatchment(catchment: number, cellWidth: number, rillSpacing: number): number {
  return catchment + Math.min(catchment / cellWidth, RILL_LENGTH) * (rillSpacing - cellWidth);
}
