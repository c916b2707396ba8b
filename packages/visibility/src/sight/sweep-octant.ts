import type { AnyGrid, Point } from '@terrain/grid';
import { kernel } from '../generated/sight.js';
import { LayerStrip, STRIP_LAYERS, UNTOUCHED } from './layer-strip.js';
import { GRAZING, type Sight } from './sight-options.js';

export interface View extends Sight {
  readonly dem: AnyGrid;
  readonly result: Float32Array;
  readonly column: number;
  readonly row: number;
  readonly eye: number;
  readonly maxDistance: number;
  readonly givesHeight: boolean;
  /** For each row, a, b and c of the squared distance a x² + b x + c to its cell x columns from the observer. */
  readonly metric: Float64Array;
}

/** A step outward and a step sideways, each in columns and rows, and how many of each there are. */
export interface Octant {
  readonly outward: Point;
  readonly sideways: Point;
  readonly layers: number;
  readonly sides: number;
}

/** Numbers that the skyline first has room for, for each side. Only ground made to vex it needs more. */
const SKYLINE_ROOM = 256;

/** Writes the results of an eighth of the view. */
export function sweepOctant(view: View, octant: Octant, progress: (share: number) => void, room = SKYLINE_ROOM): void {
  const { dem, metric } = view;
  const { outward, sideways, layers, sides } = octant;
  const [layerStride, sideStride] = [outward, sideways].map(([across, down]) => down * dem.width + across);
  const stripLength = LayerStrip.lengthFor(sides);
  const length = stripLength + metric.length + (12 + room) * (sides + 3);
  const hadRoom = kernel.use(2 * length, (functions, { buffer, byteOffset }) => {
    const memory = new Float64Array(buffer, byteOffset, length);
    const pointer = (index: number): number => byteOffset + 8 * index;
    const strip = new LayerStrip(memory.subarray(0, stripLength), layerStride, sideStride);
    memory.set(metric, stripLength);
    functions.setEye(view.eye, view.dropPerSquareMetre, dem.nodata ?? NaN, pointer(stripLength + 3 * view.row));
    functions.setTarget(view.targetHeight, GRAZING, view.maxDistance ** 2 * (1 + 1e-12), view.givesHeight);
    functions.beginOctant(sides, pointer(stripLength + metric.length), pointer(length));
    for (let start = 1; start <= layers; start += STRIP_LAYERS) {
      const count = Math.min(STRIP_LAYERS, layers + 1 - start);
      const sideCount = Math.min(start + count, sides + 1);
      const first = view.row * dem.width + view.column + start * layerStride;
      strip.read(dem, first, count, sideCount);
      for (let layer = start; layer < start + count; layer++) {
        const cells = strip.layers[layer - start];
        const last = Math.min(layer, sides);
        if (
          !functions.sweepLayer(
            layer,
            cells.byteOffset,
            last,
            layer * outward[0],
            layer * outward[1],
            sideways[0],
            sideways[1],
          )
        )
          return false;
        cells.fill(UNTOUCHED, last + 1, sideCount);
      }
      strip.write(view.result, first, count, sideCount);
      progress(start / layers);
    }
    return true;
  });
  if (!hadRoom) sweepOctant(view, octant, progress, 8 * room);
}
