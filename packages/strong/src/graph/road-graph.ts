import type { Crs } from '@terrain/grid';
import { invalidArgument } from '@terrain/grid/internal';

/** A road network with cleaned heights. It is plain data, so it can cross to a worker. */
export interface RoadGraph {
  /** Without one, map units are metres. */
  readonly crs?: Crs;
  /** Where roads meet or end. Each has one height. */
  readonly junctions: { readonly x: Float64Array; readonly y: Float64Array; readonly height: Float64Array };
  readonly roads: Roads;
  readonly points: RoadPoints;
}

/** The stretches between junctions, as parallel arrays. A road may start and end at the same junction. */
export interface Roads {
  /** The index of the junction at which each road starts. */
  readonly from: Uint32Array;
  /** The index of the junction at which each road ends. */
  readonly to: Uint32Array;
  /** Road i has the points from `firstPoint[i]` up to `firstPoint[i + 1]`, in order from `from` to `to`, both included. */
  readonly firstPoint: Uint32Array;
  /** 0 motorway, 1 national, 2 main, 3 side, 4 small paved, 5 unpaved. */
  readonly wayClass: Uint8Array;
  /** 1 if a cyclist may ride it only from `from` to `to`, -1 if only the other way, and 0 if both. */
  readonly oneWay: Int8Array;
  /** Empty where a road has none. */
  readonly names: readonly string[];
}

/** Distance, ascent and grade are those that `trackMetrics` finds in these points, with no threshold. */
export interface RoadPoints {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly height: Float64Array;
  /** Level ground metres from the start of the point's road. */
  readonly distance: Float64Array;
}

export function checkGraph(graph: RoadGraph): void {
  if (!ArrayBuffer.isView((graph as Partial<RoadGraph> | undefined)?.roads?.firstPoint))
    throw invalidArgument('graph', 'a road graph', graph, 'Make one with buildRoadGraph.');
}
